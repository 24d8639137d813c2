#pragma once

#include <array>

#include "models/measured_data.hpp"

namespace shieldline {

/// The data without a point at 0 Hz, and with the empty line before and after the sample taken off.
[[nodiscard]] MeasuredData deembedded(MeasuredData data, const std::array<double, 2>& offsets_m,
                                      double transverse2_per_m2);

}  // namespace shieldline
