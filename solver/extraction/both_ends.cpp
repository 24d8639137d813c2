// A sample that sits x further from port 1 than stated has S11 turned by -2 beta x, and S22 by as much the other way.

#include "solver/extraction/both_ends.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"
#include "solver/extraction/deembedding.hpp"

namespace shieldline {
namespace {

struct EndPair {
  double beta_per_m;
  Complex near;
  Complex far;
};

EndPair moved_back(const EndPair& ends, double shift_m) {
  const Complex turn = std::polar(1.0, 2 * ends.beta_per_m * shift_m);
  return {ends.beta_per_m, ends.near * turn, ends.far / turn};
}

/// The rms of S11 - S22, once the shift is undone.
double disagreement(const std::vector<EndPair>& all, double shift_m) {
  double sum = 0;
  for (const EndPair& ends : all) {
    const EndPair moved = moved_back(ends, shift_m);
    sum += std::norm(moved.near - moved.far);
  }
  return std::sqrt(sum / static_cast<double>(all.size()));
}

/// The shift near `shift_m` that best explains the phases, by least squares.
double refined_shift_m(const std::vector<EndPair>& all, double shift_m) {
  for (int pass = 0; pass < 3; ++pass) {
    double moment = 0;
    double weight = 1e-300;
    for (const EndPair& ends : all) {
      const EndPair moved = moved_back(ends, shift_m);
      const Complex product = moved.near * std::conj(moved.far);
      moment += std::abs(product) * ends.beta_per_m * std::arg(product);
      weight += std::abs(product) * square(ends.beta_per_m);
    }
    shift_m -= moment / (4 * weight);
  }
  return shift_m;
}

/// A quarter wave more gives the same phases at one frequency, and the other sign of the root. The band tells them
/// apart, and a further shift must explain clearly more than a nearer one.
double likeliest_shift_m(const std::vector<EndPair>& all) {
  std::vector<EndPair> few;
  for (std::size_t i = 0; i < all.size(); i += all.size() / 100 + 1) few.push_back(all[i]);
  double best_m = refined_shift_m(few, 0);
  double least = disagreement(few, best_m);
  double enough = 0;
  for (const EndPair& ends : few) enough += 0.01 * std::abs(ends.near) / static_cast<double>(few.size());
  for (int sixteenths = 1; sixteenths <= 320 && least > enough; ++sixteenths) {
    for (const int sign : {1, -1}) {
      const double shift_m = refined_shift_m(few, sign * sixteenths * pi / (8 * few.back().beta_per_m));
      const double own = disagreement(few, shift_m);
      if (own < 0.5 * least) std::tie(best_m, least) = std::pair(shift_m, own);
    }
  }
  return refined_shift_m(all, best_m);
}

void remark_on_ends(const std::vector<EndPair>& all, double shift_m, Warnings& warnings) {
  // About what a good calibration leaves.
  constexpr double plain_difference = 0.02;
  const double before = disagreement(all, 0);
  const double after = disagreement(all, shift_m);
  if (before <= plain_difference) return;
  if (after < 0.7 * before) {
    warnings.add(
        fmt::format("S11 and S22 disagree by {:.2g}, as if the sample sat {} {} port 1 than the offsets say; "
                    "sqrt(S11 S22) is used, which needs only their sum to be right",
                    before, with_unit(std::abs(shift_m), "m", 2), shift_m > 0 ? "further from" : "nearer to"));
  }
  if (after > 1.5 * plain_difference) {
    warnings.add(
        fmt::format("S11 and S22 disagree by {:.2g} wherever the sample is placed, so it is not symmetric, or the "
                    "data are that uncertain; the values are those of a uniform sample that reflects sqrt(S11 S22)",
                    after));
  }
}

}  // namespace

std::vector<Complex> face_reflections(const MeasuredData& data, double transverse2_per_m2, Warnings& warnings) {
  std::vector<Complex> reflections;
  for (std::size_t i = 0; i < data.xs.size(); ++i) reflections.push_back(value_of(data.s11, i));
  if (!has_far_end(data)) return reflections;

  std::vector<EndPair> all;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    all.push_back(
        {std::sqrt(square(wavenumber_per_m(data.xs[i])) - transverse2_per_m2), reflections[i], value_of(data.s22, i)});
  }
  const double shift_m = likeliest_shift_m(all);
  remark_on_ends(all, shift_m, warnings);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const EndPair moved = moved_back(all[i], shift_m);
    const Complex root = std::sqrt(all[i].near * all[i].far);
    reflections[i] = (root * std::conj(moved.near + moved.far)).real() < 0 ? -root : root;
  }
  return reflections;
}

}  // namespace shieldline
