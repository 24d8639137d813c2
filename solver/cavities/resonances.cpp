#include "solver/cavities/resonances.hpp"

#include <boost/math/tools/roots.hpp>
#include <fmt/core.h>

#include "core/numerics/bessel.hpp"

namespace shieldline {
namespace {

/// The zeros of a Bessel function or its slope, which lie about pi apart, from its order on.
std::vector<double> zeros_below(const std::function<double(double)>& function, double order, double top) {
  std::vector<double> zeros;
  for (int step = 0; order + 0.5 + step < top; ++step) {
    const double from = order + 0.5 + step;
    if (function(from) * function(from + 1) > 0) continue;
    zeros.push_back(
        boost::math::tools::bisect(function, from, from + 1, boost::math::tools::eps_tolerance<double>()).first);
  }
  return zeros;
}

void add_box_modes(const Vector3& size, double top_k, std::vector<Resonance>& found) {
  const auto along = [&](int index, std::size_t axis) { return index * pi / size.at(axis); };
  for (int m = 0; along(m, 0) <= top_k; ++m) {
    for (int n = 0; std::hypot(along(m, 0), along(n, 1)) <= top_k; ++n) {
      for (int p = m > 0 && n > 0 ? 0 : 1; m + n > 0 && std::hypot(along(m, 0), along(n, 1), along(p, 2)) <= top_k;
           ++p) {
        found.push_back({std::hypot(along(m, 0), along(n, 1), along(p, 2)), fmt::format("{} {} {}", m, n, p)});
      }
    }
  }
}

void add_round_modes(const Enclosure& enclosure, bool te, int n, double top_k, std::vector<Resonance>& found) {
  const bool sphere = enclosure.shape == Enclosure::Shape::sphere;
  const auto condition = [&](double x) {
    if (!sphere) return te ? n * std::cyl_bessel_j(n, x) / x - std::cyl_bessel_j(n + 1, x) : std::cyl_bessel_j(n, x);
    const std::vector<double> psi = riccati_bessel(x, n);
    return te ? psi[n] : psi[n - 1] - n * psi[n] / x;
  };
  int radial = 0;
  for (const double zero : zeros_below(condition, n, top_k * enclosure.radius_m)) {
    const std::string name = fmt::format("{} {} {}", te ? "TE" : "TM", n, ++radial);
    if (sphere) found.push_back({zero / enclosure.radius_m, name});
    for (int p = te ? 1 : 0; !sphere && p * pi / enclosure.size[2] <= top_k; ++p) {
      found.push_back(
          {std::hypot(zero / enclosure.radius_m, p * pi / enclosure.size[2]), fmt::format("{} {}", name, p)});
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

}  // namespace shieldline
