#pragma once

// A screwed seam whose slits are not short against the wavelength, so that it matters where along it each one is.

#include "solver/apertures/passage.hpp"

namespace shieldline {

/// Whether the opening is such a seam at the wavenumber `k`.
[[nodiscard]] bool has_long_slits(const Opening& opening, double k);

/// One network for the ports of all its patches, which are one straight line or the four sides of a ring. Each mode of
/// each slit is driven by the field that the ports follow. The first fastener is where the first patch starts.
[[nodiscard]] OverFrequency<PiNetwork> slit_row(std::span<const Patch> patches, const Opening& seam, double k);

}  // namespace shieldline
