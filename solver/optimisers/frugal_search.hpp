#pragma once

// The search for figures that are too costly for `search_globally`. It knows no physics.
// Its answers have four digits, or are whole if they are counts, so what a user copies from a table is what was tried.

#include "solver/optimisers/minimax.hpp"

namespace shieldline {

struct Trial {
  /// One for each of the case's variables.
  std::vector<double> values;
  Merit merit;
  /// The largest of each kind of constraint. Below 0, it is the room that is left.
  double demand = infinity;
  double budget = infinity;
};

[[nodiscard]] Trial trial_of(std::vector<double> values, const std::optional<ObjectiveValues>& figures);

[[nodiscard]] inline bool is_built(const Trial& trial) { return trial.merit < Merit(); }

/// By merit, and then by the room that is left, which a value outside the cost can still add to.
[[nodiscard]] bool is_better(const Trial& a, const Trial& b);

struct FrugalSearch {
  const FreeValues& space;
  /// It is called from several threads. Nothing, for values that cannot be built.
  std::function<std::optional<ObjectiveValues>(const std::vector<double>& values)> objective;
  std::uint64_t seed = 1;
  double effort = 1;
  Control control;
};

/// The next value that a search could give a bounded variable: above if `direction` is 1, and below if it is -1.
[[nodiscard]] double next_value(const Variable& variable, double value, int direction);

/// Every option of one free variable, or a few values from bound to bound, in rising order. The rest stay as in
/// `start`.
[[nodiscard]] std::vector<Trial> scan(const FrugalSearch& search, const std::vector<double>& start,
                                      std::size_t variable);

/// Scans one free variable, and closes in on the best of that: about 15 trials.
[[nodiscard]] Trial search_along(const FrugalSearch& search, const std::vector<double>& start, std::size_t variable);

/// The best of some values that are spread over the whole space.
[[nodiscard]] Trial best_sample(const FrugalSearch& search, const std::vector<double>& start);

/// Searches from `start` by SLSQP, through each choice and along each bounded value: up to 100 trials for each.
[[nodiscard]] Trial search_from(const FrugalSearch& search, const std::vector<double>& start);

}  // namespace shieldline
