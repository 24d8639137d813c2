#pragma once

// Each takes the keys of the whole case, since a lining or a wall names one of its [stack.NAME] tables.

#include "core/documents/keys.hpp"
#include "models/buildings/building.hpp"
#include "models/enclosures/enclosure.hpp"
#include "models/rooms/room.hpp"

namespace shieldline {

[[nodiscard]] Recipe<Enclosure> read_enclosure(const Keys& root);

/// `scene` has the case's own layers, which line every face that is not given another lining.
[[nodiscard]] Recipe<Room> read_room(const Keys& root, const Recipe<Scene>& scene);

[[nodiscard]] Recipe<Building> read_building(const Keys& root);

/// Checks every [stack.NAME], whether it is used or not.
void check_stacks(const Keys& root);

}  // namespace shieldline
