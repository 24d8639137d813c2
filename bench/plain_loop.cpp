// The yardstick: the ten layers of ten-layers.toml by a careful std::complex loop. It carries one (V, I) vector, and
// takes one root and one exponential for each layer. It prints the least and the greatest SE.

#include <algorithm>
#include <complex>
#include <cstdio>
#include <cstdlib>
#include <numbers>

int main(int argc, char** argv) {
  using Complex = std::complex<double>;
  constexpr double c0 = 299792458;
  constexpr double eta0 = 1.25663706212e-6 * c0;
  constexpr double sin2 = 0.25;
  // Impedances are in units of eta0.
  const double source = 1 / std::sqrt(1 - sin2);
  const long points = argc > 1 ? std::atol(argv[1]) : 1'000'000;

  double least_db = 1e300;
  double most_db = 0;
  for (long point = 0; point < points; ++point) {
    const double k =
        2 * std::numbers::pi * 1e6 / c0 * std::pow(1e4, static_cast<double>(point) / static_cast<double>(points - 1));
    Complex v = source;
    Complex i = 1;
    for (int layer = 10; layer >= 1; --layer) {
      const double sigma = layer % 2 == 0 ? layer : 0.01 * layer;
      const Complex gamma_over_k = std::sqrt(Complex(sin2 - (1.7 + 0.3 * layer), sigma * eta0 / k));
      const Complex admittance(gamma_over_k.imag(), -gamma_over_k.real());
      const Complex growth = std::exp(gamma_over_k * (k * (0.3e-3 + 0.2e-3 * layer)));
      const Complex decay = std::conj(growth) / std::norm(growth);
      const Complex cosh = 0.5 * (growth + decay);
      const Complex sinh = 0.5 * (growth - decay);
      const Complex front_v = cosh * v + sinh * i * std::conj(admittance) / std::norm(admittance);
      i = sinh * admittance * v + cosh * i;
      v = front_v;
    }
    const double se_db = 10 * std::log10(std::norm((v + source * i) / (2 * source)));
    least_db = std::min(least_db, se_db);
    most_db = std::max(most_db, se_db);
  }
  std::printf("min_se_db,max_se_db\n%.15g,%.15g\n", least_db, most_db);
}
