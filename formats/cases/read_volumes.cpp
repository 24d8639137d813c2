#include "formats/cases/read_volumes.hpp"

#include <fmt/core.h>

#include "formats/data/material_table.hpp"
#include "formats/text_file.hpp"
#include "models/kinds.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

constexpr double unbounded_m = 1e7;

Key size_key(std::string_view name) { return {name, dimension::length, size_range}; }

Recipe<Stack> read_stack(const Keys& root, const Node& name) {
  const Node* stacks = root.find("stack");
  if (stacks == nullptr || find(*stacks, read_text(name)) == nullptr) {
    if (same_name(name.text, "metal")) return [](Values) { return Stack{.backing = MetalBacking()}; };
    const Names known = stacks != nullptr
                            ? each_of(stacks->items, [](const Node& stack) { return std::string_view(stack.key); })
                            : Names();
    refuse(name, fmt::format("there is no [stack.{}]; {}", one_line(name.text, 60),
                             suggestion(name.text, known, "add it, with layers = [...]")));
  }
  const Keys keys = root.nested("stack").nested(name.text);
  allow_keys(keys.table(), {"layers", "layer"}, "a stack");
  return [layers = read_layers(keys.has("layer") ? *keys.find("layer") : keys.required("layers"), keys.reading(),
                               lower(keys.table().key) + "_")](Values values) {
    return Stack{each_of(layers, [&](const Recipe<Layer>& layer) { return layer(values); })};
  };
}

void read_enclosure_shape(const Keys& keys, Enclosure& fixed) {
  using enum Enclosure::Shape;
  fixed.shape =
      static_cast<Enclosure::Shape>(read_word(keys.required("shape"), {"sphere", "cylinder", "plates", "box"}));
  const std::vector<Names> own_keys{
      {"radius"}, {"radius", "length", "field"}, {"spacing", "radius"}, {"size", "probe_depth"}};
  Names known = own_keys[static_cast<std::size_t>(fixed.shape)];
  known.insert(known.end(), {"shape", "model", "absorber_area", "antennas", "hole", "slot"});
  allow_keys(keys.table(), known, "an enclosure of this shape");
  if (fixed.shape == box) fixed.size = read_point(keys.required("size"), 3, size_range);
  if (fixed.shape == plates) fixed.kind = ShellKind::plates;
  if (fixed.shape == cylinder)
    fixed.kind =
        keys.word("field", {"across", "along"}, 0) == 0 ? ShellKind::cylinder_across : ShellKind::cylinder_along;
}

Recipe<Enclosure::Slot> read_slot(const Keys& keys) {
  return [length_m = keys.number(size_key("length")), width_m = keys.number(size_key("width"))](Values values) {
    return Enclosure::Slot{length_m(values), width_m(values)};
  };
}

Recipe<Enclosure::Hole> read_hole(const Keys& keys) {
  const bool by_diameter = keys.has("diameter");
  if (by_diameter && keys.has("radius")) refuse(keys.location("radius"), "give the radius or the diameter, not both");
  return [=, size_m = keys.number(size_key(by_diameter ? "diameter" : "radius")),
          count = keys.number({"count", dimension::number, {0, 1e9}}, 1)](Values values) {
    return Enclosure::Hole{size_m(values) / (by_diameter ? 2 : 1), count(values)};
  };
}

Lining read_reflectivity(const Node& file) {
  const DataTable table = data_table_at(file);
  const std::size_t first = table.is_index(0) ? 1 : 0;
  if (table.headings().size() != first + 2)
    refuse(table.origin(), "", "a reflectivity table is two columns, the frequency and the reflection in dB");
  const std::size_t axis = is_frequency_column(table, first + 1) ? first + 1 : first;
  const std::vector<double> frequencies_hz = frequencies_in(table, axis);
  const std::vector<double> levels_db = table.numbers(2 * first + 1 - axis, dimension::level);
  const bool says_db = table.unit_of(2 * first + 1 - axis, dimension::level) ||
                       table.headings()[2 * first + 1 - axis].name.ends_with("db");
  if (!says_db && std::ranges::min(levels_db) >= 0 && std::ranges::max(levels_db) <= 1) {
    refuse(table.origin(), "",
           "these look like reflection coefficients; give 20 log10 of them, and head the column reflectivity_db");
  }
  const std::vector<std::size_t> rows = rising_rows(table, frequencies_hz, {&levels_db}, "frequency");
  // Data sheets give it with either sign.
  const double sign = -std::ranges::min(levels_db) >= std::ranges::max(levels_db) ? 1 : -1;
  return {{},
          each_of(rows, [&](std::size_t row) { return std::max(frequencies_hz[row], frequency_range.low); }),
          each_of(rows, [&](std::size_t row) { return sign * levels_db[row]; })};
}

