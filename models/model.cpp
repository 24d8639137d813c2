#include "models/model.hpp"

namespace shieldline {

Medium constant_medium(const MaterialConstants& constants) {
  Medium medium{.series = {.times_s = mu0_h_per_m * constants.mu_r},
                .shunt = {.constant = constants.sigma_s_per_m, .times_s = eps0_f_per_m * constants.eps_r}};
  const double loss_s_per_m = 2 * pi * power_term_reference_hz * medium.shunt.times_s * constants.tan_delta;
  if (loss_s_per_m != 0) medium.shunt.powers.push_back({loss_s_per_m, 1});
  return medium;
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
