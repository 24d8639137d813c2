#include "models/model.hpp"

namespace shieldline {

Medium constant_medium(const MaterialConstants& constants) {
  Medium medium{.series = {.times_s = mu0_h_per_m * constants.mu_r},
                .shunt = {.constant = constants.sigma_s_per_m, .times_s = eps0_f_per_m * constants.eps_r}};
  const double susceptance_s_per_m = 2 * pi * power_term_reference_hz * medium.shunt.times_s;
  const double loss_s_per_m = std::abs(susceptance_s_per_m) * constants.tan_delta;
  if (constants.eps_r < 0) {
    // A negative capacitor would be unstable in time, so this is kept among the terms that no circuit has.
    medium.shunt.times_s = 0;
    medium.shunt.powers.push_back({{loss_s_per_m, susceptance_s_per_m}, 1});
  } else if (loss_s_per_m != 0) {
    medium.shunt.powers.push_back({loss_s_per_m, 1});
  }
  return medium;
}

double constant_eps_r(const Medium& medium) {
  double farad_per_m = medium.shunt.times_s;
  for (const PowerTerm& power : medium.shunt.powers)
    farad_per_m += power.exponent == 1 ? power.coefficient.imag() / (2 * pi * power_term_reference_hz) : 0;
  return farad_per_m / eps0_f_per_m;
}

MediumOf<Complex> evaluate(const Medium& medium, Complex s) {
  return {evaluate(medium.series, s), evaluate(medium.shunt, s)};
}

std::vector<const Material*> materials_of(const LayerModel& layer) {
  if (const auto* uniform = std::get_if<Slab>(&layer.shape)) return {&uniform->material};
  if (const auto* graded = std::get_if<Graded>(&layer.shape)) return {&graded->front, &graded->back};
  return {};
}

double line_length_m(const LayerModel& layer) {
  return std::holds_alternative<Sheet>(layer.shape) ? 0 : layer.thickness_m;
}

std::optional<double> mass_kg_per_m2(const Material& material, double volume_m3_per_m2) {
  const std::optional<double>& density = material.model().density_kg_per_m3;
  return density ? std::optional(*density * volume_m3_per_m2) : std::nullopt;
}

Immittance sheet_impedance(const Sheet& sheet, const Incidence& incidence) {
  return sheet.impedance + (incidence.polarization == Polarization::tm ? incidence.sin2 : 0) * sheet.tm_correction;
}

Illumination plane_illumination(double sine, double cosine, Polarization polarization) {
  return {.incidence = {polarization, square(sine), square(cosine)},
          .impedance = {.constant = polarization == Polarization::te ? eta0_ohm / cosine : eta0_ohm * cosine}};
}

}  // namespace shieldline
