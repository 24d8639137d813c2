#pragma once

#include <shieldline/core/control.hpp>

#include "netlist/synthesis/realization.hpp"

namespace shieldline {

/// What the network's very elements do between its ports, by nodal analysis.
[[nodiscard]] std::vector<Scattering> nodal_scattering(const RealizedNetwork& realized,
                                                       std::span<const double> frequencies_hz, const Control& control);

}  // namespace shieldline
