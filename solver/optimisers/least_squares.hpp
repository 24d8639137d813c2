#pragma once

#include "solver/optimisers/free_values.hpp"

namespace shieldline {

/// Empty for a candidate that cannot be built.
using Residuals = std::function<std::vector<double>(const Candidate&)>;

struct Estimate {
  Candidate candidate;
  double rms = infinity;
  /// For each coordinate, in its value's own unit. Infinite where the data do not fix it.
  std::vector<double> std_errors;
  /// The coordinates that the data cannot tell apart. A pair of one and the same is a value that has no effect.
  std::vector<std::pair<std::size_t, std::size_t>> confused;
};

/// Levenberg and Marquardt's method within the bounds, and the uncertainty of what it finds.
[[nodiscard]] Estimate least_squares(const FreeValues& space, const Residuals& residuals, Candidate start);

}  // namespace shieldline
