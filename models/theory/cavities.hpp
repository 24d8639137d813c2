#pragma once

// The lowest resonances of closed volumes with perfect walls.

#include <algorithm>

#include "core/numerics/vector3.hpp"
#include "models/constants.hpp"

namespace shieldline {

/// Of a box: (c / 2) sqrt(1 / a^2 + 1 / b^2), with its two longest sides.
[[nodiscard]] inline double lowest_resonance_hz(Vector3 size) {
  std::ranges::sort(size);
  return c0_m_per_s / 2 * std::hypot(1 / size[1], 1 / size[2]);
}

[[nodiscard]] inline double sphere_resonance_hz(double radius_m) {
  return 2.743707270 * c0_m_per_s / (2 * pi * radius_m);
}

/// TM010 or TE111, whichever is lower.
[[nodiscard]] inline double cylinder_resonance_hz(double radius_m, double length_m) {
  return c0_m_per_s / (2 * pi) * std::min(2.404825558 / radius_m, std::hypot(1.841183781 / radius_m, pi / length_m));
}

}  // namespace shieldline
