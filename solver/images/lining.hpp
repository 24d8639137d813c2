#pragma once

#include "models/rooms/room.hpp"

namespace shieldline {

/// Whether they are the very same layers or table, and so reflect alike.
[[nodiscard]] bool is_same(const Lining& a, const Lining& b);

/// The reflection coefficient of the E along a face, referred to the metal behind its lining. A taper is sliced for the
/// whole `band`.
[[nodiscard]] std::vector<Complex> face_reflections(const Lining& lining, double cosine, Polarization polarization,
                                                    std::span<const double> frequencies_hz, const Band& band);

}  // namespace shieldline
