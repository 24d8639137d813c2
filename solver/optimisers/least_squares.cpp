#include "solver/optimisers/least_squares.hpp"

#include <Eigen/Cholesky>

namespace shieldline {
namespace {

Eigen::VectorXd residual_vector(const Residuals& residuals, const Candidate& candidate) {
  const std::vector<double> values = residuals(candidate);
  return Eigen::Map<const Eigen::VectorXd>(values.data(), std::ssize(values));
}

/// The ends of a small step along one coordinate, within its bounds.
std::pair<double, double> bracket_of(double at) { return {std::max(0.0, at - 1e-6), std::min(1.0, at + 1e-6)}; }

Eigen::MatrixXd jacobian_at(const Residuals& residuals, const Candidate& candidate, Eigen::Index rows) {
  Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(rows, std::ssize(candidate.coordinates));
  for (Eigen::Index i = 0; i < slopes.cols(); ++i) {
    Candidate below = candidate;
    Candidate above = candidate;
    std::tie(below.coordinates[i], above.coordinates[i]) = bracket_of(candidate.coordinates[i]);
    const Eigen::VectorXd low = residual_vector(residuals, below);
    const Eigen::VectorXd high = residual_vector(residuals, above);
    if (low.size() == rows && high.size() == rows)
      slopes.col(i) = (high - low) / (above.coordinates[i] - below.coordinates[i]);
  }
  return slopes;
}

/// With so few columns, Eigen's blocked product would add nothing but time to the build.
Eigen::MatrixXd normal_matrix(const Eigen::MatrixXd& slopes) { return slopes.transpose().lazyProduct(slopes); }

void add_uncertainty(Estimate& estimate, const FreeValues& space, const Eigen::MatrixXd& slopes) {
  const Eigen::VectorXd sizes = slopes.colwise().norm().cwiseMax(1e-150);
  Eigen::MatrixXd normal = normal_matrix(slopes * sizes.cwiseInverse().asDiagonal());
  // Values that the data cannot tell apart then get a huge variance, and not a singular matrix.
  normal.diagonal().array() += 1e-13;
  const Eigen::LDLT<Eigen::MatrixXd> factors(normal);
  Eigen::MatrixXd inverse(normal.rows(), normal.cols());
  for (Eigen::Index i = 0; i < normal.cols(); ++i)
    inverse.col(i) = factors.solve(Eigen::VectorXd::Unit(normal.cols(), i));
  const auto rows = static_cast<double>(slopes.rows());
  const double scatter = estimate.rms * std::sqrt(rows / std::max(1.0, rows - static_cast<double>(slopes.cols())));
  for (Eigen::Index i = 0; i < slopes.cols(); ++i) {
    const auto [low, high] = bracket_of(estimate.candidate.coordinates[i]);
    const double per_coordinate = (space.value_at(i, high) - space.value_at(i, low)) / (high - low);
    const bool idle = sizes[i] < 1e-7;
    estimate.std_errors.push_back(
        idle || inverse(i, i) > 1e11 ? infinity : scatter * std::sqrt(inverse(i, i)) / sizes[i] * per_coordinate);
    if (idle) estimate.confused.emplace_back(i, i);
    for (Eigen::Index k = 0; k < i; ++k) {
      if (square(inverse(i, k)) > square(0.999) * inverse(i, i) * inverse(k, k)) estimate.confused.emplace_back(k, i);
    }
  }
}

}  // namespace

Estimate least_squares(const FreeValues& space, const Residuals& residuals, Candidate start) {
  Estimate estimate{std::move(start)};
  std::vector<double>& x = estimate.candidate.coordinates;
  Eigen::VectorXd r = residual_vector(residuals, estimate.candidate);
  if (r.size() == 0) return estimate;
  // Eigen's own version of the method knows no bounds.
  double damping = 1e-6;
  for (int iteration = 0; iteration < 60 && damping < 1e8 && !x.empty(); ++iteration) {
    Eigen::MatrixXd slopes = jacobian_at(residuals, estimate.candidate, r.size());
    for (Eigen::Index i = 0; i < slopes.cols(); ++i) {
      if (x[i] == (slopes.col(i).dot(r) > 0 ? 0 : 1)) slopes.col(i).setZero();
    }
    Eigen::MatrixXd normal = normal_matrix(slopes);
    normal.diagonal() = (1 + damping) * normal.diagonal().cwiseMax(1e-30);
    const Eigen::VectorXd step = normal.ldlt().solve(slopes.transpose().lazyProduct(r));
    Candidate next = estimate.candidate;
    for (std::size_t i = 0; i < x.size(); ++i)
      next.coordinates[i] = std::clamp(x[i] - step[static_cast<Eigen::Index>(i)], 0.0, 1.0);
    if (!(step.norm() > 1e-13)) break;
    const Eigen::VectorXd trial = residual_vector(residuals, next);
    const bool better = trial.size() == r.size() && trial.norm() < r.norm();
    damping *= better ? 0.1 : 100;
    if (better) std::tie(x, r) = std::pair(next.coordinates, trial);
  }
  estimate.rms = r.norm() / std::sqrt(r.size());
  if (!x.empty()) add_uncertainty(estimate, space, jacobian_at(residuals, estimate.candidate, r.size()));
  return estimate;
}

}  // namespace shieldline
