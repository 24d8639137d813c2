#include "models/cables/cable.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

void review_measured_shield(const MeasuredShield& shield, const Band& band, Warnings& warnings) {
  const double from_hz = shield.frequencies_hz.front();
  const double to_hz = shield.frequencies_hz.back();
  if (band.from_hz > 0.99 * from_hz && band.to_hz < 1.01 * to_hz) return;
  warnings.add(fmt::format("{} runs from {} to {}; beyond that, Zt follows a braid's form that is fitted to it",
                           shield.name, with_unit(from_hz, "Hz"), with_unit(to_hz, "Hz")));
}

void review_conductor(const Cable& cable, std::size_t index, const Band& band, Warnings& warnings) {
  const Conductor& conductor = cable.shield.conductors[index];
  const std::string label = layer_label(cable.layers, conductor.layer);
  if (const auto* tube = std::get_if<Tube>(&conductor.wall)) {
    for (const ValidityCheck& check : tube->material.model().validity_checks) check({.band = band}, warnings);
  } else if (const auto& braid = cable.layers.layers[conductor.layer].model().braid; braid && braid->mu_r > 2) {
    warnings.add(label + ": the formulas are for wires that are not magnetic; beyond its resistance, Zt is a guess");
  }
  if (conductor.rests_on_weave) {
    warnings.note(fmt::format("{} lies on the conductor beneath it, and the gap is taken as what a weave leaves: {}",
                              label, with_unit(cable.shield.gaps[index].times_s, "H/m", 2)));
  }
  if (index == 0 || is_zero(cable.shield.gaps[index]) || 40 * cable.length_m * band.to_hz < c0_m_per_s) return;
  warnings.note("the shields are taken as bonded to each other well within every quarter wave, as if they touch");
}

void require_causal_fit(const MeasuredShield& shield, std::string_view subject, Warnings& warnings) {
  constexpr double most_error_db = 3;
  const std::string fit =
      fmt::format("{} needs a causal shield, and the nearest single one misses {} by up to {:.2g} dB", subject,
                  shield.name, shield.fit_error_db);
  if (shield.fit_error_db > most_error_db) {
    throw InputError(fmt::format(
        "transfer_impedance: {}; {}leave out the rows in which the test set resonates, or give a resistance and an "
        "inductance that lie above the table. For a double shield, give its layers and `fit` them to the table",
        fit, shield.phases_rad.empty() ? "" : "drop the phase if it holds a delay or a turn of the test set, "));
  }
  if (!shows_resistance(shield)) {
    throw InputError(fmt::format(
        "transfer_impedance: {} needs the shield's resistance, and {} starts at {}, where Zt has not levelled off; add "
        "a row at a low frequency with the resistance at DC",
        subject, shield.name, with_unit(shield.frequencies_hz.front(), "Hz")));
  }
  shield.fit_error_db > 1 ? warnings.add(fit) : warnings.note(fit);
}

void require_linear_shield(const Cable& cable, std::string_view subject) {
  for (std::size_t i = 0; i < cable.layers.layers.size(); ++i) {
    if (bh_curve_of(cable.layers.layers[i].model()) == nullptr) continue;
    throw InputError(fmt::format(
        "{}: a cable's lines are linear, so {} cannot take a shield that saturates; remove saturation and bh, or run "
        "the flat wall with an amplitude of 188 ohm times I / (2 pi r)",
        layer_label(cable.layers, i), subject));
  }
}

}  // namespace

double henry_per_m(const CableLine& line) { return line.impedance_ohm * std::sqrt(line.eps_r) / c0_m_per_s; }

double farad_per_m(const CableLine& line) { return std::sqrt(line.eps_r) / (c0_m_per_s * line.impedance_ohm); }

double delay_s(const Cable& cable) {
  return cable.length_m * std::sqrt(std::max(cable.inner.eps_r, cable.outer.eps_r)) / c0_m_per_s;
}

double screening_db(const Cable& cable, Complex log_transfer, double frequency_hz) {
  constexpr double normal_ohm = 150;
  // The two waves add up along the cable until they have slipped against each other.
  const double slip_per_m = wavenumber_per_m(frequency_hz) * (std::sqrt(cable.inner.eps_r) - 1);
  return field_db(std::sqrt(cable.inner.impedance_ohm * normal_ohm) * std::max(slip_per_m, 2 / cable.length_m)) -
         db_per_neper * log_transfer.real();
}

std::vector<double> masses_kg_per_m(const Cable& cable) {
  std::vector<double> masses(cable.layers.layers.size());
  double radius_m = cable.radius_m;
  for (std::size_t i = masses.size(); i-- > 0;) {
    const LayerModel& layer = cable.layers.layers[i].model();
    masses[i] = layer.braid ? mass_kg_per_m(*layer.braid)
                            : layer.mass_kg_per_m2.value_or(no_value) * pi * (2 * radius_m + layer.thickness_m);
    radius_m += layer.thickness_m;
  }
  return masses;
}

void review(const Cable& cable, const Band& band, Warnings& warnings) {
  if (cable.shield.measured) review_measured_shield(*cable.shield.measured, band, warnings);
  if (cable.layers.layers.empty()) return;
  for (std::size_t i = 0; i < cable.shield.conductors.size(); ++i) review_conductor(cable, i, band, warnings);
  // The first higher mode runs once round the mean of the core and the shield.
  const double core_share = std::exp(-2 * pi * cable.inner.impedance_ohm * std::sqrt(cable.inner.eps_r) / eta0_ohm);
  const double cutoff_hz = c0_m_per_s / (pi * cable.radius_m * (1 + core_share) * std::sqrt(cable.inner.eps_r));
  if (cable.length_m > 0 && band.to_hz > cutoff_hz) {
    warnings.add(fmt::format("above {} this cable carries higher modes, which its two lines leave out",
                             with_unit(cutoff_hz, "Hz", 3)));
  }
}

void require_causal_lines(const Cable& cable, std::string_view subject, Warnings& warnings) {
  if (cable.length_m == 0)
    throw InputError(fmt::format(R"(cable: {} needs its length; add one, as in length = "2 m")", subject));
  require_linear_shield(cable, subject);
  for (const Conductor& conductor : cable.shield.conductors) {
    const auto* tube = std::get_if<Tube>(&conductor.wall);
    if (tube == nullptr) continue;
    const auto& [series, shunt] = tube->material.model().medium;
    if (is_rlc(series) && is_rlc(shunt) && shunt.constant > 0) continue;
    throw InputError(fmt::format("{}: {} needs a causal metal, and this one has {}; give its sigma and a real mu_r",
                                 layer_label(cable.layers, conductor.layer), subject,
                                 is_rlc(series + shunt) ? "no conductivity" : non_rlc_part(series + shunt)));
  }
  for (const Immittance& gap : cable.shield.gaps) {
    if (is_rlc(gap)) continue;
    throw InputError(fmt::format("cable: {} needs causal layers, and the permeability of one has {}; give mu_debye",
                                 subject, non_rlc_part(gap)));
  }
  if (cable.shield.measured) require_causal_fit(*cable.shield.measured, subject, warnings);
}

}  // namespace shieldline
