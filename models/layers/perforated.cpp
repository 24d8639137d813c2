// A perfectly conducting plate with holes, or a honeycomb: Bethe's magnetic polarisability of a hole, and the decay of
// its lowest mode along the hole. As a sheet it is j w L, with L = (mu0 alpha / S) exp(-t sqrt(kc^2 - k^2)).

#include <fmt/core.h>

#include <array>

#include "models/kinds.hpp"
#include "models/layers/screen.hpp"

namespace shieldline {
namespace {

/// For a hole of size 1: its diameter, its side, or its width across the flats.
struct HoleShape {
  std::string_view name;
  double polarisability;
  double cut_off;
  double area;
};

// The hexagon has the polarisability of the circle of equal area.
constexpr auto hole_shapes = std::to_array<HoleShape>({{"round", 1.0 / 6, 3.68236, pi / 4},
                                                       {"square", 0.2596, pi, 1},
                                                       {"hexagonal", 0.19298, 3.4828, std::numbers::sqrt3 / 2}});

struct Plate {
  HoleShape hole;
  double size_m;
  double pitch_m;
  double cell_m2;
  double thickness_m;
};

double open_share(const Plate& plate) { return plate.hole.area * square(plate.size_m) / plate.cell_m2; }

double inductance_h(const Plate& plate, double frequency_hz) {
  const double decay2 = square(plate.hole.cut_off / plate.size_m) - square(wavenumber_per_m(frequency_hz));
  return mu0_h_per_m * plate.hole.polarisability * std::pow(plate.size_m, 3) / plate.cell_m2 *
         std::exp(-plate.thickness_m * std::sqrt(std::max(decay2, 0.0)));
}

/// Whether the metal between the holes lets a tenth as much field through as they do.
bool metal_leaks(const Plate& plate, const Material& metal, double frequency_hz) {
  const auto [series, shunt] = evaluate(metal.model().medium, s_at(frequency_hz));
  const Complex theta = std::sqrt(series * shunt) * plate.thickness_m;
  const double transfer_ohm = 2 * std::abs(std::sqrt(series / shunt) / expm1(-2.0 * theta)) * std::exp(-theta.real());
  return transfer_ohm / (1 - open_share(plate)) > 0.1 * s_at(frequency_hz).imag() * inductance_h(plate, frequency_hz);
}

void check_plate(const std::string& name, const Plate& plate, const Material& metal,
                 const OperatingConditions& conditions, Warnings& warnings) {
  check_screen(name, metal, plate.pitch_m, conditions, warnings);
  if (!is_normal(conditions.incidence) || conditions.many_angles)
    warnings.add(name + ": the model is for a wave that meets the plate head on");
  if (open_share(plate) > 0.5 && plate.thickness_m < plate.size_m / 3) {
    warnings.add(name +
                 ": the model overstates the SE of a thin plate that is this open by 2 to 6 dB; a mesh layer may suit "
                 "it better");
  }
  if (metal.model().medium.shunt.constant == 0 || plate.thickness_m == 0) return;
  if (metal_leaks(plate, metal, conditions.band.from_hz) || metal_leaks(plate, metal, conditions.band.to_hz)) {
    warnings.add(name +
                 ": the model takes the metal as perfect, but in part of this band it leaks as the holes do; the SE "
                 "there is at most that of the solid plate");
  }
}

LayerModel plate_model(const Plate& plate, const Material& metal) {
  const std::string name = fmt::format("perforated plate with {} {} holes at {}", with_unit(plate.size_m, "m"),
                                       plate.hole.name, with_unit(plate.pitch_m, "m"));
  const Immittance impedance =
      plate.thickness_m == 0
          ? Immittance{.times_s = inductance_h(plate, 0)}
          : curve("the cut-off of its holes", [=](double hz) { return s_at(hz) * inductance_h(plate, hz); });
  return {name, Sheet{impedance}, plate.thickness_m, mass_kg_per_m2(metal, plate.thickness_m * (1 - open_share(plate))),
          [=](const OperatingConditions& conditions, Warnings& warnings) {
            check_plate(name, plate, metal, conditions, warnings);
          }};
}

Recipe<LayerModel> read_perforated(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const std::size_t shape = keys.word("hole");
  const bool staggered = keys.has("grid") ? keys.word("grid") == 1 : hole_shapes.at(shape).name == "hexagonal";
  const Param size_m = keys.number("hole_size");
  const Param pitch_m = keys.number("pitch");
  const Param thickness_m = keys.number("thickness");
  return [=, of_size = keys.location("hole_size"), of_depth = keys.location("thickness"),
          of_material = keys.location("material")](Values values) {
    const double cell_m2 = square(pitch_m(values)) * (staggered ? std::numbers::sqrt3 / 2 : 1);
    const Plate plate{hole_shapes.at(shape), size_m(values), pitch_m(values), cell_m2, thickness_m(values)};
    if (plate.size_m >= plate.pitch_m || open_share(plate) >= 1) {
      refuse(of_size, "the holes would overlap; it must be less than the pitch, which runs from centre to centre");
    }
    if (plate.thickness_m > 50 * plate.size_m)
      refuse(of_depth, "may be at most 50 times the hole_size; take it as a solid plate");
    const Material metal = material(values);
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
  Names shapes;
  for (const HoleShape& shape : hole_shapes) shapes.push_back(shape.name);
  all.layers.add(
      {"perforated",
       "A plate with an array of apertures. A honeycomb vent is a deep one",
       {material_key("The plate's metal", "aluminium", "a perfect conductor"),
        {"hole", takes::word(shapes, {{"hexagon", "hexagonal"}}), {.text = "round"}, "The shape of the holes"},
        {"hole_size", takes::size(), no_default, "A hole's diameter, side, or width across the flats", {"2 mm"}},
        pitch_key("From hole to hole, centre to centre", "3 mm"),
        {"grid",
         takes::word({"square", "staggered"}),
         {.text = "square, or staggered for hexagons"},
         "How the holes are laid out"},
        thickness_key("The depth of the holes, each a waveguide below cut-off", "1 mm")}},
      read_perforated);
}

}  // namespace shieldline
