#pragma once

#include <vector>

#include "models/constants.hpp"

namespace shieldline {

/// Relative eps' - j eps'' and mu' - j mu'', at rising frequencies. Either may be empty.
struct MeasuredMaterial {
  std::vector<double> frequencies_hz;
  std::vector<Complex> eps;
  std::vector<Complex> mu;
  /// Whether the loss was given as a conductivity, which is then what is held beyond the ends.
  bool conducts = false;
};

}  // namespace shieldline
