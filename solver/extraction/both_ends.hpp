#pragma once

#include "core/warnings.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

/// The reflection at the face of a symmetric sample: sqrt(S11 S22), which does not depend on where in the line it is,
/// or S11 if that is all there is. Warns if the two disagree. A guide has `transverse2_per_m2`.
[[nodiscard]] std::vector<Complex> face_reflections(const MeasuredData& data, double transverse2_per_m2,
                                                    Warnings& warnings);

}  // namespace shieldline