Recipe<Lining> read_lining(const Keys& root, const Node& node) {
  if (node.type == Node::Type::text)
    return [stack = read_stack(root, node)](Values values) { return Lining{stack(values).layers}; };
  allow_keys(node, {"table"}, "a lining");
  return [lining = read_reflectivity(Keys(node, root.reading(), "").required("table"))](Values) { return lining; };
}

Vector3 point_in_room(const Keys& keys, std::string_view name, const Vector3& size) {
  const Vector3 point = read_point(keys.required(name), 3);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (point.at(axis) <= 0 || point.at(axis) >= size.at(axis))
      refuse(keys.required(name), "it is outside the room, which runs from 0 to its size along x, y and z");
  }
  return point;
}

Surface read_surface(const Keys& keys, Surface::Kind kind, const std::string& name) {
  Surface surface{kind, keys.has("name") ? read_text(*keys.find("name")) : name};
  const auto height_m = [&](std::string_view key) {
    return read_number(keys.required(key), {key, dimension::length, {-1e6, 1e6}});
  };
  const bool endless = kind == Surface::Kind::floor && !keys.has("from") && !keys.has("to");
  surface.from = endless ? Vector3{-unbounded_m, -unbounded_m} : read_point(keys.required("from"), 2);
  surface.to = endless ? Vector3{unbounded_m, unbounded_m} : read_point(keys.required("to"), 2);
  if (length_of(surface.to - surface.from) == 0) refuse(keys.location("to"), "must not be the same point as from");
  if (kind == Surface::Kind::floor) {
    surface.from[2] = surface.to[2] = height_m("height");
    return surface;
  }
  surface.from[2] = keys.has("bottom") || kind == Surface::Kind::window ? height_m("bottom") : -unbounded_m;
  surface.to[2] = keys.has("top") || kind == Surface::Kind::window ? height_m("top") : unbounded_m;
  if (surface.from[2] >= surface.to[2]) refuse(keys.location("top"), "must be above bottom");
  return surface;
}

void read_receivers(const Keys& keys, Building& building) {
  for (const Node* item : keys.has("receivers") ? items_of(*keys.find("receivers")) : std::vector<const Node*>()) {
    Building::Receiver receiver{std::to_string(building.receivers.size() + 1)};
    if (item->type == Node::Type::table) {
      allow_keys(*item, {"name", "at"}, "a receiver");
      const Keys named(*item, keys.reading(), "");
      receiver = {read_text(named.required("name")), read_point(named.required("at"), 3)};
    } else {
      receiver.at = read_point(*item, 3);
    }
    if (length_of(receiver.at - building.transmitter) < 1e-6)
      refuse(*item, "a receiver is at the transmitter itself; move it");
    building.receivers.push_back(receiver);
  }
}

/// By default it takes in every wall and antenna, at the transmitter's height.
void read_map(const Keys& keys, Building& building) {
  std::vector<Vector3> points{building.transmitter};
  for (const Building::Receiver& receiver : building.receivers) points.push_back(receiver.at);
  for (const Surface& surface : building.surfaces) {
    if (surface.kind != Surface::Kind::floor) points.insert(points.end(), {surface.from, surface.to});
  }
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto [low, high] = std::ranges::minmax(each_of(points, [&](const Vector3& point) { return point.at(axis); }));
    std::tie(building.map_from.at(axis), building.map_to.at(axis)) = std::pair(low - 1, high + 1);
  }
  static const Node no_map;
  const Keys map(keys.has("map") ? *keys.find("map") : no_map, keys.reading(), "");
  allow_keys(map.table(), {"from", "to", "height", "points"}, "a map");
  if (map.has("from")) building.map_from = read_point(*map.find("from"), 2);
  if (map.has("to")) building.map_to = read_point(*map.find("to"), 2);
  if (map.has("points")) building.map_points = read_count(*map.find("points"), {10, 10000});
  if (building.map_from[0] >= building.map_to[0] || building.map_from[1] >= building.map_to[1])
    refuse(map.table(), "from must be the corner with the lower x and y");
  building.map_from[2] = map.fixed({"height", dimension::length, {-1e6, 1e6}}).value_or(building.transmitter[2]);
}

}  // namespace

