#pragma once

// Sums and mixes of losses, which may be thousands of decibels or infinite.

#include <algorithm>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// Of two leaks that add in power.
[[nodiscard]] inline double both_db(double a, double b) {
  return std::min(a, b) - power_db(1 + (a == b ? 1 : power_after(std::abs(a - b))));
}

/// Rises smoothly from 0 to 1, in the logarithm of `x`.
[[nodiscard]] inline double handover(double x, double from, double to) {
  const double t = std::clamp(std::log(x / from) / std::log(to / from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

}  // namespace shieldline
