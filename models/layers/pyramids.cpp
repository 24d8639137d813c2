// The taper of a pyramid absorber, tips first, as a graded uniaxial medium (Kuester and Holloway 1994).

#include <fmt/core.h>

#include "models/kinds.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// Along the wall the field meets foam and air in turn: 1 + 2 v (e - 1) / ((1 + v) + (1 - v) e) at a fill of v. It is
/// written as two branches in series, so that it is a circuit if the foam is one.
template <class T>
T across_rods(const T& air, const T& foam, double fill) {
  if (fill >= 1) return foam;
  return air + reciprocal_sum(fill * (foam + -1.0 * air), 2 * fill / (1 - fill) * air);
}

template <class T>
UniaxialOf<T> pyramid_mix(const MediumOf<T>& air, const MediumOf<T>& foam, double fraction) {
  const double fill = square(fraction);
  return {{across_rods(air.series, foam.series, fill), across_rods(air.shunt, foam.shunt, fill)},
          {(1 - fill) * air.series + fill * foam.series, (1 - fill) * air.shunt + fill * foam.shunt}};
}

Recipe<LayerModel> read_pyramids(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Param thickness_m = keys.number("thickness");
  const Param pitch_m = keys.number("pitch", 0);
  return [=](Values values) {
    const Material foam = material(values);
    // Pyramids are commonly three times as tall as they are wide.
    const double given_m = pitch_m(values);
    const double limit_hz = c0_m_per_s / (2 * (given_m > 0 ? given_m : thickness_m(values) / 3));
    const auto check_validity = [=](const OperatingConditions& conditions, Warnings& warnings) {
      if (conditions.band.to_hz <= limit_hz) return;
      warnings.add(
          fmt::format("pyramids: the model needs a pitch{} below half a wavelength, and is only indicative above {}",
                      given_m > 0 ? "" : " (taken as a third of their height)", with_unit(limit_hz, "Hz")));
    };
    return LayerModel{"pyramids of " + describe(foam),
                      Graded{Material(), foam, pyramid_mix<Complex>, pyramid_mix<Immittance>}, thickness_m(values),
                      mass_kg_per_m2(foam, thickness_m(values) / 3), check_validity};
  };
}

}  // namespace

void register_pyramid_layer(Kinds& all) {
  all.layers.add(
      {"pyramids",
       "The taper of a pyramidal absorber, tips first. Its base is a layer of its own",
       {material_key("The foam", "absorber-foam"), thickness_key("The height of the pyramids", "30 cm"),
        pitch_key("From tip to tip, which limits the model's band", "", {.text = "a third of their height"})}},
      read_pyramids);
}

}  // namespace shieldline
