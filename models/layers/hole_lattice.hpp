#pragma once

// A regular array of holes in a perfect metal: a perforated plate, a honeycomb, or a vent.

#include "core/documents/keys.hpp"
#include "core/numerics/numbers.hpp"

namespace shieldline {

struct HoleLattice {
  enum class Shape { round, square, hexagonal };

  Shape shape;
  bool staggered;
  /// A hole's diameter, its side, or its width across the flats.
  double size_m;
  double pitch_m;
  double depth_m;
};

/// `hole`, `hole_size`, `pitch` and `grid`.
[[nodiscard]] std::vector<Key> hole_lattice_keys();

/// Reads those keys, and refuses holes that overlap. The depth is left at 0.
[[nodiscard]] Recipe<HoleLattice> read_hole_lattice(const Keys& keys);

/// "round", "square" or "hexagonal".
[[nodiscard]] std::string_view hole_name(const HoleLattice& lattice);

/// The area that each hole has to itself.
[[nodiscard]] double cell_m2(const HoleLattice& lattice);
[[nodiscard]] double open_share(const HoleLattice& lattice);

/// Whether holes that are clear of each other along a row run into the next row, as large staggered squares do.
[[nodiscard]] bool rows_overlap(const HoleLattice& lattice);

/// Of a hole's lowest mode. Above it the depth no longer attenuates.
[[nodiscard]] double hole_cut_off_hz(const HoleLattice& lattice);

/// The magnetic polarisability of one hole among its neighbours, which is 4 r^3 / 3 for a lone thin round one. It
/// underflows to 0 at a depth of some 200 sizes.
[[nodiscard]] double magnetic_polarisability_m3(const HoleLattice& lattice, double frequency_hz);

/// The electric polarisability over the magnetic one, in air. It falls with depth, as the TM mode decays faster.
[[nodiscard]] double electric_share(const HoleLattice& lattice);

}  // namespace shieldline
