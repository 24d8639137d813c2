#pragma once

#include <shieldline/netlist/detail/two_port.hpp>

namespace shieldline::detail {

/// Integrates the line equations through a taper, between two fractions of the way from its front to its back.
void step_back(LineState& state, const Taper& taper, Complex s, double from_fraction = 1, double to_fraction = 0);

/// The medium at a fraction of the way from the taper's front to its back.
[[nodiscard]] UniaxialOf<Complex> medium_at(const Taper& taper, Complex s, double fraction);

}  // namespace shieldline::detail
