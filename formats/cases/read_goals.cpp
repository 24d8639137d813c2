#include "formats/cases/read_goals.hpp"

#include "core/documents/keys.hpp"

namespace shieldline {
namespace {

void read_limit_line(const Node& node, const Range& levels, LimitLine& line) {
  const Key level{"level", dimension::level, levels};
  if (node.type == Node::Type::number || node.type == Node::Type::text) {
    line.frequencies_hz = {frequency_range.low, frequency_range.high};
    line.levels_db.assign(2, read_number(node, level));
    return;
  }
  const auto is_pair = [](const Node& item) { return item.type == Node::Type::list && item.items.size() == 2; };
  if (node.type != Node::Type::list || node.items.empty() || !std::ranges::all_of(node.items, is_pair)) {
    refuse(node, R"(must be one level, or the corners of a limit line, as in [["1 kHz", 100], ["1 MHz", 120]])");
  }
  for (const Node& corner : node.items) {
    line.frequencies_hz.push_back(read_number(corner.items[0], {"frequency", dimension::frequency, frequency_range}));
    line.levels_db.push_back(read_number(corner.items[1], level));
  }
  if (!std::ranges::is_sorted(line.frequencies_hz)) refuse(node, "give the corners in the order of rising frequency");
}

}  // namespace

Requirement read_requirement(const Node& table) {
  allow_keys(table, {"se", "s11", "yield"}, "[requirement]");
  Requirement requirement{.place = table.place};
  if (const Node* se = find(table, "se")) read_limit_line(*se, {0, 1e6}, requirement.se);
  if (const Node* s11 = find(table, "s11")) read_limit_line(*s11, {-1000, 0}, requirement.s11);
  if (const Node* yield = find(table, "yield"))
    requirement.yield = read_number(*yield, {"yield", dimension::fraction, {0, 1}});
  if (requirement.se.levels_db.empty() && requirement.s11.levels_db.empty())
    refuse(table, "give se, the least SE, or s11, the most reflection");
  return requirement;
}

Goal read_goal(const Node& table) {
  allow_keys(table, {"minimize", "maximize", "max_thickness", "max_mass", "minimise", "maximise"}, "[goal]");
  Goal goal{.place = table.place};
  int aims = 0;
  for (const Node& item : table.items) {
    const std::string key = folded(item.key);
    if (key == "maxthickness") {
      goal.max_thickness_m = read_number(item, {"max_thickness", dimension::length, size_range});
    } else if (key == "maxmass") {
      goal.max_mass_kg_per_m2 = read_number(item, {"max_mass", dimension::areal_mass, {1e-9, 1e12}});
    } else if (++aims; key.starts_with("min")) {
      goal.aim = static_cast<Goal::Aim>(read_word(item, {"thickness", "mass", "reflection"}));
    } else {
      static_cast<void>(read_word(item, {"se", "min_se"}));
      goal.aim = Goal::Aim::se;
    }
  }
  if (aims != 1) refuse(table, R"(give one aim: minimize = "thickness", "mass" or "reflection", or maximize = "se")");
  return goal;
}

}  // namespace shieldline
