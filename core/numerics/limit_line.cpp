#include "core/numerics/limit_line.hpp"

#include <algorithm>

#include "core/numerics/numbers.hpp"

namespace shieldline {

double limit_db(const LimitLine& line, double frequency_hz) {
  const std::vector<double>& corners_hz = line.frequencies_hz;
  const std::size_t first =
      std::ranges::lower_bound(corners_hz, frequency_hz * (1 - corner_slack)) - corners_hz.begin();
  double on_corner_db = no_value;
  for (std::size_t i = first; i < corners_hz.size() && corners_hz[i] <= frequency_hz * (1 + corner_slack); ++i) {
    on_corner_db =
        line.is_ceiling ? std::fmin(on_corner_db, line.levels_db[i]) : std::fmax(on_corner_db, line.levels_db[i]);
  }
  if (!std::isnan(on_corner_db) || first == 0 || first == corners_hz.size()) return on_corner_db;
  if (line.levels_db[first - 1] == line.levels_db[first]) return line.levels_db[first];
  return std::lerp(
      line.levels_db[first - 1], line.levels_db[first],
      std::log(frequency_hz / corners_hz[first - 1]) / std::log(corners_hz[first] / corners_hz[first - 1]));
}

double margin_db(const LimitLine& line, double frequency_hz, double level_db) {
  return (line.is_ceiling ? -1 : 1) * (level_db - limit_db(line, frequency_hz));
}

}  // namespace shieldline
