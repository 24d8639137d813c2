#pragma once

// What makes a deck a teaching text.

#include "netlist/synthesis/realization.hpp"

namespace shieldline {

/// A circuit's measured error, in SE or else in the reflection.
struct ErrorBound {
  double error_db = 0;
  /// At how many frequencies it was measured.
  std::size_t points = 0;
};

/// Where the circuit holds, and how well. `advice` follows the warning against a transient.
[[nodiscard]] std::vector<std::string> validity_comments(
    const RealizedNetwork& realized, const ErrorBound& bound, double tolerance_db,
    std::string_view advice = " For a transient, export --form ladder.");

/// A section's R, L, G and C, and what it is made of.
[[nodiscard]] std::vector<std::string> line_comments(const RealizedNetwork& realized, std::size_t index);

/// For each section of the wall's network. Of a layer's slices, the first speaks for all.
[[nodiscard]] std::vector<std::vector<std::string>> layer_comments(const Stack& wall, const RealizedNetwork& realized);

}  // namespace shieldline
