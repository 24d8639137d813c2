#include "core/numerics/bessel.hpp"

#include <boost/math/special_functions/bessel.hpp>

#include <array>

namespace shieldline {
namespace {

using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// From this size of z on, Hankel's series reaches the last digit.
constexpr double hankel_series_from = 20;

/// K_n(z) exp(z) sqrt(2 z / pi), for a large z.
Complex hankel_series(int n, Complex z) {
  const Complex step = 1.0 / (8.0 * z);
  Complex term = 1;
  Complex sum = 1;
  for (int m = 1; m < 40 && std::norm(term) > 1e-34; ++m) {
    term *= step * ((4 * n * n - square(2 * m - 1)) / m);
    sum += term;
  }
  return sum;
}

/// K0(z) exp(z) and K1(z) exp(z).
std::array<Complex, 2> scaled_bessel_k(Complex z) {
  const double size = std::abs(z);
  if (size >= hankel_series_from) {
    const Complex root = std::sqrt(pi / (2.0 * z));
    return {root * hankel_series(0, z), root * hankel_series(1, z)};
  }
  Complex k0 = 0;
  Complex z_k1 = 0;
  if (size > 2) {
    // The integrals of exp(-s^2) / sqrt(2 z + s^2), and of that times z + s^2. The trapezoidal rule errs by 1e-15.
    for (int node = 0; node < 25; ++node) {
      const double s2 = square((node + 0.5) / 4);
      const Complex root = std::sqrt(2.0 * z + s2);
      const Complex term = std::conj(root) * (std::exp(-s2) / (2 * std::norm(root)));
      k0 += term;
      z_k1 += term * (z + s2);
    }
    return {k0, z_k1 / z};
  }
  // The power series of K0, and its derivative term by term.
  Complex logarithm = -std::log(z / 2.0) - std::numbers::egamma;
  Complex term = 1;
  for (int m = 0; std::norm(term) > 1e-36; ++m) {
    k0 += term * logarithm;
    z_k1 += term * (1.0 - 2.0 * m * logarithm);
    term *= z * z / square(2 * m + 2);
    logarithm += 1.0 / (m + 1);
  }
  return {k0 * std::exp(z), z_k1 / z * std::exp(z)};
}

/// I_(n+1)(z) / I_n(z) for n from 0 to `top`.
std::vector<Complex> bessel_i_steps(Complex z, std::size_t top) {
  std::vector<Complex> steps(top + 1);
  const double size = std::abs(z);
  const Complex inverse = 1.0 / z;
  const auto last = static_cast<double>(top);
  // Upward, an error grows by exp(n^2 Re(1 / z)) while n is well under |z|.
  if (size >= hankel_series_from + 2 * last && last * last * inverse.real() < 5) {
    const Complex back = Complex(0, z.imag() < 0 ? -1 : 1) * std::exp(-2.0 * z);
    steps[0] =
        (hankel_series(1, -z) - back * hankel_series(1, z)) / (hankel_series(0, -z) + back * hankel_series(0, z));
    for (std::size_t n = 1; n <= top; ++n) steps[n] = 1.0 / steps[n - 1] - 2 * static_cast<double>(n) * inverse;
    return steps;
  }
  // Wherever that fails, a start this high is forgotten on the way down.
  Complex step = 0;
  for (std::size_t n = 3 * top + 10 + static_cast<std::size_t>(2 * std::min(size, hankel_series_from)); n >= 1; --n) {
    step = 1.0 / (2 * static_cast<double>(n) * inverse + step);
    if (n <= top + 1) steps[n - 1] = step;
  }
  return steps;
}

}  // namespace

double bessel_j(int order, double x) { return boost::math::cyl_bessel_j(order, x, InDouble()); }

double bessel_j_slope(int order, double x) { return order * bessel_j(order, x) / x - bessel_j(order + 1, x); }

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

std::vector<ModifiedBessel> modified_bessel(Complex z, std::size_t top) {
  const std::vector<Complex> i_steps = bessel_i_steps(z, top);
  const auto [k0, k1] = scaled_bessel_k(z);
  const Complex inverse = 1.0 / z;
  Complex log_scaled_k = std::log(k0);
  Complex k_step = k1 / k0;
  std::vector<ModifiedBessel> orders(top + 1);
  for (std::size_t n = 0; n <= top; ++n) {
    const Complex over_z = static_cast<double>(n) * inverse;
    // I comes from the Wronskian. K grows with n, so its recurrence is stable upward.
    const Complex product = inverse / (k_step + i_steps[n]);
    orders[n] = {log_scaled_k, over_z - k_step, product, product * (over_z + i_steps[n])};
    log_scaled_k += Complex(std::log(std::abs(k_step)), std::arg(k_step));
    k_step = 1.0 / k_step + 2.0 * (over_z + inverse);
  }
  return orders;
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
