#pragma once

#include <shieldline/models/source.hpp>

namespace shieldline {

/// Plane waves of both polarizations from every direction alike, as in a reverberation chamber.
[[nodiscard]] Source diffuse_field();

}  // namespace shieldline
