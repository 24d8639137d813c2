#pragma once

// A pulse on a wall as a circuit, for SPICE's transient analysis.

#include "netlist/synthesis/cell.hpp"
#include "solver/transient/pulsed_wall.hpp"

namespace shieldline {

/// A wall as a plain ladder between RLC ports, for one pulse.
struct TransientLadder {
  /// Of uniform lines only.
  NetworkModel network;
  std::vector<Discretization> discretizations;
  Immittance load_ohm;
  /// The frequencies that it must hold at.
  Band band;
  /// The incident field, with only as many corners as the wall needs.
  Waveform source;
  double duration_s = 0;
  double max_step_s = 0;
  /// Whether the pulse or its response is too fast for that step, so that the simulator must find shorter ones by
  /// itself.
  bool has_two_paces = false;
  /// Of the ladder's own response against the exact one, as a share of the peak. Infinite if it is not known.
  double error = 0;
};

/// The plain ladder with the fewest cells that follows `exact` to `share` of the peaks.
[[nodiscard]] TransientLadder ladder_for(const PulsedWall& wall, const PulseResponse& exact, double share,
                                         const Control& control, Warnings& warnings);

[[nodiscard]] std::string ladder_error_text(const TransientLadder& ladder);

/// The larger of the two differences: against the transmitted peak, and for the reflection against the incident one.
[[nodiscard]] double difference_share(const PulseResponse& exact, const PulseResponse& other, const Pulse& pulse);

}  // namespace shieldline
