#pragma once

// Sums and mixes of SE figures, which may be thousands of decibels or infinite.

#include <algorithm>

#include "models/theory/shells.hpp"

namespace shieldline {

/// Of two leaks that add in power.
[[nodiscard]] inline double both_db(double a, double b) {
  return std::min(a, b) - power_db(1 + (a == b ? 1 : power_after(std::abs(a - b))));
}
[[nodiscard]] inline FieldPair both_db(const FieldPair& a, const FieldPair& b) {
  return {both_db(a.e_db, b.e_db), both_db(a.h_db, b.h_db)};
}

/// Rises smoothly from 0 to 1, in the logarithm of `x`.
[[nodiscard]] inline double handover(double x, double from, double to) {
  const double t = std::clamp(std::log(x / from) / std::log(to / from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

/// `share` of the way from one to the other.
[[nodiscard]] inline FieldPair mixed_db(const FieldPair& a, const FieldPair& b, double share) {
  if (share <= 0 || share >= 1) return share <= 0 ? a : b;
  return {(1 - share) * a.e_db + share * b.e_db, (1 - share) * a.h_db + share * b.h_db};
}

[[nodiscard]] inline double least_db(const FieldPair& se) { return std::fmin(se.e_db, se.h_db); }

}  // namespace shieldline
