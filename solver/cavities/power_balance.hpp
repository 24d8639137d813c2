#pragma once

// Hill and others (1994): what leaks in, against all that is lost inside, each as an area.

#include "models/enclosures/layout.hpp"

namespace shieldline {

/// From this many times the first resonance, a cavity has the sixty or so modes that a power balance assumes.
inline constexpr double overmoded_ratio = 3;

/// The openings among `placed` add in phase with their neighbours.
[[nodiscard]] EnclosureResponse by_power_balance(const Enclosure& enclosure, const Stack& stack,
                                                 const std::vector<Patch>& placed, double frequency_hz);

}  // namespace shieldline
