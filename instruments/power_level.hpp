#pragma once

// A power as a set-up or a profile gives it. It needs its unit: 10 could be 10 dBm, or a thousand times that.

#include "core/documents/keys.hpp"

namespace shieldline {

[[nodiscard]] ValueType power_level_type();

/// Of a key of that type, which is written as "-10 dBm" or "0.5 W".
[[nodiscard]] double read_dbm(const Keys& keys, std::string_view name);

[[nodiscard]] inline double dbm_of(double power_w) { return power_db(power_w) + 30; }
[[nodiscard]] inline double watts_of(double level_dbm) { return power_after(30 - level_dbm); }

/// "-10.5 dBm".
[[nodiscard]] std::string dbm_text(double level_dbm);

}  // namespace shieldline
