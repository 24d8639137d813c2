#pragma once

#include <array>

#include "models/measured_data.hpp"

namespace shieldline {

/// The data without a point at 0 Hz, and with the empty line before and after the sample taken off.
[[nodiscard]] MeasuredData deembedded(MeasuredData data, const std::array<double, 2>& offsets_m,
                                      double transverse2_per_m2);

/// Whether S22 was measured, with its phase. An analyser that drives one port fills its column with next to nothing.
[[nodiscard]] bool has_far_end(const MeasuredData& data);

/// The same network between other ports. It has S11 with phase, and either that alone or S21 and S22 too.
[[nodiscard]] MeasuredData renormalized(MeasuredData data, double from_ohm, double to_ohm);

}  // namespace shieldline
