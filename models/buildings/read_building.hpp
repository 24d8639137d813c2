#pragma once

#include "core/documents/keys.hpp"
#include "models/buildings/building.hpp"

namespace shieldline {

[[nodiscard]] const Schema& building_schema();

/// Reads the [building] of a case.
[[nodiscard]] Recipe<Building> read_building(const Keys& root);

}  // namespace shieldline
