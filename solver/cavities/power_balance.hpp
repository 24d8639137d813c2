#pragma once

// Hill and others (1994): what leaks in, against all that is lost inside, each as an area.

#include "models/enclosures/layout.hpp"

namespace shieldline {

/// From this many times the first resonance, a cavity has the sixty or so modes that a power balance assumes.
inline constexpr double overmoded_ratio = 3;

/// The transmission cross-section of each opening, with its share of what its neighbours among `placed` add in phase.
[[nodiscard]] std::vector<double> cross_sections_m2(const Enclosure& enclosure, const std::vector<Patch>& placed,
                                                    double frequency_hz);

/// Of a wall in the diffuse field inside.
struct DiffuseWall {
  double se_db;
  double absorptance;
};
[[nodiscard]] DiffuseWall diffuse_wall(const Stack& wall, double frequency_hz);

[[nodiscard]] EnclosureResponse by_power_balance(const Enclosure& enclosure, const DiffuseWall& wall,
                                                 const std::vector<Patch>& placed, double frequency_hz);

}  // namespace shieldline
