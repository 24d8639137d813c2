#include "solver/apertures/static_kernel.hpp"

#include <boost/math/special_functions/legendre.hpp>

#include "core/numerics/quadrature.hpp"
#include "solver/apertures/dense.hpp"

namespace shieldline {
namespace {

/// Offsets from 0 to 2, which crowd together at 0, where the kernel is singular.
const std::vector<Abscissa>& offsets() {
  static const std::vector<Abscissa> rule = [] {
    std::vector<Abscissa> crowded = gauss_legendre(40);
    for (auto& [z, weight] : crowded) std::tie(z, weight) = std::pair(2 * std::pow(z, 4), 8 * std::pow(z, 3) * weight);
    return crowded;
  }();
  return rule;
}

/// The correlation of T_i / sqrt(1 - x^2) with the same of T_j, for i and j below `count`, at each offset either way
/// and times its weight: a row for each i + count j.
Eigen::MatrixXd correlations(int count) {
  static const std::vector<Abscissa> rule = gauss_legendre(48);
  Eigen::MatrixXd table(count * count, offsets().size());
  Eigen::ArrayXd x(rule.size());
  Eigen::VectorXd weights(x.size());
  Eigen::MatrixXd first(count, x.size());
  Eigen::MatrixXd second(count, x.size());
  for (Eigen::Index column = 0; column < table.cols(); ++column) {
    const auto [d, of_offset] = offsets()[column];
    // Over half the overlap, with 1 - x = d sinh^2 u, which takes away both roots at that end.
    const double top = std::asinh(std::sqrt((1 - d / 2) / d));
    for (Eigen::Index i = 0; i < x.size(); ++i) {
      x[i] = 1 - d * square(std::sinh(top * rule[i].x));
      weights[i] = 2 * top * rule[i].weight * of_offset / std::sqrt((1 + x[i]) * (1 + x[i] - d));
    }
    for (int n = 0; n < count; ++n) {
      first.row(n) = chebyshev(n, x);
      second.row(n) = chebyshev(n, x - d);
    }
    const Eigen::MatrixXd half = times(first * weights.asDiagonal(), second.transpose());
    for (int j = 0; j < count; ++j) {
      for (int i = 0; i < count; ++i)
        table(i + count * j, column) = (i + j) % 2 == 0 ? 2 * (half(i, j) + half(j, i)) : 0;
    }
  }
  return table;
}

}  // namespace

Eigen::ArrayXd chebyshev(int n, const Eigen::ArrayXd& x) {
  Eigen::ArrayXd before = x;
  Eigen::ArrayXd value = Eigen::ArrayXd::Ones(x.size());
  for (int i = 0; i < n; ++i) {
    before = 2 * x * value - before;
    value.swap(before);
  }
  return value;
}

/// The spherical harmonics that are even about the disc are the kernel's eigenfunctions.
Eigen::MatrixXd disc_kernel(double radius_m, int degree, const PortSamples& samples) {
  const Eigen::Index points = samples.x.size();
  Eigen::MatrixXd kernel = Eigen::MatrixXd::Zero(points, points);
  Eigen::MatrixXd harmonic(points, 2);
  const auto ratio = [](int n) { return std::tgamma((n + 1) / 2.0) / std::tgamma(n / 2.0 + 1); };
  for (int l = 0; l <= degree; ++l) {
    for (int m = l % 2; m <= l; m += 2) {
      for (Eigen::Index i = 0; i < points; ++i) {
        const Complex at(samples.x[i], samples.y[i]);
        const double size = boost::math::legendre_p(l, m, std::sqrt(1 - std::norm(at)));
        harmonic.row(i) << size * std::cos(m * std::arg(at)), size * std::sin(m * std::arg(at));
      }
      const double norm = (m == 0 ? 1 : 2) * (2 * l + 1) / (2 * pi) * std::tgamma(l - m + 1) / std::tgamma(l + m + 1);
      add_outer(kernel, harmonic, Eigen::Vector2d::Constant(norm * ratio(l + m) * ratio(l - m) / (4 * radius_m)));
    }
  }
  return symmetric(kernel);
}

Eigen::MatrixXd rectangle_kernel(double a_m, double b_m, const ApertureOrder& order, const PortSamples& samples) {
  const int along = order.along + 2;
  const int across = order.across + 2;
  Eigen::MatrixXd at_offsets(offsets().size(), offsets().size());
  for (Eigen::Index j = 0; j < at_offsets.cols(); ++j) {
    for (Eigen::Index i = 0; i < at_offsets.rows(); ++i)
      at_offsets(i, j) = 1 / (4 * pi * std::sqrt(square(a_m * offsets()[i].x) + square(b_m * offsets()[j].x)));
  }
  const Eigen::MatrixXd pairs = sandwich(correlations(along), at_offsets, correlations(across));

  // From the samples to the coefficients of T_i(x) T_j(y), and the kernel between those.
  Eigen::MatrixXd analysis(along * across, samples.x.size());
  Eigen::MatrixXd between(analysis.rows(), analysis.rows());
  for (int row = 0; row < analysis.rows(); ++row) {
    const int i = row % along;
    const int j = row / along;
    analysis.row(row) =
        (i > 0 ? 2 : 1) * (j > 0 ? 2 : 1) / (pi * pi) * chebyshev(i, samples.x) * chebyshev(j, samples.y);
    for (int other = 0; other < between.cols(); ++other)
      between(row, other) = pairs(i + along * (other % along), j + across * (other / along));
  }
  analysis.transposeInPlace();
  return sandwich(analysis, between, analysis);
}

}  // namespace shieldline
