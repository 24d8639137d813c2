#pragma once

// Sums and mixes of an electric and a magnetic SE.

#include "core/numerics/decibels.hpp"
#include "models/theory/shells.hpp"

namespace shieldline {

[[nodiscard]] inline FieldPair both_db(const FieldPair& a, const FieldPair& b) {
  return {both_db(a.e_db, b.e_db), both_db(a.h_db, b.h_db)};
}

/// `share` of the way from one to the other.
[[nodiscard]] inline FieldPair mixed_db(const FieldPair& a, const FieldPair& b, double share) {
  if (share <= 0 || share >= 1) return share <= 0 ? a : b;
  return {(1 - share) * a.e_db + share * b.e_db, (1 - share) * a.h_db + share * b.h_db};
}

[[nodiscard]] inline double least_db(const FieldPair& se) { return std::fmin(se.e_db, se.h_db); }

}  // namespace shieldline
