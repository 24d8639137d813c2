#pragma once

#include "core/documents/keys.hpp"
#include "models/rooms/room.hpp"

namespace shieldline {

[[nodiscard]] const Schema& room_schema();

/// Reads the [room] of a case. `scene` has the case's own layers, which line every face that is not given another
/// lining.
[[nodiscard]] Recipe<Room> read_room(const Keys& root, const Recipe<Scene>& scene);

}  // namespace shieldline
