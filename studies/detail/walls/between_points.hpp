#pragma once

#include <shieldline/studies/detail/sweeps.hpp>

namespace shieldline::detail {

/// Adds a miss if the wall fails the case's requirement at a corner of a limit line that the sweep steps over.
void judge_corners(const Combinations& combinations, const Control& control, Remarks& remarks);

}  // namespace shieldline::detail
