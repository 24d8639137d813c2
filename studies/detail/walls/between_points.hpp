#pragma once

#include <shieldline/studies/detail/sweeps.hpp>

namespace shieldline::detail {

/// Adds a miss if the wall fails the case's requirement where the sweep steps over: at a corner of a limit line, or in
/// a resonance.
void judge_between_points(const Combinations& combinations, const Control& control, Remarks& remarks);

}  // namespace shieldline::detail
