#pragma once

// Openings in a round shell that is small against the wavelength, where the outer field is strongest.

#include "solver/apertures/box_network.hpp"

namespace shieldline {

/// As div H = 0, the field inside is the sum of the openings' dipoles over the volume.
[[nodiscard]] OpeningLeaks small_opening_leaks(const Enclosure& shell, double frequency_hz, const WallEffect& wall);

/// What lies round the openings of a tube or of plates without end: a can as long as it is wide, which is open, and so
/// absorbs, wherever the shell goes on.
[[nodiscard]] Enclosure closed_part_of(const Enclosure& endless);

}  // namespace shieldline
