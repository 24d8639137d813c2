#pragma once

#include "models/theory/radial_layers.hpp"

namespace shieldline {

/// The quasi-static SE at the centre of a closed can whose axis is along H.
[[nodiscard]] double can_along_db(const std::vector<RadialLayer>& layers, double radius_m, double length_m, double k);

}  // namespace shieldline
