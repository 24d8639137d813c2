// The yardstick: the ten layers of ten-layers.toml by a plain std::complex loop, as anyone would first write it. It
// carries one (V, I) vector, which is half the work of a matrix product. It prints the least and the greatest SE.

#include <algorithm>
#include <complex>
#include <cstdio>
#include <cstdlib>
#include <numbers>

int main(int argc, char** argv) {
  using Complex = std::complex<double>;
  constexpr double mu0 = 1.25663706212e-6;
  constexpr double eta0 = mu0 * 299792458;
  constexpr double eps0 = mu0 / (eta0 * eta0);
  const long points = argc > 1 ? std::atol(argv[1]) : 4'000'000;

  double least_db = 1e300;
  double most_db = 0;
  for (long point = 0; point < points; ++point) {
    const double omega =
        2 * std::numbers::pi * 1e6 * std::pow(1e4, static_cast<double>(point) / static_cast<double>(points - 1));
    Complex v = eta0;
    Complex i = 1;
    for (int layer = 10; layer >= 1; --layer) {
      const Complex z(0, omega * mu0 * (1 + 0.1 * layer));
      const Complex y(0.05 * layer, omega * eps0 * (1.5 + layer));
      const Complex gamma = std::sqrt(z * y);
      const Complex impedance = z / gamma;
      const Complex growth = std::exp(gamma * (1e-3 * layer));
      const Complex decay = 1.0 / growth;
      const Complex front_v = (growth + decay) / 2.0 * v + impedance * (growth - decay) / 2.0 * i;
      i = (growth - decay) / 2.0 / impedance * v + (growth + decay) / 2.0 * i;
      v = front_v;
    }
    const double se_db = 10 * std::log10(std::norm((v + eta0 * i) / (2 * eta0)));
    least_db = std::min(least_db, se_db);
    most_db = std::max(most_db, se_db);
  }
  std::printf("min_se_db,max_se_db\n%.15g,%.15g\n", least_db, most_db);
}
