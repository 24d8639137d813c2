#pragma once

// Integrals over a spectrum of waves, for many frequencies at once. An engine solves one wave at many frequencies
// far faster than many waves at one, so the frequencies share their nodes.

#include <functional>
#include <span>
#include <vector>

#include "core/numerics/numbers.hpp"

namespace shieldline {

struct Abscissa {
  double x;
  double weight;
};

/// The Gauss-Legendre rule from 0 to 1.
[[nodiscard]] std::vector<Abscissa> gauss_legendre(int points);

struct Spectrum {
  /// The values at `x` for `count` frequencies from `first` on: `floors.size()` of them for each in turn.
  std::function<std::vector<Complex>(double x, std::size_t first, std::size_t count)> integrand;
  /// The first panels' ends, rising. They are halved where that is needed.
  std::vector<double> breaks;
  /// For each of a frequency's values: a size below which its digits no longer matter.
  std::vector<double> floors;
};

/// Adaptive Gauss-Kronrod quadrature, to a millionth of each integral. Throws EngineError if it does not converge.
[[nodiscard]] std::vector<Complex> integrate(const Spectrum& spectrum, std::size_t frequencies);

}  // namespace shieldline
