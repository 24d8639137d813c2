#pragma once

#include "core/documents/keys.hpp"
#include "models/rooms/tested_room.hpp"

namespace shieldline {

/// The kinds of a [test].
[[nodiscard]] std::vector<Kind> tested_room_shapes();

/// None for a box whose size is not given.
[[nodiscard]] std::optional<TestedRoom> read_tested_room(const Keys& test);

}  // namespace shieldline
