#pragma once

// The part of a box's Green function that Ewald's method leaves to the images in its walls. It reaches a few times
// 1 / E, where E is the `split`, and is a power series in z = (k / 2 E)^2.

#include "solver/apertures/aperture_basis.hpp"

namespace shieldline {

// Each sum ends where its terms are 1e-5 of the first.
inline constexpr double last_ewald_exponent = 11;
inline constexpr std::size_t ewald_terms = 14;

using EwaldSeries = std::array<double, ewald_terms>;

/// The lower triangles of the series' terms, between all the ports. A probe may follow the patches.
[[nodiscard]] std::vector<Reaction<Eigen::MatrixXd>> image_series(const std::vector<Currents>& ports,
                                                                  const Vector3& size_m, double split_per_m);

}  // namespace shieldline
