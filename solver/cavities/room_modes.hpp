#pragma once

#include "models/rooms/room.hpp"

namespace shieldline {

/// The exact field of a bare box, as modes across the axis along which the antennas are further apart.
/// Both antennas are moved by `shift`. It is on the scale of `dipole_fields`.
[[nodiscard]] Complex modal_field(const Room& room, const Vector3& shift, Complex k);

}  // namespace shieldline
