#pragma once

// Whether a case's goal can be searched for, and which value it names.

#include "solver/optimisers/free_values.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {

/// Throws InputError if the case has no goal, no free value, or a goal that does not fit its wall.
void require_a_design_problem(const Combinations& combinations, const FreeValues& space);

/// The names that a goal may give.
[[nodiscard]] Names free_numbers(const std::vector<Variable>& variables);

/// None, if the goal is a level or a bulk. Throws InputError if it names no free number.
[[nodiscard]] std::optional<std::size_t> variable_named_by_goal(const CaseModel& question);

}  // namespace shieldline
