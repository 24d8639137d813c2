#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

struct Resonance {
  double frequency_hz;
  std::string name;
};

/// Infinite for plates, and for a cylinder with no ends.
[[nodiscard]] double volume_m3(const Enclosure& enclosure);
[[nodiscard]] double wall_area_m2(const Enclosure& enclosure);

/// Of a closed enclosure with perfect walls.
[[nodiscard]] double first_resonance_hz(const Enclosure& enclosure);

/// Lowest first.
[[nodiscard]] std::vector<Resonance> resonances_below(const Enclosure& enclosure, double top_hz);

}  // namespace shieldline
