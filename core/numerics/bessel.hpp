#pragma once

#include <vector>

#include "core/numerics/numbers.hpp"

namespace shieldline {

[[nodiscard]] double bessel_j(int order, double x);
[[nodiscard]] double bessel_j_slope(int order, double x);

/// I1(x) exp(-x).
[[nodiscard]] double scaled_bessel_i1(double x);

/// (x/2) I0(x) / I1(x).
[[nodiscard]] Complex bessel_i_ratio(Complex x);

/// I_n(z) and K_n(z), in a form that holds any order and argument. A slope is the derivative by z.
struct ModifiedBessel {
  /// log(K exp(z)).
  Complex log_scaled_k;
  /// K' / K.
  Complex k_slope;
  /// I K.
  Complex i;
  /// I' K.
  Complex i_slope;
};

/// For n from 0 to `top`. z is not 0, and has no negative real part.
[[nodiscard]] std::vector<ModifiedBessel> modified_bessel(Complex z, std::size_t top);

/// x j_n(x) for n from 0 to `top`.
[[nodiscard]] std::vector<double> riccati_bessel(double x, std::size_t top);

/// x (j_n(x) - j y_n(x)) for n from 0 to `top`.
[[nodiscard]] std::vector<Complex> riccati_hankel(double x, std::size_t top);

}  // namespace shieldline
