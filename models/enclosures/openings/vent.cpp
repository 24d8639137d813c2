// A patch of holes on a regular grid, or of honeycomb. It is one sheet, so that many holes cost no more than few.

#include "models/kinds.hpp"
#include "models/layers/hole_lattice.hpp"

namespace shieldline {
namespace {

/// The holes load each other, so that all together they never pass more than the outline would.
CrossSection vent_cross_section(const Opening& vent, const HoleLattice& lattice, double frequency_hz) {
  const double k = wavenumber_per_m(frequency_hz);
  const double step_m = std::sqrt(cell_m2(lattice));
  const Row along{vent.length_m, std::max(vent.length_m / step_m, 1.0)};
  const Row across{vent.width_m, std::max(vent.width_m / step_m, 1.0)};
  const double holes = along.count * across.count;
  const Polarisabilities whole = vent.polarisabilities(frequency_hz);
  const CrossSection each =
      dipole_cross_section({whole.along_m3 / holes, whole.across_m3 / holes, whole.electric_m3 / holes}, k);
  return at_most(array_cross_section(each, along, across, k), open_share(lattice) * area_m2(vent) / 4);
}

OpeningRecipe read_vent(const Keys& keys, const Keys& /*root*/) {
  const std::vector<Param> sides_m = keys.numbers("size");
  const Recipe<HoleLattice> holes = read_hole_lattice(keys);
  const auto depth_m = number_or(keys, "depth", &Surround::thickness_m);
  return [=, of_size = keys.location("size"), of_holes = keys.location("hole_size")](Values values,
                                                                                     const Surround& surround) {
    HoleLattice lattice = holes(values);
    lattice.depth_m = depth_m(values, surround);
    if (rows_overlap(lattice)) refuse(of_holes, "on this grid the holes run into the next row; check grid and pitch");
    Opening vent{.length_m = sides_m[0](values), .width_m = sides_m[1](values)};
    if (std::min(vent.length_m, vent.width_m) < lattice.size_m)
      refuse(of_size, "the vent is smaller than one of its holes; check its size and its hole_size");
    // Even the narrowest has one whole row.
    const double step_m = std::sqrt(cell_m2(lattice));
    const double cell = std::min(step_m, vent.length_m) * std::min(step_m, vent.width_m);
    vent.cover = [=](double hz) {
      const double magnetic_m = magnetic_polarisability_m3(lattice, hz) / cell;
      return Cover{magnetic_m, magnetic_m * electric_share(lattice)};
    };
    vent.polarisabilities = covered_polarisabilities(vent);
    vent.cross_section = std::bind_front(vent_cross_section, vent, lattice);
    return vent;
  };
}

}  // namespace

void register_vent_opening(Kinds& all) {
  std::vector<Key> keys = hole_lattice_keys();
  std::ranges::find(keys, "hole_size", &Key::name)->form.slider = Range{1e-4, 0.1};
  keys.insert(keys.begin(), sides_key("40 mm, 20 mm"));
  keys.push_back(depth_key());
  all.openings.push_back({{"vent", "Grids of holes, or honeycomb panels", keys}, read_vent});
}

}  // namespace shieldline
