// A sample across a coaxial line, as in the holder of ASTM D4935. It sees a plane wave head on, whatever the line's
// own impedance is.

#include <fmt/format.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

/// The sum of |gamma d| / sqrt(2), which for a conductor is its thickness in skin depths.
double electrical_thickness(const Stack& stack, double frequency_hz) {
  double sum = 0;
  for (const Layer& layer : stack.layers) {
    const std::vector<const Material*> materials = materials_of(layer.model());
    if (materials.empty()) continue;
    const auto [series, shunt] = evaluate(materials.back()->model().medium, s_at(frequency_hz));
    sum += std::sqrt(std::abs(series * shunt) / 2) * layer.model().thickness_m;
  }
  return sum;
}

void check_holder(const Stack& stack, const Band& band, Warnings& warnings) {
  if (electrical_thickness(stack, band.to_hz) <= 1) return;
  warnings.add(fmt::format(
      "coax: the sample is electrically thick at {}, the top of the band: more than a skin depth, or than a fifth of "
      "a wavelength inside it. The result holds for a sample that fills the line, but a flanged holder assumes a thin "
      "one",
      with_unit(band.to_hz, "Hz")));
}

Recipe<Source> read_coax(const Keys& /*keys*/) {
  return [](Values) {
    return Source({.description = "coaxial holder",
                   .fixture = true,
                   .handbook_reflection_db = rule_plane_reflection_db,
                   .default_sweep = Grid(30e6, 1.5e9, 201, Spacing::log),
                   .check_validity = check_holder});
  };
}

}  // namespace

void register_coax_source(Kinds& all) {
  all.sources.add({"coax", "The coaxial sample holder (TEM) of ASTM D4935, or any coaxial line"}, read_coax);
}

}  // namespace shieldline
