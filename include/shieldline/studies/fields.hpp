#pragma once

// The fields in and round a wall: by depth, and in time.

#include <optional>

#include <shieldline/studies/shielding.hpp>

namespace shieldline {

/// Total E and H against the incident wave, at depths behind the lit face. A negative depth is in front of it. With
/// none given, it runs from in front of the wall through every layer to behind it.
[[nodiscard]] Table fields(const Case& question, std::vector<double> depths_m = {}, const Control& control = {});

/// The share of the incident power that each layer absorbs.
[[nodiscard]] Table absorption_by_layer(const Case& question, const Control& control = {});

struct PulseOptions {
  /// abcd, which inverts the network's response, or ngspice.
  Engine engine = Engine::abcd;
  /// Gives the field at this depth in place of the transmitted one.
  std::optional<double> depth_m;
  /// Gives one row of figures for each combination in place of the waveforms.
  bool summary = false;
  double time_limit_s = CircuitOptions().time_limit_s;
};

/// What the case's [pulse] leaves in front of the wall and behind it.
[[nodiscard]] Table pulse(const Case& question, const PulseOptions& options = {}, const Control& control = {});

}  // namespace shieldline
