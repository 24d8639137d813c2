#pragma once

#include "models/waveforms/pulse.hpp"
#include "spice/deck_plan.hpp"

namespace shieldline {

/// A wall as a plain ladder between RLC ports, for one pulse.
struct TransientPlan {
  DeckPlan circuit;
  Immittance load_ohm;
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

[[nodiscard]] std::string ladder_error_text(const TransientPlan& plan);

/// The deck, which leaves the voltages of the nodes `in` and `out`; or the subcircuit alone.
[[nodiscard]] std::string transient_deck_text(std::string_view title, const Scene& scene, const Pulse& pulse,
                                              const TransientPlan& plan);

}  // namespace shieldline
