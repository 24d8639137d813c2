#pragma once

// The products and solves of dense matrices that a box needs, all by one vector kernel. As plain functions they are
// also compiled once, where Eigen's expressions would double the time of a build.

#include <Eigen/Core>

namespace shieldline {

[[nodiscard]] Eigen::MatrixXd times(const Eigen::MatrixXd& a, const Eigen::MatrixXd& b);
[[nodiscard]] Eigen::MatrixXcd complex_times(const Eigen::MatrixXcd& a, const Eigen::MatrixXcd& b);

/// left middle right^T.
[[nodiscard]] Eigen::MatrixXd sandwich(const Eigen::MatrixXd& left, const Eigen::MatrixXd& middle,
                                       const Eigen::MatrixXd& right);
[[nodiscard]] Eigen::MatrixXcd complex_sandwich(const Eigen::MatrixXd& left, const Eigen::MatrixXcd& middle,
                                                const Eigen::MatrixXd& right);

/// Adds each weight times its column times that one's transpose. Only the lower triangle comes out right.
void add_outer(Eigen::MatrixXd& sum, const Eigen::MatrixXd& columns, const Eigen::VectorXd& weights);

/// The whole of such a sum, with complex weights.
[[nodiscard]] Eigen::MatrixXcd outer_sum(const Eigen::MatrixXd& columns, const Eigen::VectorXcd& weights);

/// The symmetric matrix that has this lower triangle.
[[nodiscard]] Eigen::MatrixXd symmetric(Eigen::MatrixXd lower);
[[nodiscard]] Eigen::MatrixXcd symmetric(const Eigen::MatrixXd& real, const Eigen::MatrixXd& imaginary);

/// `rows` times the inverse of the symmetric matrix that has this lower triangle. It takes no pivots, which a passive
/// network does not need, and so the diagonal may span hundreds of powers of ten.
[[nodiscard]] Eigen::MatrixXcd divided_by(const Eigen::MatrixXcd& rows, const Eigen::MatrixXcd& lower);

/// Of a positive definite one.
[[nodiscard]] Eigen::MatrixXd inverse_of(const Eigen::MatrixXd& matrix);

}  // namespace shieldline
