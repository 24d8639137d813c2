#include <algorithm>

#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "models/theory/can_along.hpp"
#include "models/theory/tubes.hpp"

namespace shieldline {
namespace {

/// The size of H over A along a closed surface in air, in 1/m: for the uniform field, and for that of a dipole inside.
/// A thin wall there has Kaden's SE, with the time constant mu0 sigma t / (uniform + dipole).
struct ShellShape {
  double uniform;
  double dipole;
};

/// These have the limits of a pair of discs and of a tube. The two numbers are fitted to tests/validation/cans.py.
ShellShape can_across(double radius_m, double half_m) {
  const double lids = std::exp(-0.42 * square(half_m / radius_m));
  return {1 / radius_m + lids / half_m, (1 - 0.15 * lids) / radius_m};
}

/// The quasi-static SE if the field keeps one pattern on all surfaces, as it does in a sphere or a tube. `shape_at`
/// takes the depth outside the inner surface, whose least half-size is `size_m`.
template <class ShapeAt>
double one_mode_db(const std::vector<RadialLayer>& layers, double size_m, double k, ShapeAt shape_at) {
  RadialWave wave{true, 1 / shape_at(0.0).uniform, 1};
  double depth_m = 0;
  for (const RadialLayer& layer : layers) {
    if (layer.sheet_ohm) cross_sheet(wave, layer, 0, k);
    const Complex gamma = quasi_static_gamma(layer, k);
    for (double left_m = layer.thickness_m; left_m > 0;) {
      heed_stop();
      const double t = std::min(left_m, 0.01 * (size_m + depth_m));
      // A' = mu H - m A and H' = (kappa^2 + gamma^2) A / mu - n H, where m, n and kappa let both fields of air solve
      // it.
      const double middle_m = depth_m + t / 2;
      const double step_m = 1e-4 * (size_m + middle_m);
      const auto [uniform, dipole] = shape_at(middle_m);
      const ShellShape before = shape_at(middle_m - step_m);
      const ShellShape after = shape_at(middle_m + step_m);
      const double m = uniform + (after.uniform - before.uniform) / (2 * step_m * uniform);
      const double n = (dipole * (dipole + m) - (after.dipole - before.dipole) / (2 * step_m)) / (uniform + dipole);
      const Complex g = std::sqrt(n * uniform + gamma * gamma);
      const LayerMatrix flat = flat_matrix(g, t);
      const double skew = std::exp((n - m) * t / 2);
      advance(wave, layer, {flat[0] * skew, flat[1], flat[2], flat[3] / skew}, (g - (m + n) / 2) * t, k);
      depth_m += t;
      left_m -= t;
    }
  }
  const auto [uniform, dipole] = shape_at(depth_m);
  return db_per_neper * wave.log_scale.real() + field_db(std::abs(wave.v + dipole * wave.u) / (1 + dipole / uniform));
}

}  // namespace

double closed_can_h_db(ShellKind kind, const Stack& wall, double radius_m, double length_m, double frequency_hz) {
  if (std::isinf(length_m)) return endless_shell_db(kind, wall, radius_m, frequency_hz).h_db;
  const double k = wavenumber_per_m(frequency_hz);
  const std::vector<RadialLayer> layers = layers_outward(wall, frequency_hz);
  const bool along = kind == ShellKind::cylinder_along;
  const auto across_db = [&](double half_m) {
    return one_mode_db(layers, std::min(radius_m, half_m), k,
                       [&](double depth_m) { return can_across(radius_m + depth_m, half_m + depth_m); });
  };
  const auto round_db = [&](double inner_m, double uniform, double dipole) {
    return one_mode_db(layers, inner_m, k, [&](double depth_m) {
      return ShellShape{uniform / (inner_m + depth_m), dipole / (inner_m + depth_m)};
    });
  };
  double se_db = along ? can_along_db(layers, radius_m, length_m, k) : across_db(length_m / 2);
  // What the quasi-static field misses is taken from the nearest exact shapes. Across a can as long as it is wide, the
  // sphere of equal volume is as good as the one mode, and replaces it.
  const double aspect = length_m / (2 * radius_m);
  const double roundness = square(std::min(aspect, 1 / aspect));
  const double sphere_m = std::cbrt(1.5) * radius_m;
  se_db += roundness * (sphere_centre_db(wall, sphere_m, frequency_hz).h_db -
                        (along ? round_db(sphere_m, 2, 1) : across_db(radius_m)));
  if (aspect > 1) {
    se_db += (1 - roundness) * (endless_shell_db(kind, wall, radius_m, frequency_hz).h_db -
                                (along ? round_db(radius_m, 2, 0) : round_db(radius_m, 1, 1)));
  }
  return se_db;
}

}  // namespace shieldline
