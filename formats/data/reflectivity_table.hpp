#pragma once

#include "core/documents/document.hpp"
#include "models/rooms/room.hpp"

namespace shieldline {

/// Reads the two columns, frequency and reflection in dB, of the file whose name is at `file`.
[[nodiscard]] Lining read_reflectivity(const Node& file);

}  // namespace shieldline