void check_stacks(const Keys& root) {
  if (!root.has("stack")) return;
  Reading trial = root.reading();
  for (const Node& stack : root.nested("stack").table().items)
    read_stack(Keys(root.table(), trial, ""), text_node("", stack.place, stack.key));
}

Recipe<Enclosure> read_enclosure(const Keys& root) {
  const Keys keys(root.required("enclosure"), root.reading(), "");
  Names models(enclosure_model_names.begin(), enclosure_model_names.end());
  const bool american = keys.has("model") && same_name(keys.find("model")->text, "center");
  Enclosure fixed{american ? EnclosureModel::centre : static_cast<EnclosureModel>(keys.word("model", models, 0))};
  read_enclosure_shape(keys, fixed);
  const bool box = fixed.shape == Enclosure::Shape::box;
  const bool by_spacing = fixed.shape == Enclosure::Shape::plates && !keys.has("radius");
  const Param radius_m = box ? Param(std::cbrt(3 * fixed.size[0] * fixed.size[1] * fixed.size[2] / (4 * pi)))
                             : keys.number(size_key(by_spacing ? "spacing" : "radius"));
  const Param length_m = keys.number(size_key("length"), fixed.size[2]);
  const Param probe_m =
      keys.number({"probe_depth", dimension::length, {1e-9, fixed.size[1] * (1 - 1e-9)}}, fixed.size[1] / 2);
  const Param absorber_m2 = keys.number({"absorber_area", dimension::area, {0, 1e12}}, 0);
  const Param antennas = keys.number({"antennas", dimension::number, {0, 1e6}}, 0);
  const auto holes = each_of(keys.each("hole", {"radius", "diameter", "count"}), read_hole);
  const auto slots = each_of(keys.each("slot", {"length", "width"}), read_slot);
  return [=, of_slot = keys.location("slot"), of_hole = keys.location("hole")](Values values) {
    Enclosure made = fixed;
    made.radius_m = radius_m(values) / (by_spacing ? 2 : 1);
    std::tie(made.size[2], made.probe_depth_m, made.absorber_m2, made.antennas) =
        std::tuple(length_m(values), probe_m(values), absorber_m2(values), antennas(values));
    made.holes = each_of(holes, [&](const auto& hole) { return hole(values); });
    made.slots = each_of(slots, [&](const auto& slot) { return slot(values); });
    const double across_m = box ? made.size[0] : std::max(2 * made.radius_m, made.size[2]);
    for (const Enclosure::Slot& slot : made.slots) {
      if (slot.length_m > across_m || slot.width_m > slot.length_m || (box && slot.width_m > made.size[2]))
        refuse(of_slot, "a slot must be no longer than its wall, which runs along x, and no wider than it is long");
    }
    double open_m2 = 0;
    for (const Enclosure::Hole& hole : made.holes) {
      if (hole.radius_m >= made.radius_m) refuse(of_hole, "a hole must be smaller than the enclosure");
      open_m2 += hole.count * pi * square(hole.radius_m);
    }
    if (std::isfinite(volume_m3(made)) && open_m2 > wall_area_m2(made))
      refuse(of_hole, "the holes have more area than the wall; check their count and size");
    return made;
  };
}

