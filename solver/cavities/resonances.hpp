#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

struct Resonance {
  double frequency_hz;
  std::string name;
};

/// Lowest first.
[[nodiscard]] std::vector<Resonance> resonances_below(const Enclosure& enclosure, double top_hz);

}  // namespace shieldline
