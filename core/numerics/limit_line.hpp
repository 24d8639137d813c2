#pragma once

#include <vector>

namespace shieldline {

/// A sweep's points are rounded, and one that is meant for a corner must count as on it.
inline constexpr double corner_slack = 1e-12;

/// Straight against log frequency between its corners, which rise. Two at one frequency make a step.
struct LimitLine {
  std::vector<double> frequencies_hz;
  std::vector<double> levels_db;
  /// Whether values must stay under it, and not above.
  bool is_ceiling = false;
};

/// `no_value` beyond the line's ends. On a step it is the stricter level.
[[nodiscard]] double limit_db(const LimitLine& line, double frequency_hz);

/// By how much `level_db` is on the right side of the line. `no_value` beyond its ends.
[[nodiscard]] double margin_db(const LimitLine& line, double frequency_hz, double level_db);

}  // namespace shieldline
