#pragma once

// What lies between the two sides of a patch: a tunnel through the wall, or a cover.

#include "solver/apertures/aperture_basis.hpp"

namespace shieldline {

/// A pi network between the ports outside and the same ports inside. Admittances are times eta0.
struct PiNetwork {
  /// On each side.
  Eigen::MatrixXcd shunt;
  /// Empty where the two sides are one.
  Eigen::MatrixXcd series;
};

/// That of a sheet with these impedances between its ports, of which the lower triangle is read.
[[nodiscard]] PiNetwork sheet_network(const Eigen::MatrixXcd& impedance);

/// It holds up to the wavenumber `top_k`.
[[nodiscard]] OverFrequency<PiNetwork> passage_of(const Patch& patch, const Opening& opening,
                                                  const ApertureOrder& order, double top_k);

}  // namespace shieldline