Recipe<Room> read_room(const Keys& root, const Recipe<Scene>& scene) {
  const Keys keys(root.required("room"), root.reading(), "");
  const bool lined = root.has("layer") || keys.has("lining") || keys.has("reflectivity");
  Room fixed{
      static_cast<Room::Model>(keys.word("model", {"images", "modal", "simple"}, !lined && !keys.has("order") ? 1 : 0)),
      read_point(keys.required("size"), 3, size_range)};
  const std::vector<Names> own_keys{{"order", "q"}, {"q"}, {"images"}};
  Names known = own_keys[static_cast<std::size_t>(fixed.model)];
  known.insert(known.end(), {"model", "size", "transmitter", "receiver", "spread", "lining", "reflectivity"});
  allow_keys(keys.table(), known, "a room of this model");
  fixed.transmitter = point_in_room(keys, "transmitter", fixed.size);
  fixed.receiver = point_in_room(keys, "receiver", fixed.size);
  if (length_of(fixed.receiver - fixed.transmitter) < 1e-6)
    refuse(keys.location("receiver"), "it is at the transmitter itself; move it");
  fixed.order = keys.has("order")                    ? static_cast<int>(read_count(*keys.find("order"), {0, 100}))
                : fixed.model == Room::Model::images ? 2
                                                     : 1;
  fixed.five_images = keys.has("images") && read_count(*keys.find("images"), {5, 6}) == 5;
  fixed.spread_m = keys.fixed({"spread", dimension::length, {0, 1e3}}).value_or(0.1);
  if (fixed.model == Room::Model::modal && !keys.has("q"))
    root.reading().warnings.add("the room's q is not given, and is taken as 100; an empty one may have thousands");
  const Param q =
      keys.number({"q", dimension::number, {0.5, 1e12}}, fixed.model == Room::Model::modal ? 100 : infinity);

  std::vector<Recipe<Lining>> linings(6, [=](Values values) { return Lining{scene(values).stack.layers}; });
  if (keys.has("reflectivity")) {
    if (root.has("layer"))
      refuse(keys.location("reflectivity"), "the case's layers are a lining too; remove one of them");
    linings.assign(6, [lining = read_reflectivity(*keys.find("reflectivity"))](Values) { return lining; });
  }
  if (keys.has("lining")) {
    const Names faces{"left", "right", "front", "back", "floor", "ceiling", "walls"};
    allow_keys(*keys.find("lining"), faces, "a room's lining");
    for (std::size_t face = 0; face < linings.size(); ++face) {
      const Node* own = find(*keys.find("lining"), faces[face]);
      if (own != nullptr && face == 5 && fixed.five_images)
        refuse(*own, "five images leave out the ceiling; use six, or remove its lining");
      if (own == nullptr && face < 4) own = find(*keys.find("lining"), "walls");
      if (own != nullptr) linings[face] = read_lining(root, *own);
    }
  }
  return [=](Values values) {
    Room room = fixed;
    room.q = q(values);
    std::ranges::transform(linings, room.linings.begin(), [&](const Recipe<Lining>& lining) { return lining(values); });
    return room;
  };
}

Recipe<Building> read_building(const Keys& root) {
  const Keys keys(root.required("building"), root.reading(), "");
  allow_keys(keys.table(), {"eirp", "reflections", "transmitter", "receivers", "wall", "floor", "window", "map"},
             "a building");
  if (!root.has("sweep"))
    refuse(keys.table(), R"(it needs its frequency; add a [sweep] with at = ["900 MHz"], or the flag --freq)");
  Building fixed{
      .reflections = keys.has("reflections") ? static_cast<int>(read_count(*keys.find("reflections"), {0, 3})) : 1,
      .transmitter = read_point(keys.required("transmitter"), 3)};
  read_receivers(keys, fixed);
  std::vector<Recipe<Stack>> stacks;
  for (const auto& [kind, name] :
       {std::pair(Surface::Kind::wall, "wall"), {Surface::Kind::floor, "floor"}, {Surface::Kind::window, "window"}}) {
    std::size_t number = 0;
    for (const Keys& entry :
         keys.each(name, kind == Surface::Kind::floor ? Names{"stack", "name", "from", "to", "height"}
                                                      : Names{"stack", "name", "from", "to", "bottom", "top"})) {
      fixed.surfaces.push_back(read_surface(entry, kind, fmt::format("{} {}", name, ++number)));
      const bool open = kind == Surface::Kind::window && !entry.has("stack");
      stacks.push_back(open ? [](Values) { return Stack(); } : read_stack(root, entry.required("stack")));
    }
  }
  if (std::pow(fixed.surfaces.size(), fixed.reflections) > 1e6)
    refuse(keys.location("reflections"), "so many, among these surfaces, make more than a million paths; use fewer");
  seat_windows(fixed, root.reading().warnings);
  read_map(keys, fixed);
  return [=, eirp_w = keys.number({"eirp", dimension::power, {1e-18, 1e15}})](Values values) {
    Building building = fixed;
    building.eirp_w = eirp_w(values);
    for (std::size_t i = 0; i < stacks.size(); ++i) building.surfaces[i].stack = stacks[i](values);
    return building;
  };
}

}  // namespace shieldline
