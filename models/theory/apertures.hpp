#pragma once

// Openings in a flat wall of perfect metal, in closed form. "Along" and "across" say which way H runs.

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// Keeps the square of what a tunnel leaves above the smallest double. It errs towards more leak.
inline constexpr double most_tunnel_nepers = 270;

/// The dipole moments behind an opening, over the field on the wall with it shut: 4 r^3 / 3, 4 r^3 / 3 and 2 r^3 / 3
/// for a thin round hole.
struct Polarisabilities {
  Complex along_m3;
  Complex across_m3;
  Complex electric_m3;
};

/// The transmission cross-section under a diffuse field from one side (Hill and others, 1994), by the dipole that
/// carries it. A large opening has a quarter of its area in all.
struct CrossSection {
  double along_m2 = 0;
  double across_m2 = 0;
  double electric_m2 = 0;
};

[[nodiscard]] inline double total_m2(const CrossSection& leak) {
  return leak.along_m2 + leak.across_m2 + leak.electric_m2;
}

/// Scaled down, if need be, to `most_m2` in all.
[[nodiscard]] CrossSection at_most(CrossSection leak, double most_m2);

/// Of an opening that is small against the wavelength.
[[nodiscard]] CrossSection dipole_cross_section(const Polarisabilities& alpha, double k);

[[nodiscard]] Polarisabilities hole_polarisabilities(double radius_m, double depth_m, double k);

[[nodiscard]] CrossSection hole_cross_section(double radius_m, double depth_m, double k);

struct Slit {
  double length_m;
  double width_m;
  double depth_m = 0;
  /// The width that H has, which enters the metal, over that of E.
  Complex widening = 1;
};

/// Of its mode with `n` half waves, without radiation: the dipole moment for each metre, over the H along it.
[[nodiscard]] Complex slit_transfer_m2(const Slit& slit, int n, double k);

/// With H along it, by its lowest mode. It has a pole where the slit is half a wavelength long.
[[nodiscard]] Complex slit_polarisability_m3(const Slit& slit, double k);

/// Below that pole.
[[nodiscard]] Polarisabilities slit_polarisabilities(const Slit& slit, double k);

/// With H along it, for a mode of each half wavelength. One at its resonance passes lambda^2 / (8 pi).
[[nodiscard]] double slit_cross_section_m2(const Slit& slit, double k);

/// How the power of two small openings in one wall, this far apart, exceeds the sum of their own, over two.
[[nodiscard]] double cross_term_m2(const CrossSection& a, const CrossSection& b, double along_m, double across_m,
                                   double k);

/// Openings at equal steps along one side of a patch. There may be a part of one.
struct Row {
  double length_m = 0;
  double count = 1;
};

/// Of a regular array of small openings, added with their phases.
[[nodiscard]] CrossSection array_cross_section(const CrossSection& each, Row along, Row across, double k);

}  // namespace shieldline
