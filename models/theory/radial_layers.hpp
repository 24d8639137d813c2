#pragma once

// What spheres, tubes and cans share: a wave of one order, carried outward through the wall.

#include <array>
#include <optional>
#include <vector>

#include "models/model.hpp"

namespace shieldline {

/// One order of one kind: its E (TE) or H (TM) along the wall, in a sphere times r, and that one's slope over mu or
/// eps.
struct RadialWave {
  bool te;
  Complex u;
  Complex v;
  /// The logarithm of the factor that has been taken from both.
  Complex log_scale = 0;
};

/// One layer at one frequency.
struct RadialLayer {
  double thickness_m;
  Complex eps;
  Complex mu;
  std::optional<Complex> sheet_ohm;
  Complex tm_correction_ohm;
};

using LayerMatrix = std::array<Complex, 4>;

/// The wall must be of slabs and sheets.
[[nodiscard]] std::vector<RadialLayer> layers_outward(const Stack& wall, double frequency_hz);

/// A slab's propagation constant without the displacement current of air, so that air is static.
[[nodiscard]] Complex quasi_static_gamma(const RadialLayer& layer, double k);

/// The matrix of u and u' for u'' = g^2 u, without its factor exp(g t).
[[nodiscard]] LayerMatrix flat_matrix(Complex g, double thickness_m);

/// Applies [a, p b; c / p, d], from which a factor exp(z) has been taken; p is the layer's mu or eps.
void advance(RadialWave& wave, const RadialLayer& layer, const LayerMatrix& matrix, Complex z, double k);

/// The order meets the sheet as a plane wave with this `sin2` would. In a small cage that is huge, and lets E in.
void cross_sheet(RadialWave& wave, const RadialLayer& sheet, double sin2, double k);

}  // namespace shieldline
