#include "solver/cavities/resonances.hpp"

#include <fmt/format.h>

#include "core/numerics/bessel.hpp"
#include "core/numerics/bessel_zeros.hpp"

namespace shieldline {
namespace {

void add_box_modes(const Vector3& size, double top_k, std::vector<Resonance>& found) {
  const auto along = [&](int index, std::size_t axis) { return index * pi / size.at(axis); };
  for (int m = 0; along(m, 0) <= top_k; ++m) {
    for (int n = 0; std::hypot(along(m, 0), along(n, 1)) <= top_k; ++n) {
      for (int p = m > 0 && n > 0 ? 0 : 1; m + n > 0 && std::hypot(along(m, 0), along(n, 1), along(p, 2)) <= top_k;
           ++p) {
        found.push_back({std::hypot(along(m, 0), along(n, 1), along(p, 2)), fmt::format("{} {} {}", m, n, p),
                         m > 0 && n > 0 && p > 0 ? 2 : 1});
      }
    }
  }
}

void add_round_modes(const Enclosure& enclosure, bool te, int n, double top_k, std::vector<Resonance>& found) {
  const bool sphere = enclosure.shape == Enclosure::Shape::sphere;
  const auto condition = [&](double x) {
    const std::vector<double> psi = riccati_bessel(x, n);
    return te ? psi[n] : psi[n - 1] - n * psi[n] / x;
  };
  const double top = top_k * enclosure.radius_m;
  int radial = 0;
  for (const double zero : sphere ? zeros_below(condition, n, top) : bessel_zeros(n, te, top)) {
    const std::string name = fmt::format("{} {} {}", te ? "TE" : "TM", n, ++radial);
    if (sphere) found.push_back({zero / enclosure.radius_m, name, 2 * n + 1});
    for (int p = te ? 1 : 0; !sphere && p * pi / enclosure.size[2] <= top_k; ++p) {
      found.push_back({std::hypot(zero / enclosure.radius_m, p * pi / enclosure.size[2]), fmt::format("{} {}", name, p),
                       n > 0 ? 2 : 1});
    }
  }
}

}  // namespace

std::vector<Resonance> resonances_below(const Enclosure& enclosure, double top_hz) {
  // They are gathered as wavenumbers.
  const double top_k = wavenumber_per_m(top_hz);
  std::vector<Resonance> found;
  if (enclosure.shape == Enclosure::Shape::box) add_box_modes(enclosure.size, top_k, found);
  for (int n = enclosure.shape == Enclosure::Shape::sphere ? 1 : 0;
       enclosure.shape != Enclosure::Shape::box && n < top_k * enclosure.radius_m; ++n) {
    for (const bool te : {true, false}) add_round_modes(enclosure, te, n, top_k, found);
  }
  std::erase_if(found, [&](const Resonance& mode) { return mode.frequency_hz > top_k; });
  for (Resonance& mode : found) mode.frequency_hz *= c0_m_per_s / (2 * pi);
  std::ranges::stable_sort(found, {}, &Resonance::frequency_hz);
  return found;
}

bool has_few_modes(const Enclosure& enclosure, double top_hz) {
  const double top_k = wavenumber_per_m(top_hz);
  return volume_m3(enclosure) * std::pow(top_k, 3) / (3 * pi * pi) < 30'000;
}

ModeSum mode_sum(const Enclosure& enclosure) {
  const double top_hz = 4.5 * first_resonance_hz(enclosure);
  if (!has_few_modes(enclosure, top_hz)) return nullptr;
  return [modes = resonances_below(enclosure, top_hz), top_k = wavenumber_per_m(top_hz), volume = volume_m3(enclosure)](
             double k, double q) {
    // Those above the list lie as densely as V K^2 / pi^2.
    const double x = k / top_k;
    double sum = volume / (2 * pi * pi * top_k) * (1 / (1 - x * x) + std::atanh(x) / x);
    for (const Resonance& mode : modes)
      sum += mode.fields / (square(square(wavenumber_per_m(mode.frequency_hz)) - k * k) + square(k * k / q));
    return sum;
  };
}

}  // namespace shieldline
