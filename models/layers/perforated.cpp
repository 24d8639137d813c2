// A perfectly conducting plate with holes, or a honeycomb. As a sheet it is j w L, with L = mu0 alpha / S: a hole's
// magnetic polarisability over the area of its cell. The electric one takes from that under an oblique TM wave.

#include <fmt/format.h>

#include "models/kinds.hpp"
#include "models/layers/hole_lattice.hpp"
#include "models/layers/screen.hpp"
#include "models/materials/sheet_gauge.hpp"

namespace shieldline {
namespace {

double inductance_h(const HoleLattice& plate, double frequency_hz) {
  return mu0_h_per_m * magnetic_polarisability_m3(plate, frequency_hz) / cell_m2(plate);
}

/// Whether the metal between the holes lets a tenth as much field through as they do.
bool metal_leaks(const HoleLattice& plate, const Material& metal, double frequency_hz) {
  const auto [series, shunt] = evaluate(metal.model().medium, s_at(frequency_hz));
  const Complex theta = std::sqrt(series * shunt) * plate.depth_m;
  const double transfer_ohm = 2 * std::abs(std::sqrt(series / shunt) / expm1(-2.0 * theta)) * std::exp(-theta.real());
  return transfer_ohm / (1 - open_share(plate)) > 0.1 * s_at(frequency_hz).imag() * inductance_h(plate, frequency_hz);
}

void check_plate(const std::string& name, const HoleLattice& plate, const Material& metal,
                 const OperatingConditions& conditions, Warnings& warnings) {
  check_screen(name, metal, plate.pitch_m, conditions, warnings);
  if (rows_overlap(plate)) {
    warnings.add(name +
                 ": on this grid the holes run into those of the next row, and the model takes them as apart; check "
                 "grid, or keep hole_size under 0.866 of the pitch");
  }
  if (metal.model().medium.shunt.constant == 0 || plate.depth_m == 0) return;
  if (metal_leaks(plate, metal, conditions.band.from_hz) || metal_leaks(plate, metal, conditions.band.to_hz)) {
    warnings.add(name +
                 ": the model takes the metal as perfect, but in part of this band it leaks as the holes do; the SE "
                 "there is at most that of the solid plate");
  }
}

LayerModel plate_model(const HoleLattice& plate, const Material& metal) {
  const std::string name = fmt::format("perforated plate with {} {} holes at {}", with_unit(plate.size_m, "m"),
                                       hole_name(plate), with_unit(plate.pitch_m, "m"));
  const Immittance impedance =
      plate.depth_m == 0
          ? Immittance{.times_s = inductance_h(plate, 0)}
          : curve("the cut-off of its holes", [=](double hz) { return s_at(hz) * inductance_h(plate, hz); });
  return {name, Sheet{impedance, -electric_share(plate) * impedance, plate.size_m / (2 * pi)}, plate.depth_m,
          mass_kg_per_m2(metal, plate.depth_m * (1 - open_share(plate))),
          [=](const OperatingConditions& conditions, Warnings& warnings) {
            check_plate(name, plate, metal, conditions, warnings);
          }};
}

Recipe<LayerModel> read_perforated(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Recipe<HoleLattice> lattice = read_hole_lattice(keys);
  const MetalThickness thickness_m = read_thickness(keys, material);
  return [=, of_depth = keys.location("thickness"), of_material = keys.location("material")](Values values) {
    HoleLattice plate = lattice(values);
    const Material metal = material(values);
    plate.depth_m = thickness_m(metal, values);
    if (plate.depth_m > 50 * plate.size_m)
      refuse(of_depth, "may be at most 50 times the hole_size; take it as a solid plate");
    // With no material at all it is a perfect metal.
    const bool given =
        !metal.model().name.empty() || std::abs(metal.permittivity(1e9) * metal.permeability(1e9) - 1.0) > 1e-9;
    if (given && metal.model().medium.shunt.constant == 0) {
      refuse(of_material, "a perforated plate must conduct; name a metal");
    }
    return plate_model(plate, metal);
  };
}

}  // namespace

void register_perforated_layer(Kinds& all) {
  std::vector<Key> keys = hole_lattice_keys();
  keys.insert(keys.begin(), material_key("The plate's metal", "aluminium", "a perfect conductor"));
  keys.push_back(thickness_key("The depth of the holes, each a waveguide below cut-off", "1 mm"));
  all.layers.add({"perforated", "A plate with an array of apertures. A honeycomb vent is a deep one", std::move(keys)},
                 read_perforated);
}

}  // namespace shieldline
