#pragma once

#include <shieldline/studies/table.hpp>

namespace shieldline::detail {

/// Measured attenuations of real buildings, to set a prediction against.
[[nodiscard]] Table measured_buildings();

}  // namespace shieldline::detail
