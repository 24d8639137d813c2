#pragma once

#include <shieldline/studies/table.hpp>

namespace shieldline {

/// Measured attenuations of real buildings, to set a prediction against.
[[nodiscard]] Table measured_buildings();

}  // namespace shieldline
