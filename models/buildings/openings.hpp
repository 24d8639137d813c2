#pragma once

// A window, a door or a hatch takes the place of the surface that it lies in. A door is a wall, and a hatch a floor.

#include "models/buildings/building.hpp"

namespace shieldline {

/// Puts each that is within 1 cm of a larger surface exactly in its plane, and warns of one that is a little further
/// off.
void seat_openings(std::vector<Surface>& surfaces, Warnings& warnings);

/// Whether it is `surface`, which is one of the building's, that counts at a point of it.
[[nodiscard]] bool counts_at(const Building& building, const Surface& surface, const Vector3& point);

}  // namespace shieldline
