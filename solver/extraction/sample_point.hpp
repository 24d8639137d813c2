#pragma once

// Both methods find theta = gamma d in the sample, whose phase is known only to a whole number of turns: the branch.

#include <optional>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// One frequency, with lengths in units of the sample's thickness.
struct SamplePoint {
  double frequency_hz;
  /// (k d)^2 and (kc d)^2, and gamma d of the empty line.
  double k2;
  double cut_off2;
  Complex empty;
  /// For Nicolson-Ross-Weir, theta; otherwise -ln S21. Its phase runs on smoothly from the lowest frequency.
  Complex delay;
  Complex reflection;
  /// S21 S12 - S11 S22, which does not depend on where in the line the sample is.
  std::optional<Complex> determinant;
  double s11_size;
};

struct Extracted {
  Complex theta;
  Complex eps;
  Complex mu = 1;
  /// Between the measured S-parameters and those that the values give.
  double misfit = 0;
};

/// `neighbour` is the solution at the frequency before, or null.
[[nodiscard]] Extracted values_on_branch(const SamplePoint& point, int branch, bool magnetic,
                                         const Extracted* neighbour);

}  // namespace shieldline
