#include "models/rooms/read_room.hpp"

#include <fmt/format.h>

#include <map>

#include "core/each_of.hpp"
#include "models/read_scene.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

/// The first six are in the order of Room::linings.
Schema linings_schema() {
  const ValueType lining = takes::either(
      takes::text(),
      takes::table(Schema{"room.lining.face",
                          "a lining",
                          {{"table", takes::data_file(), no_default, "Its reflectivity in dB, over frequency"}}}));
  const Default as_walls{.text = "as walls"};
  const Default as_room{.text = "the room's lining"};
  return {"room.lining",
          "a room's lining",
          {{"left", lining, as_walls, "At x = 0: the name of a [stack.NAME] on metal, bare metal, or a table"},
           {"right", lining, as_walls, "Opposite that"},
           {"front", lining, as_walls, "At y = 0"},
           {"back", lining, as_walls, "Opposite that"},
           {"floor", lining, as_room, "At z = 0"},
           {"ceiling", lining, as_room, "Opposite that"},
           {"walls", lining, as_room, "For all four upright faces"}}};
}

/// In the order of Room::Model.
std::vector<Kind> room_models() {
  const ValueType q = takes::number(dimension::number, {0.5, 1e12});
  const std::string_view about_q = "The room's quality factor";
  return {{"images",
           "Image theory, with the lining's reflection at each bounce",
           {{"order", takes::count({0, 100}), {2}, "The most reflections along one path"},
            {"q", q, {.text = "no loss"}, about_q}}},
          {"modal", "The sum of the cavity's modes, which is exact for a bare room", {{"q", q, {100}, about_q}}},
          {"simple",
           "Archambeault's estimate, from one image in each face",
           {{"images", takes::count({5, 6}), {6}, "With 5, floor and ceiling count as one path"}}}};
}

Recipe<Lining> read_lining(const Keys& root, const Keys& faces, std::string_view face) {
  const Node& node = faces.required(face);
  if (node.type == Node::Type::text)
    return [stack = read_stack(root, node)](Values values) { return Lining{stack(values).layers}; };
  return [lining = root.reading().resources->reflectivity(faces.nested(face).required("table"),
                                                          root.reading().warnings)](Values) { return lining; };
}

Recipe<Linings> read_linings(const Keys& root, const Keys& room, const Recipe<Scene>& scene, bool five_images) {
  // The room's own comes first. Faces that name the same stack share one.
  std::vector<Recipe<Lining>> linings{[=](Values values) { return Lining{scene(values).stack.layers}; }};
  std::map<std::string, std::size_t> stacks;
  std::array<std::size_t, 6> of_face{};
  if (const Node* file = room.find("reflectivity")) {
    if (root.has("layer")) refuse(*file, "the case's layers are a lining too; remove one of them");
    linings[0] = [lining = root.reading().resources->reflectivity(*file, root.reading().warnings)](Values) {
      return lining;
    };
  }
  const Keys faces = room.nested("lining");
  if (five_images && faces.has("ceiling"))
    refuse(faces.location("ceiling"), "five images leave out the ceiling; use six, or remove its lining");
  const Names names = names_of(schema_in(room.declared("lining").type)->keys);
  for (std::size_t i = 0; i < of_face.size(); ++i) {
    const std::string_view face = i < 4 && !faces.has(names[i]) ? "walls" : names[i];
    if (!faces.has(face)) continue;
    const Node& node = faces.required(face);
    of_face.at(i) = node.type == Node::Type::text ? stacks.try_emplace(folded(node.text), linings.size()).first->second
                                                  : linings.size();
    if (of_face.at(i) == linings.size()) linings.push_back(read_lining(root, faces, face));
  }
  return [=](Values values) {
    const std::vector<Lining> made = each_of(linings, [&](const Recipe<Lining>& lining) { return lining(values); });
    Linings all;
    std::ranges::transform(of_face, all.begin(), [&](std::size_t index) { return made[index]; });
    return all;
  };
}

Vector3 point_in_room(const Keys& keys, std::string_view name, const Vector3& size) {
  const Vector3 point = keys.point(name);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (point.at(axis) <= 0 || point.at(axis) >= size.at(axis))
      refuse(keys.required(name), "it is outside the room, which runs from 0 to its size along x, y and z");
  }
  return point;
}

}  // namespace

const Schema& room_schema() {
  static const Schema schema{
      "room",
      "a room",
      {{"size", takes::point(3, size_range), no_default, "Of the shielded room or chamber, inside"},
       {"transmitter", takes::point(3), no_default, "A short vertical dipole, from one corner"},
       {"receiver", takes::point(3), no_default, "Another"},
       {"spread",
        takes::fixed(dimension::length, {0, 1e3}),
        {0.1},
        "How far both are moved along each axis, for the extremes of the error"},
       {"lining", takes::table(linings_schema()), {.text = "the case's layers"}, "The absorber on each face"},
       {"reflectivity",
        takes::data_file(),
        {},
        "The absorber's return loss in dB over frequency, in place of the case's layers"}},
      {"model", {.text = "images; modal if there is no lining and no order"}, "How the echoes are computed"},
      room_models()};
  return schema;
}

Recipe<Room> read_room(const Keys& root, const Recipe<Scene>& scene) {
  using enum Room::Model;
  const auto given = [&](std::string_view name) { return find(root.required("room"), name) != nullptr; };
  const bool by_images = root.has("layer") || given("lining") || given("reflectivity") || given("order");
  const Keys keys = root.section("room", by_images ? "images" : "modal");
  Room fixed{static_cast<Room::Model>(keys.kind()), keys.point("size")};
  fixed.transmitter = point_in_room(keys, "transmitter", fixed.size);
  fixed.receiver = point_in_room(keys, "receiver", fixed.size);
  if (length_of(fixed.receiver - fixed.transmitter) < 1e-6)
    refuse(keys.location("receiver"), "it is at the transmitter itself; move it");
  if (fixed.model == images) fixed.order = static_cast<int>(keys.count("order"));
  fixed.five_images = fixed.model == simple && keys.count("images") == 5;
  fixed.spread_m = keys.fixed("spread");
  const Param q = fixed.model == modal ? keys.number("q") : keys.number("q", infinity);
  if (fixed.model == modal && !keys.has("q"))
    root.reading().warnings.add(
        fmt::format("the room's q is not given, and is taken as {}; an empty one may have thousands", q({})));
  return [=, linings = read_linings(root, keys, scene, fixed.five_images)](Values values) {
    Room room = fixed;
    room.q = q(values);
    room.linings = linings(values);
    return room;
  };
}

}  // namespace shieldline
