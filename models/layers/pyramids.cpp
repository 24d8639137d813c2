// The taper of a pyramid absorber, tips first, as a graded uniaxial medium (Kuester and Holloway 1994).

#include <fmt/format.h>

#include "models/kinds.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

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
                      Graded{.front = Material(), .back = foam, .conical = true, .depolarization = 0.5},
                      thickness_m(values), mass_kg_per_m2(foam, thickness_m(values) / 3), check_validity};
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
