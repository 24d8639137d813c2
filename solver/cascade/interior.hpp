#pragma once

// The fields inside, in front of and behind a wall.

#include "netlist/two_port.hpp"

namespace shieldline {

/// A plane at some depth behind the lit face. On an interface it is just behind it, and behind any sheet there.
struct ReferencePlane {
  /// The first section that is not wholly in front of it; the number of sections, if it is behind them all.
  std::size_t section = 0;
  /// From the front of that section, or the back of the last. Negative in front of the wall.
  double offset_m = 0;
};

[[nodiscard]] std::vector<ReferencePlane> planes_at(const NetworkModel& network, std::span<const double> depths_m);

/// The state at each plane and complex frequency, against the incident wave: its true values are those of an incident
/// voltage of 1. `outside` is the line that free space is to this wave. Behind a short circuit v and i are 0.
[[nodiscard]] std::vector<std::vector<LineState>> states_at(const NetworkModel& network, const Line& outside,
                                                            std::span<const ReferencePlane> planes,
                                                            std::span<const Complex> s);

/// The share of the incident power that each of `count` sections absorbs, from `first` on, at each frequency.
[[nodiscard]] std::vector<std::vector<double>> absorbed_shares(const NetworkModel& network, std::size_t first,
                                                               std::size_t count,
                                                               std::span<const double> frequencies_hz);

/// How long the wave's front takes from the lit face to the plane. NaN if a medium lets part of it outrun the front.
[[nodiscard]] double front_delay_s(const NetworkModel& network, const Line& outside, const ReferencePlane& plane);

}  // namespace shieldline
