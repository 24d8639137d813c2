#pragma once

#include "core/warnings.hpp"
#include "solver/extraction/sample_point.hpp"

namespace shieldline {

/// The turns to add to the points' phases: those that make the sample most like a real material, unless its whole
/// `wavelengths` are known. It is -1 where the phase leads, as behind a negative permittivity.
[[nodiscard]] int find_branch(const std::vector<SamplePoint>& points, bool magnetic, std::optional<int> wavelengths,
                              Warnings& warnings);

}  // namespace shieldline
