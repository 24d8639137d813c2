#pragma once

#include "studies/sweeps.hpp"

namespace shieldline {

/// The corners of the case's limit lines that its sweep steps over.
[[nodiscard]] std::vector<double> skipped_corners_hz(const CaseModel& question);

/// The sweep's band at many more points. Nothing, if it is dense already or the walls would take too long.
[[nodiscard]] std::optional<Grid> denser_sweep(const Combinations& combinations);

/// Adds a miss if the wall fails the case's requirement where the sweep steps over: at a corner of a limit line, or in
/// a resonance.
void judge_between_points(const Combinations& combinations, const Control& control, Remarks& remarks);

}  // namespace shieldline
