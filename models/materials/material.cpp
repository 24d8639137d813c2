#include <shieldline/models/detail/model.hpp>
#include <shieldline/models/detail/range.hpp>
#include <shieldline/models/material.hpp>

namespace shieldline {
namespace {

detail::MaterialModel constant_model(const MaterialConstants& constants) {
  detail::require_in("eps_r", constants.eps_r, detail::above_zero(detail::relative_range));
  detail::require_in("mu_r", constants.mu_r, detail::above_zero(detail::relative_range));
  detail::require_in("sigma_s_per_m", constants.sigma_s_per_m, detail::conductivity_range);
  detail::require_in("tan_delta", constants.tan_delta, detail::relative_range);
  return {.medium = detail::constant_medium(constants)};
}

detail::Complex checked_s_at(double frequency_hz) {
  detail::require_in("frequency_hz", frequency_hz, detail::above_zero({}));
  return detail::s_at(frequency_hz);
}

}  // namespace

Material::Material(const MaterialConstants& constants) : Material(constant_model(constants)) {}

Material::Material(detail::MaterialModel model)
    : model_(std::make_shared<const detail::MaterialModel>(std::move(model))) {}

std::complex<double> Material::permittivity(double frequency_hz) const {
  const detail::Complex s = checked_s_at(frequency_hz);
  return evaluate(model_->medium.shunt, s) / (s * detail::eps0_f_per_m);
}

std::complex<double> Material::permeability(double frequency_hz) const {
  const detail::Complex s = checked_s_at(frequency_hz);
  return evaluate(model_->medium.series, s) / (s * detail::mu0_h_per_m);
}

double skin_depth_m(const Material& material, double frequency_hz) {
  const auto [series, shunt] = evaluate(material.model().medium, checked_s_at(frequency_hz));
  return 1 / std::sqrt(series * shunt).real();
}

double sheet_resistance_ohm(const Material& material, double thickness_m) {
  detail::require_in("thickness_m", thickness_m, detail::thickness_range);
  return 1 / (material.model().medium.shunt.constant * thickness_m);
}

double break_frequency_hz(const Material& material, double thickness_m) {
  const double static_mu = detail::mu0_h_per_m * material.permeability(detail::frequency_range.low).real();
  return sheet_resistance_ohm(material, thickness_m) / (detail::pi * static_mu * thickness_m);
}

}  // namespace shieldline
