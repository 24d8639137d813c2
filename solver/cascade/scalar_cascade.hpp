#pragma once

#include "netlist/two_port.hpp"

namespace shieldline {

/// Moves `state` from the back of a section to its front.
void step_back(LineState& state, const Section& section, Complex s);

/// The state at the front of the network, given that at its back.
[[nodiscard]] LineState at_front(const NetworkModel& network, LineState state, Complex s);

[[nodiscard]] Scattering scattering_at(const NetworkModel& network, Complex s);

/// The ABCD cascade, one frequency at a time.
[[nodiscard]] Response scalar_cascade(const NetworkModel& network, std::span<const double> frequencies_hz);

}  // namespace shieldline
