#pragma once

// What is between the simulated instruments: an amplifier of 50 W, two antennas, a wall, and noise.

#include <map>

#include <shieldline/studies/case.hpp>
#include <shieldline/studies/table.hpp>

#include "instruments/setup.hpp"

namespace shieldline {

/// The SE at each frequency. There is no wall at any other.
using WallLosses = std::map<double, double>;

/// Of the case's wall, or for E in its enclosure. Throws InputError.
[[nodiscard]] WallLosses wall_losses(const Case& question, const std::vector<double>& frequencies_hz, Remarks& remarks);

/// As the commands have left it.
struct SimulatedBench {
  WallLosses wall;
  double coupling_db = 0;

  bool output_is_on = false;
  double generator_hz = 1e9;
  double generator_dbm = -30;

  double centre_hz = 1e9;
  double span_hz = 0;
  double bandwidth_hz = 1e6;
  /// The receiver is overloaded above it.
  double top_dbm = 30;
};

// Each has the noise of its instrument, which is the same whenever the bench is.
[[nodiscard]] double power_meter_dbm(const SimulatedBench& bench);
[[nodiscard]] double receiver_dbm(const SimulatedBench& bench);

}  // namespace shieldline
