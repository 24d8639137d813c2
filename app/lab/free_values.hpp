#pragma once

#include "formats/json.hpp"
#include "studies/case_model.hpp"

namespace shieldline::lab {

/// The values that are free, or that a search has settled: for each its `name` in a goal, its `column` with that
/// column's `unit`, its `place` in the case, and once settled its `value` as a case would give it.
[[nodiscard]] Json free_values(const CaseModel& question);

}  // namespace shieldline::lab
