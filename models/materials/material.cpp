#include <shieldline/models/material.hpp>

#include "core/units/range.hpp"
#include "models/model.hpp"

namespace shieldline {
namespace {

MaterialModel constant_model(const MaterialConstants& constants) {
  require_in("eps_r", constants.eps_r, permittivity_range);
  if (constants.eps_r == 0) throw InputError("eps_r: must not be 0");
  require_in("mu_r", constants.mu_r, above_zero(relative_range));
  require_in("sigma_s_per_m", constants.sigma_s_per_m, conductivity_range);
  require_in("tan_delta", constants.tan_delta, relative_range);
  return {.medium = constant_medium(constants)};
}

Complex checked_s_at(double frequency_hz) {
  require_in("frequency_hz", frequency_hz, above_zero({}));
  return s_at(frequency_hz);
}

}  // namespace

Material::Material(const MaterialConstants& constants) : Material(constant_model(constants)) {}

Material::Material(MaterialModel model) : model_(std::make_shared<const MaterialModel>(std::move(model))) {}

std::complex<double> Material::permittivity(double frequency_hz) const {
  const Complex s = checked_s_at(frequency_hz);
  return evaluate(model_->medium.shunt, s) / (s * eps0_f_per_m);
}

std::complex<double> Material::permeability(double frequency_hz) const {
  const Complex s = checked_s_at(frequency_hz);
  return evaluate(model_->medium.series, s) / (s * mu0_h_per_m);
}

double skin_depth_m(const Material& material, double frequency_hz) {
  const auto [series, shunt] = evaluate(material.model().medium, checked_s_at(frequency_hz));
  return 1 / std::sqrt(series * shunt).real();
}

double sheet_resistance_ohm(const Material& material, double thickness_m) {
  require_in("thickness_m", thickness_m, thickness_range);
  return 1 / (material.model().medium.shunt.constant * thickness_m);
}

double break_frequency_hz(const Material& material, double thickness_m) {
  const double static_mu = mu0_h_per_m * material.permeability(frequency_range.low).real();
  return sheet_resistance_ohm(material, thickness_m) / (pi * static_mu * thickness_m);
}

}  // namespace shieldline
