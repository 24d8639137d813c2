#pragma once

#include "models/waveforms/pulse.hpp"
#include "solver/transient/ladder.hpp"
#include "spice/deck_plan.hpp"

namespace shieldline {

/// The deck, which leaves the voltages of the nodes `in` and `out`; or the subcircuit alone.
[[nodiscard]] std::string pulse_deck_text(std::string_view title, const PulsedWall& wall, const TransientLadder& ladder,
                                          const NetlistOptions& options, const Warnings& warnings);

/// Runs such a deck in ngspice.
[[nodiscard]] PulseResponse by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s,
                                                  double time_limit_s, const Control& control);

}  // namespace shieldline
