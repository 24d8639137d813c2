#pragma once

#include "core/documents/document.hpp"
#include "core/warnings.hpp"
#include "models/rooms/room.hpp"

namespace shieldline {

/// Reads the reflection over frequency from the file of this name.
[[nodiscard]] Lining read_reflectivity(const Node& name, Warnings& warnings);

}  // namespace shieldline
