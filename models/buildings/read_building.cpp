#include "models/buildings/read_building.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "models/buildings/openings.hpp"
#include "models/read_scene.hpp"

namespace shieldline {
namespace {

constexpr Default unbounded{.text = "unbounded"};

ValueType level_above_ground() { return takes::fixed(dimension::length, {-1e6, 1e6}); }

/// The tables of one sort of surface, with the keys that all sorts have.
ValueType surfaces(Schema schema, const Default& stack) {
  schema.keys.insert(schema.keys.begin(), {{"stack", takes::text(), stack, "The name of a [stack.NAME], or metal"},
                                           {"name", takes::text(), {}, "What paths call it"}});
  return takes::one_or_more(takes::table(std::move(schema)));
}

std::vector<Key> upright_keys(const Default& heights) {
  return {{"from", takes::point(2), no_default, "One end. The stack's first layer faces left of the way to the other"},
          {"to", takes::point(2), no_default, "The other end"},
          {"bottom", level_above_ground(), heights, "The height of its lower edge"},
          {"top", level_above_ground(), heights, "That of its upper edge"}};
}

Schema floor_schema() {
  return {"building.floor",
          "a floor",
          {{"height", level_above_ground(), no_default, "Its z. The stack's first layer faces up"},
           {"from", takes::point(2), unbounded, "One corner"},
           {"to", takes::point(2), unbounded, "The opposite corner"}}};
}

Surface read_surface(const Keys& keys, Surface::Kind kind, const std::string& name) {
  Surface surface{kind, keys.text("name", name)};
  const bool endless = kind == Surface::Kind::floor && !keys.has("from") && !keys.has("to");
  surface.from = endless ? Vector3{-unbounded_m, -unbounded_m} : keys.point("from");
  surface.to = endless ? Vector3{unbounded_m, unbounded_m} : keys.point("to");
  if (length_of(surface.to - surface.from) == 0) refuse(keys.location("to"), "must not be the same point as from");
  if (kind == Surface::Kind::floor) {
    surface.from[2] = surface.to[2] = keys.fixed("height");
    return surface;
  }
  surface.from[2] = keys.has("bottom") || kind == Surface::Kind::window ? keys.fixed("bottom") : -unbounded_m;
  surface.to[2] = keys.has("top") || kind == Surface::Kind::window ? keys.fixed("top") : unbounded_m;
  if (surface.from[2] >= surface.to[2]) refuse(keys.location("top"), "must be above bottom");
  return surface;
}

Schema receiver_schema() {
  return {
      "building.receivers",
      "a receiver",
      {{"name", takes::text(), no_default, "What its rows call it"}, {"at", takes::point(3), no_default, "Its place"}}};
}

std::vector<Building::Receiver> read_receivers(const Keys& keys, const Vector3& transmitter) {
  const Range range = keys.quantity("receivers").range;
  std::vector<Building::Receiver> receivers;
  for (const Node* item : keys.items("receivers")) {
    Building::Receiver receiver{std::to_string(receivers.size() + 1)};
    if (item->type == Node::Type::table) {
      const Keys named = keys.within("receivers", *item);
      receiver = {named.text("name"), named.point("at")};
    } else {
      receiver.at = read_point(*item, 3, range);
    }
    if (length_of(receiver.at - transmitter) < 1e-6) refuse(*item, "a receiver is at the transmitter itself; move it");
    receivers.push_back(receiver);
  }
  return receivers;
}

Schema map_schema() {
  const Default around{.text = "1 m beyond all walls and antennas"};
  return {"building.map",
          "a map",
          {{"from", takes::point(2), around, "The corner with the lower x and y"},
           {"to", takes::point(2), around, "The opposite corner"},
           {"height", level_above_ground(), {.text = "the transmitter's"}, "Its z"},
           {"points", takes::count({10, 10000}), {100}, "Along each side"}}};
}

void read_map(const Keys& keys, Building& building) {
  std::vector<Vector3> points{building.transmitter};
  for (const Building::Receiver& receiver : *building.receivers) points.push_back(receiver.at);
  for (const Surface& surface : building.surfaces) {
    if (surface.kind != Surface::Kind::floor) points.insert(points.end(), {surface.from, surface.to});
  }
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto [low, high] = std::ranges::minmax(each_of(points, [&](const Vector3& point) { return point.at(axis); }));
    std::tie(building.map_from.at(axis), building.map_to.at(axis)) = std::pair(low - 1, high + 1);
  }
  const Keys map = keys.nested("map");
  if (map.has("from")) building.map_from = map.point("from");
  if (map.has("to")) building.map_to = map.point("to");
  building.map_points = map.count("points");
  if (building.map_from[0] >= building.map_to[0] || building.map_from[1] >= building.map_to[1])
    refuse(map.table(), "from must be the corner with the lower x and y");
  building.map_from[2] = map.fixed_if_given("height").value_or(building.transmitter[2]);
}

}  // namespace

