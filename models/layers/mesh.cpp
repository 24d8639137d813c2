// A square mesh of round wires, bonded where they cross (Casey 1988). His inductance is that of thin wires, and
// what thick ones take from it is fitted to the static field of one cell.

#include <fmt/format.h>

#include <array>

#include "core/numerics/bessel.hpp"
#include "models/kinds.hpp"
#include "models/layers/screen.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// Each fit is in the fill, which is the wires' diameter over the pitch.
struct Weave {
  std::string_view name;
  /// The decibels taken from Casey's inductance, by the fill to the powers 1, 2 and 4.
  std::array<double, 3> loss_db;
  /// The electric polarisability over the magnetic one, as a straight line.
  double electric_share;
  double electric_slope;
  double most_fitted_fill;
  /// A flat mesh closes faster than its fit does, which is therefore safe to follow. A weave's slanted openings stay
  /// open, so thicker wires are given no credit.
  double most_credited_fill;
};

constexpr auto weaves = std::to_array<Weave>(
    {{"flat", {11.0, 35.1, 79.8}, 0.48, 0.63, 0.7, 1}, {"woven", {9.2, 30.8, 130.5}, 0.49, 1.08, 0.5, 0.5}});

/// Of perfect wires, over mu0 pitch / 2 pi.
double mesh_inductance(const Weave& weave, double fill) {
  const auto [linear, quadratic, quartic] = weave.loss_db;
  const double loss_db = fill * (linear + fill * (quadratic + square(fill) * quartic));
  return -std::log(-std::expm1(-pi * fill)) * std::pow(10, -loss_db / 20);
}

double mesh_electric_share(const Weave& weave, double fill) {
  // The fit starts at a fill of 0.05, and the thinnest wires have 1/2.
  const double start = std::lerp(0.5, weave.electric_share, std::min(fill / 0.05, 1.0));
  return std::max(start - weave.electric_slope * fill, 0.03);
}

/// What the wires' own impedance adds. Under a strong skin effect, thick wires keep their current on the lit side, and
/// only `skin_share` of that impedance couples through. The rest stops growing at that point, which comes later in a
/// magnetic wire. In this form it stays a network of R and L, and errs toward less SE.
Immittance wire_impedance(const Material& metal, double pitch_m, double radius_m, double skin_share) {
  return curve("the skin effect of its wires", [=](double frequency_hz) {
    const Complex s = s_at(frequency_hz);
    const auto [series, shunt] = evaluate(metal.model().medium, s);
    // A round wire's impedance against its DC resistance is this ratio, at x = gamma r.
    const Complex ratio = bessel_i_ratio(radius_m * std::sqrt(series * shunt));
    const double knee = std::max(std::abs(series / (s * mu0_h_per_m)) - 1, 0.0) / 2;
    return pitch_m * ratio * (skin_share + (1 - skin_share) * (1 + knee) / (ratio + knee)) /
           (pi * square(radius_m) * shunt);
  });
}

LayerModel mesh_model(const Material& metal, const Weave& weave, double pitch_m, double diameter_m) {
  const double fill = std::min(diameter_m / pitch_m, weave.most_credited_fill);
  const double inductance_h = mu0_h_per_m * pitch_m / (2 * pi) * mesh_inductance(weave, fill);
  // Wheeler's rule: the skin effect acts as if the wires were thinner.
  const double skin_share =
      std::min((mesh_inductance(weave, 0.999 * fill) - mesh_inductance(weave, 1.001 * fill)) / 0.002, 1.0);
  const Sheet sheet{wire_impedance(metal, pitch_m, diameter_m / 2, skin_share) + Immittance{.times_s = inductance_h},
                    {.times_s = -mesh_electric_share(weave, fill) * inductance_h},
                    // The field's harmonics run from the pitch down to a wire's girth; this is their geometric mean.
                    pitch_m / (2 * pi) * std::sqrt(std::min(pi * fill, 1.0))};
  const std::string name = fmt::format("{}mesh of {} wire at {}", weave.name == "flat" ? "" : "woven ",
                                       with_unit(diameter_m, "m"), with_unit(pitch_m, "m"));
  const auto check_validity = [=](const OperatingConditions& conditions, Warnings& warnings) {
    check_screen(name, metal, pitch_m, conditions, warnings);
    if (diameter_m <= weave.most_fitted_fill * pitch_m * (1 + 1e-9)) return;
    warnings.add(
        fmt::format("{}: the model is fitted to wires of up to {} of the pitch, and understates the SE of thicker ones",
                    name, weave.most_fitted_fill));
  };
  return {name, sheet, 0, mass_kg_per_m2(metal, pi * square(diameter_m) / (2 * pitch_m)), check_validity};
}

Recipe<LayerModel> read_mesh(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Weave weave = weaves.at(keys.word("weave"));
  const Param pitch_m = keys.number("pitch");
  const Param diameter_m = keys.number("wire_diameter");
  return [=, of_material = keys.location("material"), of_wire = keys.location("wire_diameter")](Values values) {
    const Material metal = material(values);
    if (metal.model().medium.shunt.constant == 0)
      refuse(of_material, "a mesh needs wires that conduct; name a metal, or give sigma");
    if (diameter_m(values) >= pitch_m(values))
      refuse(of_wire, "must be less than the pitch, which runs from centre to centre");
    return mesh_model(metal, weave, pitch_m(values), diameter_m(values));
  };
}

}  // namespace

void register_mesh_layer(Kinds& all) {
  Names names;
  for (const Weave& weave : weaves) names.push_back(weave.name);
  all.layers.add({"mesh",
                  "A square wire mesh (screen), bonded where its wires cross",
                  {material_key("The wires' metal. It must be named, or given by its conductivity", "copper", ""),
                   pitch_key("From wire to wire, centre to centre", "1 mm"),
                   {"wire_diameter", takes::size(), no_default, "Of its round wires", {"0.1 mm"}},
                   {"weave",
                    takes::word(names),
                    {.text = "flat"},
                    "Wires in one plane, as if welded; or a plain weave, over and under"}}},
                 read_mesh);
}

}  // namespace shieldline
