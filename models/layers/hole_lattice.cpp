// Bethe's polarisability of a lone thin hole, times the decay of its lowest mode along the hole, times a factor for its
// neighbours and its two mouths. That factor is fitted to mode matching, for sizes of 0.3 to 0.95 of the pitch and
// depths of up to 4 sizes; it has the right limits on either side.

#include "models/layers/hole_lattice.hpp"

#include <array>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

/// The gain over a lone thin hole, in dB, where `crowding` is the open share to the power 1.5 and `web` is the metal
/// between two holes over the pitch:
///
///     thin:  thin_db + crowding (thin_crowded_db - thin_web_db ln web)
///     deep:  deep_db + crowding deep_crowded_db + foil_db exp(-web / 0.025)
struct LatticeFit {
  double thin_db;
  double thin_crowded_db;
  double thin_web_db;
  double deep_db;
  double deep_crowded_db;
  double foil_db;
  /// The depth over which thin turns to deep, over the size and the root of the web.
  double turn;
  /// The thinnest web that was fitted. The turn gets no sharper beyond it, which errs toward more leakage.
  double least_web;
};

/// For a hole of size 1.
struct HoleShape {
  std::string_view name;
  double area;
  double polarisability;
  double thin_electric_share;
  double te_cut_off;
  double tm_cut_off;
  LatticeFit fit;
};

// In the order of HoleLattice::Shape. The hexagon starts from the circle of equal area, and its electric share lies
// between the circle's and the square's.
constexpr auto hole_shapes = std::to_array<HoleShape>(
    {{"round", pi / 4, 1.0 / 6, 0.5, 3.68236, 4.80965, {0, 1.31, 1.70, -1.73, 3.33, 0, 0.27, 0.1}},
     {"square", 1, 0.2596, 0.45, pi, 4.44288, {0, 0.67, 1.83, -2.14, 3.25, 0, 0.42, 0.05}},
     {"hexagonal",
      std::numbers::sqrt3 / 2,
      0.19298,
      0.48,
      3.4828,
      4.6331,
      {0.4, -0.37, 2.29, -1.94, 3.87, 0.9, 0.44, 0.05}}});

const HoleShape& shape_of(const HoleLattice& lattice) {
  return hole_shapes.at(static_cast<std::size_t>(lattice.shape));
}

/// The metal between two holes, over the pitch. The floors keep holes that touch finite.
double web_share(const HoleLattice& lattice) {
  const double fill = lattice.size_m / lattice.pitch_m;
  // Staggered squares are nearer from row to row than along a row.
  if (lattice.shape == HoleLattice::Shape::square && lattice.staggered)
    return std::max(1 - fill * 2 / std::numbers::sqrt3, 0.02);
  return std::max(1 - fill, 1e-6);
}

double lattice_gain_db(const HoleLattice& lattice) {
  const LatticeFit& fit = shape_of(lattice).fit;
  const double web = web_share(lattice);
  const double crowding = std::pow(open_share(lattice), 1.5);
  const double thin_db = fit.thin_db + crowding * (fit.thin_crowded_db - fit.thin_web_db * std::log(web));
  const double deep_db = fit.deep_db + crowding * fit.deep_crowded_db + fit.foil_db * std::exp(-web / 0.025);
  const double turn_m = lattice.size_m * fit.turn * std::sqrt(std::max(web, fit.least_web));
  const double thinness = 1 / square(1 + lattice.depth_m / turn_m);
  return std::lerp(deep_db, thin_db, thinness);
}

}  // namespace

std::vector<Key> hole_lattice_keys() {
  Names shapes;
  for (const HoleShape& shape : hole_shapes) shapes.push_back(shape.name);
  return {{"hole", takes::word(shapes, {{"hexagon", "hexagonal"}}), {.text = "round"}, "The shape of the holes"},
          {"hole_size", takes::size(), no_default, "A hole's diameter, side, or width across the flats", {"2 mm"}},
          pitch_key("From hole to hole, centre to centre", "3 mm"),
          {"grid",
           takes::word({"square", "staggered"}),
           {.text = "square, or staggered for hexagons"},
           "How the holes are laid out"}};
}

Recipe<HoleLattice> read_hole_lattice(const Keys& keys) {
  const auto shape = static_cast<HoleLattice::Shape>(keys.word("hole"));
  const bool staggered = keys.has("grid") ? keys.word("grid") == 1 : shape == HoleLattice::Shape::hexagonal;
  const Param size_m = keys.number("hole_size");
  const Param pitch_m = keys.number("pitch");
  return [=, of_size = keys.location("hole_size")](Values values) {
    const HoleLattice lattice{shape, staggered, size_m(values), pitch_m(values), 0};
    if (lattice.size_m >= lattice.pitch_m || open_share(lattice) >= 1)
      refuse(of_size, "the holes would overlap; it must be less than the pitch, which runs from centre to centre");
    return lattice;
  };
}

std::string_view hole_name(const HoleLattice& lattice) { return shape_of(lattice).name; }

double cell_m2(const HoleLattice& lattice) {
  return square(lattice.pitch_m) * (lattice.staggered ? std::numbers::sqrt3 / 2 : 1);
}

double open_share(const HoleLattice& lattice) {
  return shape_of(lattice).area * square(lattice.size_m) / cell_m2(lattice);
}

bool rows_overlap(const HoleLattice& lattice) {
  const auto ill_fitting = lattice.staggered ? HoleLattice::Shape::square : HoleLattice::Shape::hexagonal;
  return lattice.shape == ill_fitting && lattice.size_m >= lattice.pitch_m * std::numbers::sqrt3 / 2;
}

double hole_cut_off_hz(const HoleLattice& lattice) {
  return shape_of(lattice).te_cut_off * c0_m_per_s / (2 * pi * lattice.size_m);
}

double magnetic_polarisability_m3(const HoleLattice& lattice, double frequency_hz) {
  const HoleShape& shape = shape_of(lattice);
  const double decay2 = square(shape.te_cut_off / lattice.size_m) - square(wavenumber_per_m(frequency_hz));
  return shape.polarisability * std::pow(lattice.size_m, 3) * std::pow(10, lattice_gain_db(lattice) / 20) *
         std::exp(-lattice.depth_m * std::sqrt(std::max(decay2, 0.0)));
}

double electric_share(const HoleLattice& lattice) {
  const HoleShape& shape = shape_of(lattice);
  return shape.thin_electric_share *
         std::exp(-(shape.tm_cut_off - shape.te_cut_off) * lattice.depth_m / lattice.size_m);
}

}  // namespace shieldline
