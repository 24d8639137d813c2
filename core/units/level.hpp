#pragma once

// The units in which receivers give a level.

#include <optional>

#include "core/units/quantity.hpp"

namespace shieldline {

/// Levels of one kind can be subtracted. A power is taken as the voltage that it has on 50 ohm.
enum class LevelKind { unknown, ratio, voltage, field, current };

struct LevelUnit {
  std::string_view symbol;
  LevelKind kind = LevelKind::unknown;
  /// Of 0 dB, or of 1 if it is linear, in dBuV, dBuV/m or dBuA.
  double offset_db = 0;
  /// 20 or 10 for a linear unit, and 0 for one in decibels.
  double decade_db = 0;
};

[[nodiscard]] std::optional<LevelUnit> find_level_unit(std::string_view symbol);

[[nodiscard]] double level_db(double value, const LevelUnit& unit);

struct Level {
  double db = 0;
  LevelKind kind = LevelKind::unknown;
};

/// Reads "-65 dBm" or "3 mV". Throws InputError, whose message lacks only the place.
[[nodiscard]] Level parse_level(std::string_view text);

}  // namespace shieldline
