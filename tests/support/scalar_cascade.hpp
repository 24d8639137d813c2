#pragma once

// The ABCD cascade in std::complex, one frequency at a time: what each instruction set is held to.

#include "netlist/two_port.hpp"

namespace shieldline::test {

/// The state at the front of the network, given that at its back.
[[nodiscard]] LineState at_front(const NetworkModel& network, LineState state, Complex s);

[[nodiscard]] Scattering scattering_at(const NetworkModel& network, Complex s);

[[nodiscard]] Response scalar_cascade(const NetworkModel& network, std::span<const double> frequencies_hz);

}  // namespace shieldline::test
