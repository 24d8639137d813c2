// Both methods find theta = gamma d in the sample, whose phase is known only to a whole number of turns: the branch.

#include "solver/extraction/extraction.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/numerics/median.hpp"

namespace shieldline {
namespace {

/// One frequency, with lengths in units of the sample's thickness.
struct SamplePoint {
  double frequency_hz;
  /// (k d)^2 and (kc d)^2, and gamma d of the empty line.
  double k2;
  double cut_off2;
  Complex empty;
  /// For Nicolson-Ross-Weir, theta; otherwise -ln S21. Its phase runs on smoothly from the lowest frequency.
  Complex delay;
  Complex reflection;
  /// S21 S12 - S11 S22, which does not depend on where in the line the sample is.
  std::optional<Complex> determinant;
  double s11_size;
};

struct Extracted {
  Complex theta;
  Complex eps;
  Complex mu = 1;
  /// Between the measured S-parameters and those that the values give.
  double misfit = 0;
};

Complex forward_root(Complex theta2) {
  const Complex theta = std::sqrt(theta2);
  // Noise may make the loss negative, and the wave must still run forward.
  return theta.imag() < -theta.real() ? -theta : theta;
}

struct SlabResponse {
  Complex delay;
  Complex s11;
  Complex determinant;
};

SlabResponse nonmagnetic_slab(Complex theta2, Complex empty) {
  const Complex theta = forward_root(theta2);
  const Complex odd = -expm1(-2.0 * theta) / 2.0;
  const Complex bracket = 1.0 - odd + odd * (theta / empty + empty / theta) / 2.0;
  const Complex s11 = odd * (empty / theta - theta / empty) / (2.0 * bracket);
  return {theta + std::log(bracket), s11, std::exp(-2.0 * theta) / (bracket * bracket) - s11 * s11};
}

/// Gauss and Newton's method on the two things that hold wherever the sample is, after Baker-Jarvis and others (1990).
Extracted solve_nonmagnetic(const SamplePoint& point, Complex delay, Complex theta2) {
  const auto residuals = [&](Complex at) {
    const SlabResponse slab = nonmagnetic_slab(at, point.empty);
    return std::pair(slab.delay - delay, point.determinant ? (slab.determinant - *point.determinant) / 2.0 : 0);
  };
  const auto size = [&](Complex at) { return std::norm(residuals(at).first) + std::norm(residuals(at).second); };
  for (int iteration = 0; iteration < 60; ++iteration) {
    const Complex nudge = 1e-6 * theta2;
    const auto [a, b] = residuals(theta2);
    const auto [next_a, next_b] = residuals(theta2 + nudge);
    const Complex slope_a = (next_a - a) / nudge;
    const Complex slope_b = (next_b - b) / nudge;
    Complex step = -(std::conj(slope_a) * a + std::conj(slope_b) * b) / (std::norm(slope_a) + std::norm(slope_b));
    const auto matters = [&] { return std::abs(step) > 1e-10 * std::abs(theta2); };
    while (matters() && !(size(theta2 + step) < std::norm(a) + std::norm(b))) step /= 4;
    if (!matters()) break;
    theta2 += step;
  }
  const double s11_misfit =
      std::isnan(point.s11_size) ? 0 : std::abs(nonmagnetic_slab(theta2, point.empty).s11) - point.s11_size;
  return {forward_root(theta2), (point.cut_off2 - theta2) / point.k2, 1, std::sqrt(size(theta2) + square(s11_misfit))};
}

Extracted values_on_branch(const SamplePoint& point, int branch, bool magnetic, const Extracted* neighbour) {
  const Complex delay = point.delay + Complex(0, 2 * pi * branch);
  if (magnetic) {
    const Complex mu = delay / point.empty * (1.0 + point.reflection) / (1.0 - point.reflection);
    return {delay, (point.cut_off2 - delay * delay) / (point.k2 * mu), mu};
  }
  Extracted best{.misfit = infinity};
  // From the frequency before; as if nothing were reflected; and as if the sample were a thin sheet.
  for (const Complex start : {neighbour != nullptr ? point.cut_off2 - point.k2 * neighbour->eps : Complex(no_value),
                              delay * delay, point.empty * (point.empty + 2.0 * expm1(delay - point.empty))}) {
    if (!std::isfinite(std::abs(start)) || best.misfit < 0.03) continue;
    if (const Extracted values = solve_nonmagnetic(point, delay, start); values.misfit < best.misfit) best = values;
  }
  return best;
}

SamplePoint point_at(const MeasuredData& data, std::size_t i, const Sample& sample) {
  SamplePoint point{data.xs[i], square(wavenumber_per_m(data.xs[i]) * sample.thickness_m),
                    sample.transverse2_per_m2 * square(sample.thickness_m)};
  point.empty = {0, std::sqrt(point.k2 - point.cut_off2)};
  point.s11_size = data.s11.db.empty() ? no_value : std::exp(data.s11.db[i] / db_per_neper);
  point.delay = {-data.s21.db[i] / db_per_neper, -data.s21.rad[i]};
  if (sample.magnetic) {
    const Complex s11 = value_of(data.s11, i);
    const Complex s21 = value_of(data.s21, i);
    const Complex b = 1.0 + s11 * s11 - s21 * s21;
    const Complex root = std::sqrt(b * b - 4.0 * s11 * s11);
    point.reflection = s11 == 0.0 ? 0 : 2.0 * s11 / (std::abs(b + root) >= std::abs(b - root) ? b + root : b - root);
    // T = S21 / (1 - S11 Gamma), which unlike the usual form keeps its digits when S21 is tiny.
    point.delay += std::log(1.0 - s11 * point.reflection);
  } else if (!data.s11.rad.empty() && !data.s12.rad.empty() && !data.s22.rad.empty() && data.s22.db[i] > -200) {
    point.determinant = value_of(data.s21, i) * value_of(data.s12, i) - value_of(data.s11, i) * value_of(data.s22, i);
  }
  return point;
}

std::vector<SamplePoint> points_of(const MeasuredData& data, const Sample& sample) {
  std::vector<SamplePoint> points;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    SamplePoint point = point_at(data, i, sample);
    if (!std::isfinite(std::abs(point.delay)) || (!points.empty() && point.frequency_hz == points.back().frequency_hz))
      continue;
    // The phase is expected to grow as it does in the empty line, at least.
    const double expected =
        points.empty() ? pi - 0.5 : points.back().delay.imag() + (point.empty - points.back().empty).imag();
    point.delay.imag(expected + wrapped_rad(point.delay.imag() - expected));
    points.push_back(point);
  }
  return points;
}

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

/// How unlike a real material the values on this branch are. One has no gain, and something about it is nearly
/// constant.
double unevenness(const std::vector<SamplePoint>& points, int branch, bool magnetic) {
  Picks picks;
  for (std::size_t i = 0; i < points.size(); i += points.size() / 40 + 1)
    picks.emplace_back(points[i], values_on_branch(points[i], branch, magnetic, nullptr));
  if (!magnetic) return unevenness_of_index(picks);
  const double gain = median_of(each_of(picks, [](const auto& pick) {
    const Extracted& values = pick.second;
    return std::abs(values.theta) * std::max({0.0, std::sin(std::arg(values.eps)), std::sin(std::arg(values.mu))});
  }));
  const double evenest = std::min(
      {unevenness_of_index(picks), unevenness_of(picks, &Extracted::eps), unevenness_of(picks, &Extracted::mu)});
  // Near a resonance noise alone shows as gain, so that counts for little.
  return evenest + gain / 10;
}

int find_branch(const std::vector<SamplePoint>& points, bool magnetic, Warnings& warnings) {
  // The phase's slope, the group delay, bounds the number of turns.
  const double span = points.back().frequency_hz / points[0].frequency_hz - 1;
  const double turns = span > 0 ? (points.back().delay - points[0].delay).imag() / span / (2 * pi) : 0;
  std::vector<std::pair<double, int>> scores;
  for (int branch = 0; branch <= std::clamp(turns + 2, 1.0, 300.0); ++branch)
    scores.emplace_back(unevenness(points, branch, magnetic) + 1e-6 * branch, branch);
  std::ranges::sort(scores);
  // With eps and mu both free, every branch fits the data, and a material that changes much may mislead.
  const double clear_ratio = magnetic ? 4 : 1.5;
  if (scores[1].first < clear_ratio * scores[0].first + 1e-4) {
    warnings.add(fmt::format(
        "the data hardly tell {} whole wavelengths in the sample from {}; if the values look wrong, try --branch {}",
        scores[0].second, scores[1].second, scores[1].second));
  }
  return scores[0].second;
}

}  // namespace

