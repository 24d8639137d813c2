#include "instruments/power_level.hpp"

#include <fmt/format.h>

namespace shieldline {

ValueType power_level_type() { return takes::fixed(dimension::power, {1e-18, 1e5}); }

double read_dbm(const Keys& keys, std::string_view name) {
  if (!keys.has(name)) refuse(keys.table(), fmt::format("{0} is missing; add {0} = \"-10 dBm\", or the like", name));
  const Node& node = keys.required(name);
  if (!mentions(lower(node.text), {"w", "dbm"}))
    refuse(node, R"(it needs its unit; write it in dBm or W, as in "-10 dBm" or "0.5 W")");
  // Whole decibels stay whole on their way through watts.
  return std::round(1e9 * dbm_of(keys.fixed(name))) / 1e9 + 0.0;
}

std::string dbm_text(double level_dbm) { return fmt::format("{:g} dBm", std::round(100 * level_dbm) / 100 + 0.0); }

}  // namespace shieldline
