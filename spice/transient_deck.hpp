#pragma once

#include <shieldline/spice/options.hpp>

#include "solver/transient/ladder.hpp"

namespace shieldline {

/// The deck, which leaves the incident, reflected and transmitted fields; or the subcircuit alone.
[[nodiscard]] std::string pulse_deck_text(std::string_view title, const PulsedWall& wall, const TransientLadder& ladder,
                                          const NetlistOptions& options, const Warnings& warnings);

/// Runs such a deck in ngspice.
[[nodiscard]] PulseResponse by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s,
                                                  double time_limit_s, const Control& control);

}  // namespace shieldline
