#pragma once

// Holds the forward power at one frequency, through an amplifier whose gain is not known.

#include <functional>

#include "core/units/range.hpp"

namespace shieldline {

struct ForwardPower {
  double dbm = 0;
  Range tolerated_dbm;
};

/// The ends are whole steps.
struct GeneratorLevels {
  double lowest_dbm = 0;
  double highest_dbm = 0;
  double step_db = 0;
};

[[nodiscard]] double nearest_level(const GeneratorLevels& levels, double level_dbm);

/// Where the levelling has left the generator.
struct LevellingResult {
  double generator_dbm = 0;
  double forward_dbm = no_value;
  bool is_levelled = false;
  /// Whether the power was too high already at the start.
  bool started_above = false;
  /// Whether the readings stayed much the same whatever the level, as those of a dead sensor do. There is then no
  /// forward power, and the level is back at the start, or below.
  bool meter_is_stuck = false;
};

/// `forward_at` sets a level and reads the power: infinite beyond the meter's range, and NaN if it gives no number.
/// The level never rises on a reading that is unknown. The last that it is called with is the result's.
[[nodiscard]] LevellingResult level_forward_power(const ForwardPower& wanted, const GeneratorLevels& levels,
                                                  double start_dbm, const std::function<double(double)>& forward_at);

}  // namespace shieldline
