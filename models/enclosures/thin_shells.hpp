#pragma once

// A wall as one or two shells that are thinner than their skin depth.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

struct ThinShell {
  double radius_m;
  Immittance admittance;
  double thickness_m = 0;
};

/// Up to here an enclosure is small against the wavelength.
[[nodiscard]] double quasi_static_limit_hz(const Enclosure& enclosure);

/// The outermost first. Conductors that touch are one shell. A layer of under 1 mS would give under 0.01 dB, so beside
/// a better one it is a spacer.
[[nodiscard]] std::vector<ThinShell> thin_shells(const Enclosure& enclosure, const Stack& wall,
                                                 double least_siemens = 1e-3);

[[nodiscard]] double shell_inductance_h(const Enclosure& enclosure, const ThinShell& shell);

/// The share of the outer shell's flux that the inner one holds.
[[nodiscard]] double shell_coupling(const Enclosure& enclosure, const std::vector<ThinShell>& shells);

/// The magnetic SE of one or two shells that are thinner than their skin depth. Throws InputError for another wall.
[[nodiscard]] double thin_shell_db(const Enclosure& enclosure, const Stack& wall, double frequency_hz);

}  // namespace shieldline
