#include "models/cables/shield.hpp"

#include <fmt/format.h>

#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "models/theory/tubes.hpp"

namespace shieldline {
namespace {

/// Layers whose inductance is summed until the next conductor comes.
struct OpenGap {
  Immittance ohm_per_m;
  /// What it would be in air.
  double air_h_per_m = 0;
  /// The least that the weaves on its two sides leave.
  double least_h_per_m = 0;
};

/// What lies on either face of the shield is part of a line, whose impedance has counted it as air.
Immittance beyond_air(OpenGap gap) {
  gap.ohm_per_m.times_s = std::max(gap.ohm_per_m.times_s - gap.air_h_per_m * (1 + 1e-9), 0.0);
  return gap.ohm_per_m;
}

/// A carrier runs over the others for half its way, so on the mean a weave stands half a wire off what it touches. A
/// third errs toward a larger Zt. A face also has at least the inductance of its own holes, or it would not be passive.
double least_gap_h_per_m(const Braid& braid, const LeakyWall& wall, double radius_m) {
  return std::max(mu0_h_per_m / (2 * pi) * braid.wire_diameter_m / (3 * radius_m), 1.01 * std::abs(wall.henry_per_m));
}

Conductor braided_conductor(const Stack& layers, std::size_t index, const Braid& braid, double radius_m) {
  const double fill = fill_of(braid, radius_m);
  if (fill < 1) return {leaky_wall_of(braid, radius_m), index, coverage_of(fill)};
  const double most_deg = std::acos(std::min(fill * std::cos(braid.angle_rad), 1.0)) * degrees_per_radian;
  throw InputError(fmt::format(
      "{}: its wires do not fit on a radius of {}, where they would need {:.0f} % of the room; use fewer or thinner "
      "wires, {}a larger radius",
      layer_label(layers, index), with_unit(radius_m, "m"), std::ceil(100 * fill),
      most_deg >= 2 ? fmt::format("an angle below {:.0f} deg, or ", std::floor(most_deg)) : "or "));
}

/// Nothing, for an insulator.
std::optional<Conductor> plain_conductor(const Stack& layers, std::size_t index, double radius_m) {
  const LayerModel& layer = layers.layers[index].model();
  if (const auto* uniform = std::get_if<Slab>(&layer.shape)) {
    if (layer.thickness_m == 0 || !is_good_conductor(uniform->material, 1e6)) return std::nullopt;
    return Conductor{Tube{uniform->material, radius_m, layer.thickness_m}, index};
  }
  const auto* sheet = std::get_if<Sheet>(&layer.shape);
  if (sheet == nullptr || sheet->pattern || term_count(sheet->impedance) != 1 || sheet->impedance.constant == 0) {
    throw InputError(layer_label(layers, index) +
                     ": a cable's shield is of tubes, braids and resistive sheets; use one of those, or give the "
                     "measured transfer_impedance");
  }
  return Conductor{LeakyWall{sheet->impedance.constant / (2 * pi * radius_m)}, index};
}

RadialMatrix matrix_of(const Tube& tube, Complex s) {
  const auto [series, shunt] = evaluate(tube.material.model().medium, s);
  const auto [m, growth] = axial_tube_matrix(std::sqrt(series * shunt), tube.inner_m, tube.thickness_m);
  // The current within a radius r is 2 pi r E' / (s mu).
  const Complex inner = 2 * pi * tube.inner_m / series;
  const Complex outer = 2 * pi * (tube.inner_m + tube.thickness_m) / series;
  return {m[0], m[1] / inner, outer * m[2], outer * m[3] / inner, growth};
}

RadialMatrix matrix_of(const LeakyWall& wall, Complex s) {
  const Complex surface = surface_ohm_per_m(wall, s);
  return matrix_of(ShieldImpedances{log_transfer_of(wall, s), surface, surface});
}

}  // namespace

Shield lone_shield(const LeakyWall& wall) { return {{{wall}}, {{}, {}}}; }

Shield shield_of(const Stack& layers, double radius_m, std::optional<BraidFormula> formula) {
  Shield shield;
  OpenGap gap;
  for (std::size_t i = layers.layers.size(); i-- > 0; radius_m += layers.layers[i].model().thickness_m) {
    const LayerModel& layer = layers.layers[i].model();
    std::optional<Conductor> conductor;
    double least_h_per_m = 0;
    if (layer.braid) {
      Braid braid = *layer.braid;
      braid.formula = formula.value_or(braid.formula);
      conductor = braided_conductor(layers, i, braid, radius_m);
      least_h_per_m = least_gap_h_per_m(braid, std::get<LeakyWall>(conductor->wall), radius_m);
    } else {
      conductor = plain_conductor(layers, i, radius_m);
    }
    if (!conductor) {
      const double turns = std::log1p(layer.thickness_m / radius_m) / (2 * pi);
      gap.ohm_per_m += turns * std::get<Slab>(layer.shape).material.model().medium.series;
      gap.air_h_per_m += turns * mu0_h_per_m;
      continue;
    }
    const double lacking_h_per_m = std::max(gap.least_h_per_m + least_h_per_m - gap.ohm_per_m.times_s, 0.0);
    const bool is_first = shield.conductors.empty();
    conductor->rests_on_weave = !is_first && lacking_h_per_m > 0;
    shield.gaps.push_back(is_first ? beyond_air(gap) : gap.ohm_per_m + Immittance{.times_s = lacking_h_per_m});
    shield.conductors.push_back(std::move(*conductor));
    gap = {.least_h_per_m = least_h_per_m};
  }
  if (shield.conductors.empty()) {
    throw InputError(
        "the cable has no shield; add a [[layer]] of metal or a braid, or give its measured transfer_impedance");
  }
  shield.gaps.push_back(beyond_air(gap));
  return shield;
}

void surround(RadialMatrix& inner, const RadialMatrix& layer) {
  inner = {layer.a * inner.a + layer.b * inner.c, layer.a * inner.b + layer.b * inner.d,
           layer.c * inner.a + layer.d * inner.c, layer.c * inner.b + layer.d * inner.d,
           inner.log_scale + layer.log_scale};
  const double size2 = std::norm(inner.a) + std::norm(inner.c);
  if (size2 < 1e60 && size2 > 1e-60) return;
  for (Complex* entry : {&inner.a, &inner.b, &inner.c, &inner.d}) *entry /= std::sqrt(size2);
  inner.log_scale += std::log(size2) / 2;
}

RadialMatrix matrix_of(const ShieldImpedances& conductor) {
  return {conductor.outer, conductor.inner * conductor.outer - std::exp(2.0 * conductor.log_transfer), 1,
          conductor.inner, -conductor.log_transfer};
}

ShieldImpedances impedances_of(const RadialMatrix& matrix) {
  return {-matrix.log_scale - std::log(matrix.c), matrix.d / matrix.c, matrix.a / matrix.c};
}

ShieldImpedances cascaded(const std::vector<Immittance>& gaps, Complex s,
                          const std::function<RadialMatrix(std::size_t conductor)>& matrix_at) {
  RadialMatrix matrix{.b = evaluate(gaps.front(), s)};
  for (std::size_t i = 1; i < gaps.size(); ++i) {
    heed_stop();
    surround(matrix, matrix_at(i - 1));
    surround(matrix, {.b = evaluate(gaps[i], s)});
  }
  return impedances_of(matrix);
}

ShieldImpedances impedances_of(const Shield& shield, Complex s) {
  return cascaded(shield.gaps, s, [&](std::size_t i) {
    return std::visit([s](const auto& wall) { return matrix_of(wall, s); }, shield.conductors[i].wall);
  });
}

ShieldImpedances impedances_at(const Shield& shield, double frequency_hz) {
  ShieldImpedances impedances = impedances_of(shield, s_at(frequency_hz));
  if (shield.measured) impedances.log_transfer = log_transfer_of(*shield.measured, frequency_hz);
  return impedances;
}

bool has_braid(const Shield& shield) {
  return std::ranges::any_of(shield.conductors, [](const Conductor& one) { return !std::isnan(one.coverage); });
}

}  // namespace shieldline
