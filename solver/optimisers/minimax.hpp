#pragma once

// Minimises the largest of several figures, under constraints, over bounded values and choices. It knows no physics.

#include <shieldline/core/control.hpp>

#include "solver/optimisers/free_values.hpp"

namespace shieldline {

/// Each is smooth in the coordinates, and about 1 in size. A constraint holds where it is at most 0.
struct ObjectiveValues {
  std::vector<double> costs;
  /// Constraints that give way if no candidate meets them: the nearest miss is then the answer.
  std::vector<double> demands;
  /// Constraints that come before those.
  std::vector<double> budgets;
};

/// Nothing, for a candidate that cannot be built.
using Objective = std::function<std::optional<ObjectiveValues>(const Candidate&)>;

/// Lower is better, member by member.
struct Merit {
  double over_budget = infinity;
  double shortfall = infinity;
  double cost = infinity;

  // NOLINTNEXTLINE(modernize-use-nullptr): the check mistakes the comparison that this generates for one with 0.
  auto operator<=>(const Merit&) const = default;
};

[[nodiscard]] Merit merit_of(const std::optional<ObjectiveValues>& figures);

struct EvaluatedPoint {
  Candidate candidate;
  Merit merit;
};

struct LocalSearch {
  /// At most.
  int steps = 0;
  /// Makes it a rough search, which gives up as soon as its next step promises nothing as good as this.
  std::optional<Merit> bar;
  /// Whether the costs are the common logarithms of amplitudes that may pass close to zero, as a reflection does.
  bool costs_have_nulls = false;
};

/// The local optimum from `start`, with its choices kept, by NLopt's SLSQP.
[[nodiscard]] EvaluatedPoint search_locally(const Objective& objective, const Candidate& start,
                                            const LocalSearch& search);

struct Search {
  std::uint64_t seed = 1;
  double effort = 1;
  /// Runs of coordinates and choices that may trade places, as layers with the same freedoms can.
  struct Group {
    std::vector<std::size_t> coordinates;
    std::vector<std::size_t> choices;
  };
  std::vector<Group> exchangeable;
  /// As for a local search.
  bool costs_have_nulls = false;
};

/// The best of several independent searches, best first. If `control` stops it, they are the best so far; it
/// throws Interrupted if there is none yet.
[[nodiscard]] std::vector<EvaluatedPoint> search_globally(const FreeValues& space, const Objective& objective,
                                                          const Search& search, const Control& control);

}  // namespace shieldline
