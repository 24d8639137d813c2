#pragma once

// The ABCD cascade, several frequencies at a time in the widest vector instructions that the processor has.

#include "netlist/two_port.hpp"

namespace shieldline {

/// Each gives more than the one before it, and takes longer.
enum class Wanted {
  /// SE and reflectance.
  levels,
  /// The phases and the absorptance too.
  all,
  /// A, R and B too, of a wall with no taper.
  terms,
};

[[nodiscard]] Response cascade(const NetworkModel& network, std::span<const double> frequencies_hz,
                               Wanted wanted = Wanted::all);

/// The state at each of the `faces`, which rise, for each complex frequency. Face n is the front of section n, and the
/// last is the back of the wall. A state's `lossless` speaks only of the sections up to the next of these faces.
[[nodiscard]] std::vector<std::vector<LineState>> line_states(const NetworkModel& network, std::span<const Complex> s,
                                                              std::span<const std::size_t> faces);

}  // namespace shieldline