const Schema& building_schema() {
  const auto declare = []() -> Schema {
    const ValueType named = takes::table(receiver_schema());
    return {
        "building",
        "a building",
        {{"eirp", takes::number(dimension::power, {1e-18, 1e15}), no_default,
          "The effective isotropic radiated power, which may be in dBm"},
         {"transmitter", takes::point(3), no_default, "Its place"},
         {"receivers",
          takes::either(takes::list(takes::either(takes::point(3), named)), named),
          {},
          "Where the field and the path loss are taken"},
         {"reflections", takes::count({0, 3}), {1}, "The most that ray tracing follows along one path"},
         {"wall", surfaces({"building.wall", "a wall", upright_keys(unbounded)}, no_default), {}, "Upright surfaces"},
         {"floor", surfaces(floor_schema(), no_default), {}, "Level surfaces"},
         {"window",
          surfaces({"building.window", "a window", upright_keys(no_default)}, {.text = "open"}),
          {},
          "Each takes the place of a wall that is within 1 cm of its line"},
         {"map", takes::table(map_schema()), {}, "The coverage map"}}};
  };
  static const Schema schema = declare();
  return schema;
}

Recipe<Building> read_building(const Keys& root) {
  const Keys keys = root.section("building");
  if (!root.has("sweep"))
    refuse(keys.table(), R"(it needs its frequency; add a [sweep] with at = ["900 MHz"], or the flag --freq)");
  Building fixed{.reflections = static_cast<int>(keys.count("reflections")), .transmitter = keys.point("transmitter")};
  fixed.receivers = std::make_shared<const std::vector<Building::Receiver>>(read_receivers(keys, fixed.transmitter));
  // Many surfaces have one stack, which is read and built once. The first is that of an open window.
  std::vector<Recipe<Stack>> recipes{[](Values) { return Stack(); }};
  std::map<std::string, std::size_t> recipe_by_name;
  const auto recipe_of = [&](const Node& name) {
    const auto [known, is_new] = recipe_by_name.try_emplace(folded(read_text(name)), recipes.size());
    if (is_new) recipes.push_back(read_stack(root, name));
    return known->second;
  };
  std::vector<std::size_t> chosen;
  for (const auto& [kind, name] :
       {std::pair(Surface::Kind::wall, "wall"), {Surface::Kind::floor, "floor"}, {Surface::Kind::window, "window"}}) {
    std::size_t number = 0;
    for (const Keys& entry : keys.each(name)) {
      fixed.surfaces.push_back(read_surface(entry, kind, fmt::format("{} {}", name, ++number)));
      const bool open = kind == Surface::Kind::window && !entry.has("stack");
      chosen.push_back(open ? 0 : recipe_of(entry.required("stack")));
    }
  }
  if (std::pow(fixed.surfaces.size(), fixed.reflections) > 1e6)
    refuse(keys.location("reflections"), "so many, among these surfaces, make more than a million paths; use fewer");
  seat_openings(fixed.surfaces, root.reading().warnings);
  fixed.surface_tree = std::make_shared<const BoxTree>(tree_of(fixed.surfaces));
  read_map(keys, fixed);
  return [=, eirp_w = keys.number("eirp")](Values values) {
    Building building = fixed;
    building.eirp_w = eirp_w(values);
    const std::vector<Stack> stacks = each_of(recipes, [&](const Recipe<Stack>& recipe) { return recipe(values); });
    for (std::size_t i = 0; i < chosen.size(); ++i) building.surfaces[i].stack = stacks[chosen[i]];
    return building;
  };
}

}  // namespace shieldline
