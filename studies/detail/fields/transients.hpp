#pragma once

// One pulse on one wall, by either engine.

#include <shieldline/spice/detail/transient_deck.hpp>
#include <shieldline/studies/detail/case_model.hpp>
#include <shieldline/studies/fields.hpp>

namespace shieldline::detail {

/// The parts of E that lie along the wall, against that of the incident wave.
struct Echoes {
  /// At the back face, or at the depth asked for.
  Waveform transmitted;
  Waveform reflected;
};

/// A scene made ready for a pulse: causal, and with its duration settled.
struct PulsedWall {
  Scene scene;
  Network network;
  std::optional<double> depth_m;
  double duration_s = 0;
};

/// The case's pulse. Throws InputError if it has none.
[[nodiscard]] const Pulse& pulse_of(const CaseModel& question);

/// The frequencies that matter to a pulse over this duration.
[[nodiscard]] Band band_of(const Pulse& pulse, double duration_s);

/// Throws InputError for a scene that has no response in time.
[[nodiscard]] PulsedWall prepare(const Scene& scene, const Pulse& pulse, std::optional<double> depth_m,
                                 const Control& control, Remarks& remarks);

/// Throws InputError for a duration that cannot be resolved.
[[nodiscard]] Echoes by_inversion(const PulsedWall& wall, const Pulse& pulse, const Control& control);

/// The plain ladder with the fewest cells that follows `exact` to `share` of the peaks.
[[nodiscard]] TransientPlan plan_ladder(const PulsedWall& wall, const Pulse& pulse, const Echoes& exact, double share,
                                        const NetlistOptions& options, const Control& control);

[[nodiscard]] Echoes by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s,
                                           double time_limit_s, const Control& control);

/// The larger of the two differences: against the transmitted peak, and for the reflection against the incident one.
[[nodiscard]] double difference_share(const Echoes& exact, const Echoes& other, const Pulse& pulse);

/// `check` and `netlist`, for a case that has a pulse.
[[nodiscard]] Table check_pulse(const Case& question, const CheckOptions& options, const Control& control);
[[nodiscard]] Netlist transient_netlist(const Case& question, const NetlistOptions& options);

}  // namespace shieldline::detail
