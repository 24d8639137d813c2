#pragma once

// The studies that try many walls. Their results depend on a seed at most, never on the number of threads.
// Where they take the case's enclosure, its SE is the lesser of the electric and the magnetic.

#include <cstdint>

#include <shieldline/studies/shielding.hpp>

namespace shieldline {

struct SummaryOptions {
  Engine engine = Engine::abcd;
  CircuitOptions circuit;
  /// The bandwidth is that of the widest band in which S11 stays below this.
  double level_db = -10;
  /// Whether it is of the case's enclosure, and not of its flat wall.
  bool of_enclosure = false;
};

/// One row for each combination of the swept values: the extremes over frequency, and the margin to a requirement.
[[nodiscard]] Table summary(const Case& question, const SummaryOptions& options = {}, const Control& control = {});

struct ToleranceOptions {
  std::size_t samples = 1000;
  std::uint64_t seed = 1;
  /// The same. A tolerance on one of the enclosure's own numbers implies it.
  bool of_enclosure = false;
};

/// Monte Carlo over the values that have a tolerance: percentiles, the yield, and which value matters most.
[[nodiscard]] Table tolerances(const Case& question, const ToleranceOptions& options = {}, const Control& control = {});

struct DesignOptions {
  std::uint64_t seed = 1;
  /// Multiplies the length of the search.
  double effort = 1;
};

/// A table, and the case with its free values settled as the table says.
struct Solution {
  Table table;
  Case settled;
};

/// Searches the case's free values for its goal, on its enclosure if it has one. If the goal cannot be met, it gives
/// the nearest miss and says so among the `misses`. If it is stopped, it gives the best so far.
[[nodiscard]] Solution design(const Case& question, const DesignOptions& options = {}, const Control& control = {});

}  // namespace shieldline