ExtractedMaterial extract_material(const MeasuredData& data, const Sample& sample, Warnings& warnings) {
  const std::vector<SamplePoint> points = points_of(data, sample);
  if (points.empty()) throw InputError(data.name + ": nothing goes through the sample, so there is nothing to extract");

  ExtractedMaterial material{.branch = sample.branch ? *sample.branch : find_branch(points, sample.magnetic, warnings)};
  std::vector<double> misfits;
  std::size_t resonant = 0;
  std::optional<Extracted> last;
  for (const SamplePoint& point : points) {
    const Extracted values = values_on_branch(point, material.branch, sample.magnetic, last ? &*last : nullptr);
    if (!std::isfinite(std::abs(values.eps) + std::abs(values.mu) + values.misfit)) continue;
    material.frequencies_hz.push_back(point.frequency_hz);
    material.eps.push_back(values.eps);
    material.mu.push_back(values.mu);
    misfits.push_back(values.misfit);
    resonant += sample.magnetic && values.theta.imag() > 2 && std::abs(std::sinh(values.theta)) < 0.2 ? 1 : 0;
    last = values;
  }
  if (misfits.empty())
    throw InputError(data.name + ": no material gives these data; check the fixture, the thickness and the offsets");

  if (misfits.size() < points.size())
    warnings.add(fmt::format("{} frequencies have no solution, and are left out", points.size() - misfits.size()));
  if (resonant > 0) {
    warnings.add(
        fmt::format("at {} frequencies the sample is near a whole number of half waves, where this method "
                    "magnifies errors; the non-magnetic one does not",
                    resonant));
  }
  if (median_of(misfits) > 0.06) {
    warnings.add(
        fmt::format("no non-magnetic sample gives these S-parameters, which are off by {:.2g}; check the "
                    "thickness and the offsets, or try --method nrw",
                    median_of(misfits)));
  }
  return material;
}

}  // namespace shieldline
