#pragma once

// Rays in a building, after Honcharenko and others (1992, 1993). The antennas are isotropic and vertically polarized,
// and the rays add in power.

#include "models/buildings/building.hpp"

namespace shieldline {

struct Path {
  enum class Kind { direct, reflected, diffracted };
  Kind kind = Kind::direct;
  /// The surfaces that turn it.
  std::vector<const Surface*> by_way_of;
  double length_m = 0;
  /// The square of the rms field, in (V/m)^2.
  double field2 = 0;
};

[[nodiscard]] std::vector<Path> paths_to(const Building& building, const Vector3& receiver, double frequency_hz);

/// E^2 of one watt along three legs, with these two bends into the shadow between them.
[[nodiscard]] double diffracted_field2(const std::array<double, 3>& legs_m, const std::array<double, 2>& bends_rad,
                                       double frequency_hz);

}  // namespace shieldline
