#pragma once

// 1 / (4 pi R) between the points of one patch, as a matrix that is exact for its ports although R comes down to 0.

#include "solver/apertures/aperture_basis.hpp"

namespace shieldline {

/// T_n(x).
[[nodiscard]] Eigen::ArrayXd chebyshev(int n, const Eigen::ArrayXd& x);

/// For polynomials up to `degree`, over the singularity of the rim.
[[nodiscard]] Eigen::MatrixXd disc_kernel(double radius_m, int degree, const PortSamples& samples);

/// For the half-sides `a_m` and `b_m`.
[[nodiscard]] Eigen::MatrixXd rectangle_kernel(double a_m, double b_m, const ApertureOrder& order,
                                               const PortSamples& samples);

}  // namespace shieldline
