#pragma once

// A loss tangent, a table or a power law has no RLC form, and a subcircuit or a transient needs one.

#include "models/model.hpp"
#include "netlist/synthesis/rational_fit.hpp"
#include "netlist/synthesis/reference_response.hpp"

namespace shieldline {

struct FitAim {
  double tolerance_db = 0.01;
  bool of_source = false;
  bool of_backing = false;
  /// A law that is not causal cannot be matched in both level and phase. Unless this is set, the level comes first.
  bool keeps_phase = false;
  /// Over this wider band the fit follows loosely too, so that it does not leak there.
  std::optional<Band> span;
  /// Where the SE is above this, it need not be right.
  double most_db = circuit_range_db;
  Resonances resonances = Resonances::sharp;
};

struct PassiveWall {
  Stack stack;
  Illumination wave;
  /// What was replaced, as in "a constant loss tangent in layer 2". Empty if the wall was RLC already.
  std::string replaced;
  /// Over the band: in SE, and in the phase of S21.
  double error_db = 0;
  double phase_error_deg = 0;
  /// By how much its SE is too low in the span, between the wave's own ports.
  double leak_db = 0;
  /// Whether the fit was free to use Lorentz terms in a layer.
  bool has_resonances = false;
};

/// The wall with a passive rational fit in place of each part that is no RLC network.
[[nodiscard]] PassiveWall passive_fit(const Stack& given, const Illumination& wave, const Grid& sweep,
                                      const FitAim& aim);

/// Says what was replaced, and how well.
[[nodiscard]] std::string fit_note(const PassiveWall& wall);

}  // namespace shieldline
