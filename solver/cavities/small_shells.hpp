#pragma once

// What comes through the wall of a shell that is small against the wavelength, or has no ends.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// A sphere and a can are solved as they are. A box is the sphere of equal volume, or a can if it is long or flat.
[[nodiscard]] FieldPair small_shell_db(const Enclosure& shell, const Stack& wall, double frequency_hz);

/// Exact at any frequency; but E along a tube that is thin against the wavelength is taken as across it.
[[nodiscard]] FieldPair open_ended_shell_db(const Enclosure& shell, const Stack& wall, double frequency_hz);

}  // namespace shieldline
