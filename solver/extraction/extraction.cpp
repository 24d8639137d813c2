#include "solver/extraction/extraction.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/numerics/median.hpp"
#include "core/system/stop.hpp"
#include "solver/extraction/both_ends.hpp"
#include "solver/extraction/branch.hpp"
#include "solver/extraction/deembedding.hpp"

namespace shieldline {
namespace {

/// Nicolson, Ross and Weir's step from S11 and S21 to the reflection of one face, Gamma, and the one pass, T.
void split_off_faces(SamplePoint& point, Complex s11, Complex s21) {
  if (s11 == 0.0) return;
  const Complex b = 1.0 + s11 * s11 - s21 * s21;
  // b^2 - 4 S11^2 in factors, which keep their digits for a metal.
  const Complex root = std::sqrt((1.0 - s11 - s21) * (1.0 - s11 + s21) * (1.0 + s11 - s21) * (1.0 + s11 + s21));
  point.reflection = 2.0 * s11 / (std::abs(b + root) >= std::abs(b - root) ? b + root : b - root);
  // The other root is 1 / Gamma, with 1 / T. Where the face reflects all, only the decay inside tells which is meant.
  const auto growth = [&](Complex reflection) { return std::abs(reflection / (1.0 - s11 * reflection)); };
  if (std::abs(point.reflection) > 0.98 && growth(1.0 / point.reflection) < growth(point.reflection))
    point.reflection = 1.0 / point.reflection;
  // T = S21 / (1 - S11 Gamma), which unlike the usual form keeps its digits when S21 is tiny.
  point.delay += std::log(1.0 - s11 * point.reflection);
}

SamplePoint point_at(const MeasuredData& data, std::size_t i, const Sample& sample) {
  SamplePoint point{data.xs[i], square(wavenumber_per_m(data.xs[i]) * sample.thickness_m),
                    sample.transverse2_per_m2 * square(sample.thickness_m)};
  point.empty = {0, std::sqrt(point.k2 - point.cut_off2)};
  point.s11_size = data.s11.db.empty() ? no_value : field_ratio(data.s11.db[i]);
  point.delay = {-data.s21.db[i] / db_per_neper, -data.s21.rad[i]};
  return point;
}

std::vector<SamplePoint> points_of(const MeasuredData& data, const Sample& sample, Warnings& warnings) {
  const std::vector<Complex> reflections =
      sample.magnetic ? face_reflections(data, sample.transverse2_per_m2, warnings) : std::vector<Complex>();
  const bool all_four = has_far_end(data) && !data.s12.rad.empty();
  std::vector<SamplePoint> points;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    heed_stop();
    SamplePoint point = point_at(data, i, sample);
    if (sample.magnetic) {
      split_off_faces(point, reflections[i], value_of(data.s21, i));
    } else if (all_four) {
      point.determinant = value_of(data.s21, i) * value_of(data.s12, i) - value_of(data.s11, i) * value_of(data.s22, i);
    }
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

/// In a good conductor mu shows only in what S11 lacks of a short's, and noise then scatters it from point to point.
bool is_swamped(const std::vector<SamplePoint>& points, const std::vector<Complex>& mu) {
  std::vector<double> changes{0};
  for (std::size_t i = 1; i < mu.size(); ++i) changes.push_back(std::abs(mu[i] / mu[i - 1] - 1.0));
  return median_of(changes) > 0.1 &&
         median_of(each_of(points, [](const SamplePoint& point) { return std::abs(point.reflection); })) > 0.9;
}

}  // namespace

ExtractedMaterial extract_material(const MeasuredData& data, const Sample& sample, Warnings& warnings) {
  const std::vector<SamplePoint> points = points_of(data, sample, warnings);
  if (points.empty()) throw InputError(data.name + ": nothing goes through the sample, so there is nothing to extract");

  const int branch = find_branch(points, sample.magnetic, sample.branch, warnings);
  ExtractedMaterial material{.branch = std::max(branch, 0)};
  std::vector<double> misfits;
  std::size_t resonant = 0;
  std::optional<Extracted> last;
  for (const SamplePoint& point : points) {
    const Extracted values = values_on_branch(point, branch, sample.magnetic, last ? &*last : nullptr);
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
  if (sample.magnetic && is_swamped(points, material.mu)) {
    warnings.add(
        "the sample reflects so well that noise swamps its mu, and may spoil its eps too; for a conductor leave out "
        "--method nrw, or hold mu_r constant in `fit`");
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
