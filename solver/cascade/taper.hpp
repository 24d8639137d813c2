#pragma once

#include "netlist/two_port.hpp"

namespace shieldline {

/// Integrates the line equations through a taper, between two fractions of the way from its front to its back.
void step_back(LineState& state, const Taper& taper, Complex s, double from_fraction = 1, double to_fraction = 0);

}  // namespace shieldline
