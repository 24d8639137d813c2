// A square mesh of round wires, bonded where they cross (Casey 1988).

#include <fmt/core.h>

#include "core/numerics/bessel.hpp"
#include "models/kinds.hpp"
#include "models/layers/screen.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

LayerModel mesh_model(const Material& metal, double pitch_m, double diameter_m) {
  const double radius_m = diameter_m / 2;
  const double area_m2 = pi * square(radius_m);
  const Immittance wires = curve("the skin effect of its wires", [=](double frequency_hz) {
    const auto [series, shunt] = evaluate(metal.model().medium, s_at(frequency_hz));
    // A round wire's impedance against its DC resistance is this ratio, at x = gamma r.
    return pitch_m * bessel_i_ratio(radius_m * std::sqrt(series * shunt)) / (area_m2 * shunt);
  });
  const double inductance_h = -mu0_h_per_m * pitch_m / (2 * pi) * std::log(-std::expm1(-2 * pi * radius_m / pitch_m));
  const std::string name = fmt::format("mesh of {} wire at {}", with_unit(diameter_m, "m"), with_unit(pitch_m, "m"));
  const auto check_validity = [=](const OperatingConditions& conditions, Warnings& warnings) {
    check_screen(name, metal, pitch_m, conditions, warnings);
    const bool tm = conditions.incidence.polarization == Polarization::tm && conditions.incidence.sin2 > 0.1;
    if ((tm || conditions.many_angles) && conditions.surrounding_eps > 1.5)
      warnings.add(name +
                   ": the model's TM factor is that of a mesh in air; in a dielectric the SE is lower, by up to 6 dB");
    if (radius_m <= 0.05 * pitch_m * (1 + 1e-9)) return;
    warnings.add(name +
                 ": the model needs thin wires; it understates SE by 1 dB where the diameter is 0.1 of the pitch, by 3 "
                 "dB at 0.2 and by 10 dB at 0.4");
  };
  return {name, Sheet{wires + Immittance{.times_s = inductance_h}, {.times_s = -inductance_h / 2}}, 0,
          mass_kg_per_m2(metal, 2 * area_m2 / pitch_m), check_validity};
}

Recipe<LayerModel> read_mesh(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Param pitch_m = keys.number("pitch");
  const Param diameter_m = keys.number("wire_diameter");
  return [=, of_material = keys.location("material"), of_wire = keys.location("wire_diameter")](Values values) {
    const Material metal = material(values);
    if (metal.model().medium.shunt.constant == 0)
      refuse(of_material, "a mesh needs wires that conduct; name a metal, or give sigma");
    if (diameter_m(values) >= pitch_m(values))
      refuse(of_wire, "must be less than the pitch, which runs from centre to centre");
    return mesh_model(metal, pitch_m(values), diameter_m(values));
  };
}

}  // namespace

void register_mesh_layer(Kinds& all) {
  all.layers.add({"mesh",
                  "A square wire mesh (screen), bonded where its wires cross",
                  {material_key("The wires' metal. It must be named, or given by its conductivity", "copper", ""),
                   pitch_key("From wire to wire, centre to centre", "1 mm"),
                   {"wire_diameter", takes::size(), no_default, "Of its round wires", {"0.1 mm"}}}},
                 read_mesh);
}

}  // namespace shieldline
