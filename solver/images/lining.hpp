#pragma once

#include "models/rooms/room.hpp"

namespace shieldline {

/// The reflection coefficient of the E along a face, referred to the metal behind its lining.
[[nodiscard]] std::vector<Complex> face_reflections(const Lining& lining, double cosine, Polarization polarization,
                                                    std::span<const double> frequencies_hz);

}  // namespace shieldline
