#include "models/cables/read_cable.hpp"

#include <fmt/format.h>

#include "models/resources.hpp"

namespace shieldline {
namespace {

constexpr Range load_range{0, open_end_ohm};

const Schema& load_schema() {
  static const Schema schema{"cable.load",
                             "a load",
                             {{"resistance",
                               takes::number(dimension::resistance, load_range),
                               {0, "or open beside a lone capacitance"},
                               "Of the load"},
                              {"inductance", takes::number(dimension::inductance, {0, 1e3}), {0}, "In series with it"},
                              {"capacitance", takes::number(dimension::capacitance, {0, 1}), {0}, "Across the two"}}};
  return schema;
}

/// In the order in which `read_load` takes them.
Names load_words() { return {"matched", "open", "short"}; }

Key load_key(std::string_view end, std::string_view help) {
  const ValueType other = takes::either(takes::word(load_words()), takes::table(load_schema));
  return {end, takes::either(takes::number(dimension::resistance, load_range), other), {.text = "matched"}, help};
}

Key line_impedance_key(double usual_ohm, std::string_view help) {
  return {"impedance", takes::number(dimension::resistance, {0.1, 1e4}), {usual_ohm}, help, {.slider = Range{10, 600}}};
}

Key line_eps_key(double usual, std::string_view help) {
  return {"eps_r", takes::number(dimension::number, {1, 1e4}), {usual}, help, {.slider = Range{1, 10}}};
}

const Schema& outside_schema() {
  static const Schema schema{
      "cable.outside",
      "[cable.outside]",
      {line_impedance_key(150, "The characteristic impedance between shield and ground"),
       line_eps_key(1, "The effective permittivity there"),
       load_key("near", "From the shield to ground, in series with the source"),
       load_key("far", "The same at the other end; open, for a shield that is grounded at one end only")}};
  return schema;
}

const Schema& pigtail_schema() {
  static const Schema schema{"cable.pigtail",
                             "a pigtail",
                             {{"resistance",
                               takes::number(dimension::resistance, {0, 1e6}),
                               {0},
                               "Of the wire or the connector",
                               {.slider = Range{1e-4, 1}}},
                              {"inductance",
                               takes::number(dimension::inductance, {0, 1e-2}),
                               {0},
                               "The part that core and ground share: up to 1 nH for each mm of wire",
                               {.slider = Range{1e-11, 1e-7}}},
                              {"ends", takes::word({"both", "near", "far"}), {.text = "both"}, "Where there is one"}}};
  return schema;
}

const Schema& transfer_schema() {
  static const Schema schema{"cable.transfer_impedance",
                             "a transfer impedance",
                             {{"resistance",
                               takes::number(dimension::resistance_per_length, {1e-9, 1e6}),
                               no_default,
                               "Its R at DC",
                               {"14 mohm/m", Range{1e-4, 1}}},
                              {"inductance",
                               takes::number(dimension::inductance_per_length, {-1e-4, 1e-4}),
                               {0},
                               "Its L, of either sign",
                               {"1 nH/m", Range{1e-12, 1e-8}}}}};
  return schema;
}

/// A table of these keys, and not one that stands in place of a number.
bool is_table_of(const Node& node, const Schema& schema) {
  return node.type == Node::Type::table &&
         std::ranges::any_of(node.items, [&](const Node& item) { return find_key(schema, item.key) != nullptr; });
}

/// Gives it from the impedance of its line.
using LoadRecipe = std::function<Immittance(Values, double line_ohm)>;

LoadRecipe read_load(const Keys& keys, std::string_view end) {
  const Node* node = keys.find(end);
  const std::size_t word = node != nullptr ? index_of(load_words(), trim(node->text)) : 0;
  if (word < load_words().size()) {
    return [word](Values, double line_ohm) { return Immittance{std::array{line_ohm, open_end_ohm, 0.0}.at(word)}; };
  }
  if (node->type == Node::Type::text && is_letter((std::string(trim(node->text)) + ' ').front()))
    refuse(*node, fmt::format(R"({} is no load; write a resistance, as in "50 ohm", or {})", in_quotes(node->text),
                              listing(load_words())));
  if (!is_table_of(*node, load_schema()))
    return [ohm = keys.number(end)](Values values, double) { return Immittance{ohm(values)}; };
  const Keys parts = keys.nested(end);
  const Param ohm = parts.number("resistance", parts.has("inductance") ? 0 : open_end_ohm);
  const Param henry = parts.number("inductance");
  return [=, farad = parts.number("capacitance")](Values values, double) {
    const Immittance series{ohm(values), henry(values)};
    return farad(values) > 0 ? reciprocal_sum(series, {.over_s = 1 / farad(values)}) : series;
  };
}

Recipe<CableLine> read_line(const Keys& keys) {
  const Param impedance_ohm = keys.number("impedance");
  const Param eps_r = keys.number("eps_r");
  const LoadRecipe near = read_load(keys, "near");
  return [=, far = read_load(keys, "far")](Values values) {
    const double ohm = impedance_ohm(values);
    return CableLine{ohm, eps_r(values), {near(values, ohm), far(values, ohm)}};
  };
}

Recipe<AtEnds<Immittance>> read_pigtails(const Keys& keys) {
  const Param ohm = keys.number("resistance");
  return [ohm, henry = keys.number("inductance"), ends = keys.word("ends")](Values values) {
    const Immittance one{ohm(values), henry(values)};
    return AtEnds<Immittance>{ends != 2 ? one : Immittance(), ends != 1 ? one : Immittance()};
  };
}

Recipe<Shield> read_measured_shield(const Keys& cable) {
  const Node& node = cable.required("transfer_impedance");
  if (node.type == Node::Type::table) {
    const Keys keys = cable.within("transfer_impedance", node, "transfer_");
    const Param ohm_per_m = keys.number("resistance");
    return [ohm_per_m, inductance = keys.number("inductance")](Values values) {
      return lone_shield({.ohm_per_m = ohm_per_m(values), .henry_per_m = inductance(values)});
    };
  }
  const auto measured = std::make_shared<const MeasuredShield>(
      cable.reading().resources->transfer_impedance(node, cable.reading().warnings));
  Shield shield = lone_shield(measured->fitted);
  shield.measured = measured;
  return [shield](Values) { return shield; };
}

/// The field in a shield's holes is part of that of each line.
void require_room_for_holes(const Cable& cable, const KeyLocation& location) {
  for (const auto& [conductor, line] :
       {std::pair(&cable.shield.conductors.front(), &cable.inner), {&cable.shield.conductors.back(), &cable.outer}}) {
    const auto* wall = std::get_if<LeakyWall>(&conductor->wall);
    if (wall == nullptr || std::abs(wall->henry_per_m) < 0.9 * henry_per_m(*line)) continue;
    refuse(location, fmt::format("a transfer inductance of {} is no shield on a line of {}; check its unit, and the "
                                 "line's impedance",
                                 with_unit(wall->henry_per_m, "H/m"), with_unit(henry_per_m(*line), "H/m")));
  }
}

}  // namespace

const Schema& cable_schema() {
  const auto declare = []() -> Schema {
    const ValueType row = takes::tuple({takes::fixed(dimension::frequency, frequency_range, "frequency"),
                                        takes::fixed(dimension::resistance_per_length, measured_zt_range, "Zt")});
    return {
        "cable",
        "[cable]",
        {{"radius",
          takes::size(),
          {},
          "Under the innermost layer; needed if there are layers",
          {"1.5 mm", Range{2e-4, 0.1}}},
         {"length", takes::size(), {}, "With it, the voltages at the ends are given too", {"1 m", Range{0.05, 100}}},
         line_impedance_key(50, "The characteristic impedance between core and shield"),
         line_eps_key(2.25, "The permittivity there"),
         load_key("near", "From the core to the shield, at the source's end"),
         load_key("far", "The same at the other end"),
         {"pigtail", takes::table(pigtail_schema), {}, "The impedance of the shield's termination"},
         {"outside", takes::table(outside_schema), {}, "The line between the shield and ground"},
         {"transfer_impedance",
          takes::either(takes::table(transfer_schema), takes::either(takes::data_file(), takes::list(row))),
          {},
          "A measured Zt in place of layers: R and L, or its size over frequency"}}};
  };
  static const Schema schema = declare();
  return schema;
}

Recipe<Cable> read_cable(const Keys& root, const Recipe<Scene>& scene) {
  const Keys keys = root.section("cable");
  for (const char* other : {"enclosure", "room", "building"}) {
    if (root.has(other))
      refuse(root.location(other), "the layers of a case with a [cable] are its shield; put this in a case of its own");
  }
  const bool is_measured = keys.has("transfer_impedance");
  if (is_measured && !root.items("layer").empty())
    refuse(keys.location("transfer_impedance"), "it stands in place of the layers; remove it, or them");
  for (const char* key : {"near", "far", "pigtail", "outside"}) {
    if (keys.has(key) && !keys.has("length"))
      refuse(keys.location(key), R"(acts only on a cable of some length; add one, as in length = "2 m")");
  }
  const Recipe<Shield> measured = is_measured ? read_measured_shield(keys) : nullptr;
  const Param radius_m = root.items("layer").empty() ? keys.number("radius", 0) : keys.number("radius");
  const Param length_m = keys.number("length", 0);
  const Recipe<CableLine> inner = read_line(keys);
  const Recipe<AtEnds<Immittance>> pigtails = read_pigtails(keys.nested("pigtail"));
  return [=, outer = read_line(keys.nested("outside")), location = keys.location("transfer_impedance")](Values values) {
    Cable cable{
        {}, scene(values).stack, radius_m(values), length_m(values), inner(values), outer(values), pigtails(values)};
    cable.shield = measured ? measured(values) : shield_of(cable.layers, cable.radius_m);
    if (cable.length_m > 0) require_room_for_holes(cable, location);
    return cable;
  };
}

}  // namespace shieldline
