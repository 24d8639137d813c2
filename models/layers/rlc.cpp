// A sheet that is known by its equivalent circuit, as the patterns of an absorber or a filter often are.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

Recipe<LayerModel> read_rlc(const Keys& keys) {
  return [in_series = keys.word("connection") == 0, resistance = keys.number("resistance", 0),
          inductance = keys.number("inductance", 0), capacitance = keys.number("capacitance", 0),
          location = keys.location("resistance")](Values values) {
    std::vector<std::string> names;
    Immittance sum;
    const auto add = [&](double value, std::string_view unit, Immittance impedance) {
      if (value == 0) return;
      names.push_back(with_unit(value, unit));
      sum += in_series ? std::move(impedance) : reciprocal(std::move(impedance));
    };
    add(resistance(values), "ohm", {.constant = resistance(values)});
    add(inductance(values), "H", {.times_s = inductance(values)});
    add(capacitance(values), "F", {.over_s = 1 / capacitance(values)});
    if (names.empty()) refuse(location, "an rlc sheet needs a resistance, an inductance or a capacitance above 0");
    return LayerModel{
        .name = fmt::format("sheet of {} in {}", fmt::join(names, ", "), in_series ? "series" : "parallel"),
        .shape = Sheet{in_series ? std::move(sum) : reciprocal(std::move(sum))},
        .mass_kg_per_m2 = 0};
  };
}

}  // namespace

void register_rlc_layer(Kinds& all) {
  const Default none{.text = "none, as with 0"};
  all.layers.add(
      {"rlc",
       "A lumped sheet: R, L and C across the line, as in a circuit-analog absorber",
       {{"connection", takes::word({"series", "parallel"}), {.text = "series"}, "How the three are joined"},
        {"resistance", takes::number(dimension::resistance, {0, 1e18}), none, "Per square", {"300 ohm", Range{1, 1e4}}},
        {"inductance",
         takes::number(dimension::inductance, {0, 1e3}),
         none,
         "Per square",
         {"4 nH", Range{1e-11, 1e-7}}},
        {"capacitance",
         takes::number(dimension::capacitance, {0, 1}),
         none,
         "Per square",
         {"0.1 pF", Range{1e-15, 1e-11}}}}},
      read_rlc);
}

}  // namespace shieldline
