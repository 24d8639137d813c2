#pragma once

// The two enclosure models that are circuits: thin shells, and a box with a slot.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// The enclosure's circuit as a chain of two-ports, with its closed form. Throws InputError for a model that is none.
[[nodiscard]] Scene circuit_scene(const Enclosure& enclosure, const Stack& wall);

}  // namespace shieldline
