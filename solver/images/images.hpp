#pragma once

// Two short vertical dipoles in a metal room, by the method of images, after Archambeault.

#include <shieldline/core/control.hpp>

#include "models/rooms/room.hpp"

namespace shieldline {

/// The whole field against the direct one: for each shift of the antennas, at each frequency. A shift is too small to
/// change a ray's reflection.
[[nodiscard]] std::vector<std::vector<double>> room_errors_db(const Room& room, const std::vector<Vector3>& shifts,
                                                              std::span<const double> frequencies_hz,
                                                              const Control& control);

/// A lining hardly absorbs at low frequencies, and this warns where the sum of its images is far from its end.
void check_image_order(const Room& room, std::span<const double> frequencies_hz, const Control& control,
                       Warnings& warnings);

}  // namespace shieldline
