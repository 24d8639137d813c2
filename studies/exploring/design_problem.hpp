#pragma once

#include <shieldline/studies/exploring.hpp>

#include "solver/optimisers/minimax.hpp"
#include "studies/exploring/judged_shield.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {

/// Levels are taken in this unit, and the rest as logarithms or shares, so that all figures are alike in size.
inline constexpr double level_unit_db = 20;

/// A case's goal and requirement as figures to minimise, at some of its frequencies and under all its swept values.
class DesignProblem {
 public:
  /// Throws InputError if the case is no design problem.
  explicit DesignProblem(const Case& question);

  [[nodiscard]] const FreeValues& space() const { return space_; }
  [[nodiscard]] const Combinations& combinations() const { return combinations_; }
  /// The free variable that the goal names, if it names one.
  [[nodiscard]] std::optional<std::size_t> aimed_variable() const { return aimed_; }

  /// The values of one combination, with the free ones among `free`.
  [[nodiscard]] std::vector<double> values_of(std::size_t combination, Values free) const;

  /// Adds the figures that need no solver: of the wall's bulk, and of the value that the goal names.
  void add_costs_and_budgets(ObjectiveValues& figures, const Bulk& bulk, Values values) const;

  /// The frequencies that a design must hold at: those of the sweep, the limit lines' corners, and more between them if
  /// the sweep is a range.
  [[nodiscard]] const std::vector<double>& all_frequencies_hz() const { return frequencies_hz_; }
  /// Enough of them to search with.
  [[nodiscard]] std::vector<double> few_frequencies_hz() const;

  /// Of the flat wall, as are those below.
  [[nodiscard]] Objective objective_at(std::vector<double> frequencies_hz) const;

  /// Whether the requirement must also hold between all those frequencies.
  [[nodiscard]] bool is_judged_between_points() const;
  /// If so, adds each wall's least margin in the band as a demand, which follows a resonance as the search moves it.
  [[nodiscard]] Objective with_least_margins(Objective objective) const;

  /// Those at which the candidate does worst: in its cost, and against the requirement.
  [[nodiscard]] std::vector<double> worst_frequencies_hz(const Candidate& candidate) const;

  /// What a global search may know of the problem's shape.
  [[nodiscard]] Search search(const DesignOptions& options) const;

 private:
  [[nodiscard]] std::vector<Search::Group> exchangeable_layers() const;

  Combinations combinations_;
  FreeValues space_;
  std::vector<double> frequencies_hz_;
  std::optional<std::size_t> aimed_;
};

struct FoundDesign {
  /// The case's own, with the free ones settled.
  std::vector<Variable> variables;
  Merit merit;
  std::vector<std::string> notes;
};

/// The layer, from 1, whose own key the variable is, and that key; or 0 and its whole name.
[[nodiscard]] std::pair<std::size_t, std::string> layer_and_key(const Variable& variable);

}  // namespace shieldline
