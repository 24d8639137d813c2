#include "models/enclosures/thin_shells.hpp"

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

/// Of one square, without the displacement current. Nothing, for a spacer.
Immittance shell_admittance(const Enclosure& enclosure, const LayerModel& layer, double least_siemens) {
  if (const auto* sheet = std::get_if<Sheet>(&layer.shape)) return reciprocal(sheet->impedance);
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  if (uniform == nullptr) throw InputError("model: thin-shell takes no graded layer; use uniform layers");
  Immittance admittance = layer.thickness_m * uniform->material.model().medium.shunt;
  admittance.times_s = 0;
  return evaluate(admittance, s_at(quasi_static_limit_hz(enclosure))).real() < least_siemens ? Immittance()
                                                                                             : admittance;
}

}  // namespace

double quasi_static_limit_hz(const Enclosure& enclosure) { return 0.1 * c0_m_per_s / (2 * pi * enclosure.radius_m); }

std::vector<ThinShell> thin_shells(const Enclosure& enclosure, const Stack& wall, double least_siemens) {
  std::vector<ThinShell> shells;
  double radius_m = enclosure.radius_m;
  bool touching = false;
  for (auto layer = wall.layers.rbegin(); layer != wall.layers.rend(); ++layer) {
    const LayerModel& model = layer->model();
    const Immittance admittance = shell_admittance(enclosure, model, least_siemens);
    if (!is_zero(admittance)) {
      if (!touching) shells.insert(shells.begin(), {radius_m});
      shells.front().admittance += admittance;
      shells.front().thickness_m += line_length_m(model);
    }
    if (std::holds_alternative<Sheet>(model.shape) || model.thickness_m > 0) touching = !is_zero(admittance);
    radius_m += line_length_m(model);
  }
  if (shells.empty() && least_siemens > 0) return thin_shells(enclosure, wall, 0);
  if (shells.empty() || shells.size() > 2)
    throw InputError(
        "model: thin-shell takes one or two conducting shells; use plateau, or centre for a closed volume");
  return shells;
}

double shell_inductance_h(const Enclosure& enclosure, const ThinShell& shell) {
  return mu0_h_per_m * shell.radius_m / closed_directions(enclosure.kind);
}

double shell_coupling(const Enclosure& enclosure, const std::vector<ThinShell>& shells) {
  return std::pow(shells.back().radius_m / shells.front().radius_m, closed_directions(enclosure.kind));
}

double thin_shell_db(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  const std::vector<ThinShell> shells = thin_shells(enclosure, wall);
  const Complex s = s_at(frequency_hz);
  const auto lag = [&](const ThinShell& shell) {
    return s * shell_inductance_h(enclosure, shell) * evaluate(shell.admittance, s);
  };
  const Complex inner = shells.size() == 2 ? lag(shells[1]) : 0;
  return field_db(
      std::abs(1.0 + lag(shells[0]) + inner + lag(shells[0]) * inner * (1 - shell_coupling(enclosure, shells))));
}

}  // namespace shieldline
