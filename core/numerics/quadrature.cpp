#include "core/numerics/quadrature.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/special_functions/legendre.hpp>

#include <optional>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

// Boost's own adaptive routine takes one value at a time, so only its rules are used.
using Kronrod = boost::math::quadrature::gauss_kronrod<double, 15>;
using Gauss = boost::math::quadrature::gauss<double, 7>;

struct Interval {
  double from;
  double to;
  std::vector<Complex> sums;
  std::vector<Complex> errors;
};

Interval evaluated(const Spectrum& spectrum, double from, double to, std::size_t first, std::size_t count) {
  heed_stop();
  const std::size_t size = count * spectrum.floors.size();
  Interval interval{from, to, std::vector<Complex>(size), std::vector<Complex>(size)};
  const double half = (to - from) / 2;
  for (int node = -7; node <= 7; ++node) {
    const std::size_t k = std::abs(node);
    const double x = from + half * (1 + std::copysign(Kronrod::abscissa().at(k), node));
    const double weight = half * Kronrod::weights().at(k);
    const double excess = weight - (k % 2 == 0 ? half * Gauss::weights().at(k / 2) : 0);
    const std::vector<Complex> values = spectrum.integrand(x, first, count);
    for (std::size_t i = 0; i < size; ++i) {
      interval.sums[i] += weight * values[i];
      interval.errors[i] += excess * values[i];
    }
  }
  return interval;
}

std::optional<std::vector<Complex>> refined(const Spectrum& spectrum, std::size_t first, std::size_t count) {
  const std::size_t most_intervals = count > 1 ? 200 : 40'000;
  std::vector<Interval> intervals;
  for (std::size_t i = 1; i < spectrum.breaks.size(); ++i) {
    intervals.push_back(evaluated(spectrum, spectrum.breaks[i - 1], spectrum.breaks[i], first, count));
  }
  for (int pass = 0; pass < 50 && intervals.size() <= most_intervals; ++pass) {
    std::vector<Complex> totals(intervals.front().sums.size());
    for (const Interval& interval : intervals)
      std::ranges::transform(totals, interval.sums, totals.begin(), std::plus());
    const auto is_rough = [&](const Interval& interval) {
      for (std::size_t i = 0; i < totals.size(); ++i) {
        const double size = std::max(std::abs(totals[i]), spectrum.floors[i % spectrum.floors.size()]);
        if (!(std::abs(interval.errors[i]) <= 1e-7 * size)) return true;
      }
      return false;
    };
    const std::size_t before = intervals.size();
    for (std::size_t i = 0; i < before; ++i) {
      if (!is_rough(intervals[i])) continue;
      const double middle = (intervals[i].from + intervals[i].to) / 2;
      intervals.push_back(evaluated(spectrum, middle, intervals[i].to, first, count));
      intervals[i] = evaluated(spectrum, intervals[i].from, middle, first, count);
    }
    if (intervals.size() == before) return totals;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Abscissa> gauss_legendre(int points) {
  std::vector<Abscissa> rule;
  for (const double zero : boost::math::legendre_p_zeros<double>(points)) {
    const double weight = 1 / ((1 - zero * zero) * square(boost::math::legendre_p_prime(points, zero)));
    rule.push_back({(1 + zero) / 2, weight});
    if (zero > 0) rule.insert(rule.begin(), {(1 - zero) / 2, weight});
  }
  return rule;
}

std::vector<Complex> integrate(const Spectrum& spectrum, std::size_t frequencies) {
  constexpr std::size_t together = 32;
  std::vector<Complex> all;
  const auto add = [&](std::size_t first, std::size_t count) {
    const std::optional<std::vector<Complex>> totals = refined(spectrum, first, count);
    if (totals) all.insert(all.end(), totals->begin(), totals->end());
    return totals.has_value();
  };
  for (std::size_t first = 0; first < frequencies; first += together) {
    const std::size_t count = std::min(together, frequencies - first);
    if (count > 1 && add(first, count)) continue;
    // Each frequency has sharp resonances of its own, so sharing nodes no longer pays.
    for (std::size_t i = first; i < first + count; ++i) {
      if (add(i, 1)) continue;
      throw EngineError(
          "the sum over the source's waves did not converge, since the wall resonates or guides a wave with almost no "
          "loss; give its layers their real loss, or lower the frequency");
    }
  }
  return all;
}

}  // namespace shieldline
