#pragma once

#include "studies/exploring/design_problem.hpp"

namespace shieldline {

/// Searches the free values of a flat wall. If it is stopped, it gives the best so far.
[[nodiscard]] FoundDesign best_wall(const DesignProblem& problem, const DesignOptions& options, const Control& control);

}  // namespace shieldline
