#pragma once

#include <Eigen/LU>

namespace shieldline {

/// Solves a system whose diagonal spans hundreds of powers of ten, as that of large and tiny ports does.
[[nodiscard]] inline Eigen::MatrixXcd solve_scaled(const Eigen::MatrixXcd& matrix, const Eigen::MatrixXcd& right) {
  const Eigen::VectorXd scale = matrix.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
  const Eigen::PartialPivLU<Eigen::MatrixXcd> factors(scale.asDiagonal() * matrix * scale.asDiagonal());
  return scale.asDiagonal() * factors.solve(scale.asDiagonal() * right).eval();
}

}  // namespace shieldline
