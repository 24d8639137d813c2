#include "formats/cases/read_goals.hpp"

#include <fmt/format.h>

#include "models/cables/measured_shield.hpp"

namespace shieldline {
namespace {

ValueType limit_line(const Range& levels, const Dimension& of_levels = dimension::level) {
  const ValueType level = takes::fixed(of_levels, levels, "level");
  return takes::either(
      level, takes::list(takes::tuple({takes::fixed(dimension::frequency, frequency_range, "frequency"), level})));
}

/// Refuses a key that limits what this case does not have.
void require_limited_figures(const Keys& keys, const Keys& root) {
  const Node* cable = root.find("cable");
  for (const std::string_view key : {"se", "s11", "zt", "coupling"}) {
    if (!keys.has(key)) continue;
    if (cable == nullptr && (key == "zt" || key == "coupling"))
      refuse(keys.location(key), "only a [cable] has this; limit se");
    if (cable != nullptr && key == "s11") refuse(keys.location(key), "a cable is judged on zt, se or coupling");
    if (cable != nullptr && key != "zt" && find(*cable, "length") == nullptr)
      refuse(keys.location(key), "only a cable of some length has this; give it one, or limit zt");
  }
}

/// The same for a goal.
void require_aimed_figure(const Goal& goal, const Keys& keys, const Node* cable) {
  if (cable == nullptr && (goal.aim == Goal::Aim::zt || goal.aim == Goal::Aim::coupling))
    refuse(keys.table(), fmt::format(R"(only a [cable] has a {}; maximize "se")", goal.name));
  if (cable == nullptr) return;
  if (goal.aim == Goal::Aim::reflection)
    refuse(keys.table(), R"(a cable has no reflection; minimize "zt" or "coupling")");
  if (keys.has("max_mass"))
    refuse(keys.location("max_mass"), R"(a cable has no mass per area; minimize "mass" instead)");
  if (aims_at_a_level(goal) && goal.aim != Goal::Aim::zt && find(*cable, "length") == nullptr)
    refuse(keys.table(),
           fmt::format(R"(only a cable of some length has its {}; give it one, or minimize "zt")", goal.name));
}

void read_limit_line(const Keys& keys, std::string_view name, LimitLine& line) {
  if (!keys.has(name)) return;
  const Node& node = keys.required(name);
  const Quantity level = keys.quantity(name);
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

const Schema& requirement_schema() {
  static const Schema schema{
      "requirement",
      "[requirement]",
      {{"se", limit_line({0, 1e6}), {}, "The least shielding effectiveness: one level, or the corners of a limit line"},
       {"s11", limit_line({-1000, 0}), {}, "The most reflection, which is minus the least return loss"},
       {"zt",
        limit_line(measured_zt_range, dimension::resistance_per_length),
        {},
        "Of a cable: the most transfer impedance. Its se is the screening attenuation"},
       {"coupling", limit_line({-1000, 0}), {}, "Of a cable: the most voltage at either end, in dB against the source"},
       {"yield", takes::fixed(dimension::fraction, {0, 1}), {}, "The share of a Monte Carlo run that must pass"}}};
  return schema;
}

Requirement read_requirement(const Keys& root) {
  const Keys keys = root.section("requirement");
  require_limited_figures(keys, root);
  Requirement requirement{.place = keys.table().place};
  read_limit_line(keys, "se", requirement.se);
  read_limit_line(keys, "s11", requirement.s11);
  read_limit_line(keys, "zt", requirement.zt);
  std::ranges::transform(requirement.zt.levels_db, requirement.zt.levels_db.begin(), field_db);
  read_limit_line(keys, "coupling", requirement.coupling);
  requirement.yield = keys.fixed_if_given("yield");
  if (std::ranges::all_of(lines_of(requirement), [](const LimitLine* line) { return line->levels_db.empty(); })) {
    refuse(keys.table(), root.has("cable") ? "give zt, the most transfer impedance; or se, or coupling"
                                           : "give se, the least SE, or s11, the most reflection");
  }
  return requirement;
}

const Schema& goal_schema() {
  const auto declare = []() -> Schema {
    // In the order of Goal::Aim.
    const ValueType least =
        takes::either(takes::word({"thickness", "mass", "reflection", "zt", "coupling"}), takes::text());
    const ValueType most = takes::either(takes::word({"se"}, {{"min_se", "se"}}), takes::text());
    return {"goal",
            "[goal]",
            {{"minimize", least, {}, "The objective, at the worst frequency; or a free value, as vent1_depth"},
             {"maximize", most, {}, "Or the least SE in the band; or a free value, as hole1_radius"},
             {"max_thickness", takes::fixed(dimension::length, size_range), {}, "A constraint on the whole wall"},
             {"max_mass", takes::fixed(dimension::areal_mass, {1e-9, 1e12}), {}, "A constraint on its areal density"},
             {"minimise", least, {}, "The same as minimize"},
             {"maximise", most, {}, "The same as maximize"}}};
  };
  static const Schema schema = declare();
  return schema;
}

Goal read_goal(const Keys& root) {
  const Keys keys = root.section("goal");
  Goal goal{.max_thickness_m = keys.fixed_if_given("max_thickness").value_or(infinity),
            .max_mass_kg_per_m2 = keys.fixed_if_given("max_mass").value_or(infinity),
            .place = keys.table().place};
  int aims = 0;
  for (const std::string_view aim : {"minimize", "minimise", "maximize", "maximise"}) {
    if (!keys.has(aim)) continue;
    ++aims;
    const bool least = aim.starts_with("min");
    goal.name = trim(keys.text(aim));
    if (is_among(words_in(keys.declared(aim).type), goal.name) || (!least && same_name(goal.name, "min_se"))) {
      goal.aim = least ? static_cast<Goal::Aim>(keys.word(aim)) : Goal::Aim::se;
    } else {
      goal.aim = least ? Goal::Aim::least_value : Goal::Aim::most_value;
    }
  }
  if (aims != 1) {
    refuse(keys.table(), R"(give one aim: minimize = "thickness", "mass" or "reflection", or maximize = "se"; )"
                         "either may name a free value instead");
  }
  require_aimed_figure(goal, keys, root.find("cable"));
  return goal;
}

}  // namespace shieldline
