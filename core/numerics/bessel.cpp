#include "core/numerics/bessel.hpp"

#include <boost/math/special_functions/bessel.hpp>

namespace shieldline {
namespace {

using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

double bessel_j1(double x) { return boost::math::cyl_bessel_j(1, x, InDouble()); }

double scaled_bessel_i1(double x) {
  if (x > 600) return (1 - (3.0 / 8 + 15.0 / 128 / x) / x) / std::sqrt(2 * pi * x);
  return boost::math::cyl_bessel_i(1, x, InDouble()) * std::exp(-x);
}

Complex bessel_i_ratio(Complex x) {
  if (std::abs(x) > 200) return x / 2.0 + 0.25 + (3.0 / 16 + (3.0 / 16 + 63.0 / 256 / x) / x) / x;
  // 1 + y / (2 + y / (3 + ...)) with y = x^2 / 4. Boost has these functions for real arguments only.
  const int terms = 12 + static_cast<int>(std::abs(x));
  Complex fraction = terms;
  for (int term = terms - 1; term >= 1; --term) fraction = static_cast<double>(term) + x * x / (4.0 * fraction);
  return fraction;
}

std::vector<double> riccati_bessel(double x, std::size_t top) {
  // The ratios of neighbours are stable downward. The first two orders have closed forms, of which the larger is used.
  std::vector<double> psi(top + 1);
  double ratio = 0;
  for (std::size_t n = top + 20 + static_cast<std::size_t>(x + 6 * std::cbrt(x)); n >= 1; --n) {
    ratio = 1 / (static_cast<double>(2 * n + 1) / x - ratio);
    if (n <= top) psi[n] = ratio;
  }
  psi[0] = std::sin(x);
  psi[1] = std::abs(psi[1]) < 1 ? psi[0] * psi[1] : std::sin(x) / x - std::cos(x);
  for (std::size_t n = 2; n <= top; ++n) psi[n] *= psi[n - 1];
  return psi;
}

std::vector<Complex> riccati_hankel(double x, std::size_t top) {
  constexpr Complex unit_j(0, 1);
  // It grows with n, so its recurrence is stable upward.
  std::vector<Complex> xi{unit_j * std::polar(1.0, -x), (unit_j / x - 1.0) * std::polar(1.0, -x)};
  for (std::size_t n = 1; n < top; ++n) xi.push_back(static_cast<double>(2 * n + 1) / x * xi[n] - xi[n - 1]);
  return xi;
}

}  // namespace shieldline
