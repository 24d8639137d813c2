#pragma once

// A pulse on a wall as a circuit, for SPICE's transient analysis.

#include "solver/transient/pulsed_wall.hpp"
#include "spice/transient_deck.hpp"

namespace shieldline {

/// The plain ladder with the fewest cells that follows `exact` to `share` of the peaks.
[[nodiscard]] TransientPlan plan_ladder(const PulsedWall& wall, const PulseResponse& exact, double share,
                                        const NetlistOptions& options, const Control& control);

[[nodiscard]] PulseResponse by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s,
                                                  double time_limit_s, const Control& control);

/// The larger of the two differences: against the transmitted peak, and for the reflection against the incident one.
[[nodiscard]] double difference_share(const PulseResponse& exact, const PulseResponse& other, const Pulse& pulse);

}  // namespace shieldline
