#include "solver/extraction/branch.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "core/numerics/median.hpp"

namespace shieldline {
namespace {

using Picks = std::vector<std::pair<SamplePoint, Extracted>>;

/// How far the phases are from those of one constant index of refraction, in radians.
double unevenness_of_index(const Picks& picks) {
  const double index2 = median_of(each_of(picks, [](const auto& pick) {
    return (pick.first.cut_off2 + square(pick.second.theta.imag())) / pick.first.k2;
  }));
  return median_of(each_of(picks, [&](const auto& pick) {
    const auto& [point, values] = pick;
    return std::abs(values.theta.imag() - std::sqrt(std::max(0.0, index2 * point.k2 - point.cut_off2))) +
           3 * values.misfit;
  }));
}

/// The same for eps or mu alone. A wrong branch scales both as it does theta.
double unevenness_of(const Picks& picks, Complex Extracted::*property) {
  const Complex usual(median_of(each_of(picks, [&](const auto& pick) { return (pick.second.*property).real(); })),
                      median_of(each_of(picks, [&](const auto& pick) { return (pick.second.*property).imag(); })));
  return median_of(each_of(
      picks, [&](const auto& pick) { return std::abs(pick.second.theta * (pick.second.*property / usual - 1.0)); }));
}

/// The same for theta as a whole, against a constant eps' and a constant eps'' or conductivity.
double unevenness_of_law(const Picks& picks, bool conducts) {
  const auto scale = [&](const SamplePoint& point) { return conducts ? point.frequency_hz : 1; };
  const double real = median_of(each_of(picks, [](const auto& pick) { return pick.second.eps.real(); }));
  const double loss =
      median_of(each_of(picks, [&](const auto& pick) { return pick.second.eps.imag() * scale(pick.first); }));
  return median_of(each_of(picks, [&](const auto& pick) {
    const auto& [point, values] = pick;
    const Complex theta = std::sqrt(point.cut_off2 - point.k2 * Complex(real, loss / scale(point)));
    return std::min(std::abs(values.theta - theta), std::abs(values.theta + theta)) + 3 * values.misfit;
  }));
}

/// How unlike a real material the values on this branch are. One has no gain, and something about it is nearly
/// constant.
double unevenness(const std::vector<SamplePoint>& points, int branch, bool magnetic) {
  Picks picks;
  for (std::size_t i = 0; i < points.size(); i += points.size() / 40 + 1)
    picks.emplace_back(points[i], values_on_branch(points[i], branch, magnetic, nullptr));
  if (!magnetic) {
    // The phase in a thick conductor, less a few turns, is nearly that of a constant index. Its loss shows that up.
    const double law = std::min(unevenness_of_law(picks, false), unevenness_of_law(picks, true));
    return std::min(law, std::lerp(unevenness_of_index(picks), law, 0.2));
  }
  const double gain = median_of(each_of(picks, [](const auto& pick) {
    const Extracted& values = pick.second;
    return std::abs(values.theta) * std::max({0.0, std::sin(std::arg(values.eps)), std::sin(std::arg(values.mu))});
  }));
  const double evenest = std::min(
      {unevenness_of_index(picks), unevenness_of(picks, &Extracted::eps), unevenness_of(picks, &Extracted::mu)});
  // Near a resonance noise alone shows as gain, so that counts for little.
  return evenest + gain / 10;
}

}  // namespace

int find_branch(const std::vector<SamplePoint>& points, bool magnetic, std::optional<int> wavelengths,
                Warnings& warnings) {
  if (wavelengths.value_or(0) != 0) return wavelengths.value_or(0);
  // The phase's slope, the group delay, bounds the number of turns. In a conductor the loss in nepers does.
  const double span = points.back().frequency_hz / points[0].frequency_hz - 1;
  const double slope_rad = span > 0 ? (points.back().delay - points[0].delay).imag() / span : 0;
  const double most =
      wavelengths ? 0 : std::clamp(std::max(slope_rad, points[0].delay.real()) / (2 * pi) + 2, 1.0, 300.0);
  std::vector<std::pair<double, int>> scores;
  for (int branch = points[0].delay.imag() > pi ? -1 : 0; branch <= most; ++branch)
    scores.emplace_back(unevenness(points, branch, magnetic) + 1e-6 * std::abs(branch), branch);
  std::ranges::sort(scores);
  // With eps and mu both free, every branch fits the data, and a material that changes much may mislead.
  const double clear_ratio = magnetic ? 4 : 1.5;
  const int best = scores[0].second;
  if (scores.size() < 2 || scores[1].first >= clear_ratio * scores[0].first + 1e-4) return best;
  const int next = scores[1].second;
  if (std::max(best, next) == 0) {
    warnings.add(
        "the data hardly tell a phase lead, as of a negative eps, from most of a wavelength in the sample; if the "
        "values look wrong, measure a thinner one");
  } else {
    warnings.add(fmt::format(
        "the data hardly tell {0} whole wavelengths in the sample from {1}; if the values look wrong, try --branch {1}",
        std::max(best, 0), std::max(next, 0)));
  }
  return best;
}

}  // namespace shieldline
