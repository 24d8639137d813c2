// A layer whose eps, mu and sigma run in a straight line from one material at its front to another at its back.

#include "models/kinds.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

Recipe<LayerModel> read_graded(const Keys& keys) {
  const Recipe<Material> front = read_material_at(keys, "front");
  const Recipe<Material> back = read_material_at(keys, "back");
  const Param thickness_m = keys.number("thickness");
  return [=](Values values) {
    const Graded graded{front(values), back(values)};
    const std::optional<double> front_mass = mass_kg_per_m2(graded.front, thickness_m(values) / 2);
    const std::optional<double> back_mass = mass_kg_per_m2(graded.back, thickness_m(values) / 2);
    return LayerModel{"graded from " + describe(graded.front) + " to " + describe(graded.back), graded,
                      thickness_m(values),
                      front_mass && back_mass ? std::optional(*front_mass + *back_mass) : std::nullopt};
  };
}

}  // namespace

void register_graded_layer(Kinds& all) {
  all.layers.add({"graded",
                  "A taper, whose values run in a straight line from one material to another",
                  {{"front", name_or_material(), no_default, "The material at the lit face", {"air"}},
                   {"back", name_or_material(), no_default, "The material at the other", {"absorber-foam"}},
                   thickness_key("From face to face", "10 cm")}},
                 read_graded);
}

}  // namespace shieldline
