#pragma once

// Where a response can change faster than a sweep shows: echoes make it ripple, and resonant parts have lines.

#include "core/numerics/least_margin.hpp"
#include "models/enclosures/enclosure.hpp"
#include "models/model.hpp"

namespace shieldline {

[[nodiscard]] FineStructure fine_structure_of(const Scene& scene, const Band& band);

/// That of its wall, and of its cavity as far as its model has single modes.
[[nodiscard]] FineStructure fine_structure_of(const Enclosure& enclosure, const Scene& scene, const Band& band);

}  // namespace shieldline
