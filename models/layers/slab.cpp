// A uniform layer of one material.

#include <fmt/format.h>

#include "models/kinds.hpp"
#include "models/materials/sheet_gauge.hpp"

namespace shieldline {
namespace {

LayerModel slab_model(Material material, double thickness_m) {
  const std::optional<double> mass = mass_kg_per_m2(material, thickness_m);
  return {material.model().name, Slab{std::move(material)}, thickness_m, mass};
}

Recipe<LayerModel> read_slab(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const MetalThickness thickness_m = read_thickness(keys, material);
  const Node* name = keys.find("material");
  if (lower(trim(keys.required("thickness").text)).ends_with("oz") && name != nullptr &&
      !lower(name->text).starts_with("copper") && !same_name(name->text, "cu")) {
    keys.reading().warnings.add(fmt::format("{}: 1 oz is taken as 35 um, which is right for copper only",
                                            describe(keys.location("thickness").place)));
  }
  return [=](Values values) {
    Material made = material(values);
    const double own_m = thickness_m(made, values);
    return slab_model(std::move(made), own_m);
  };
}

}  // namespace

void register_slab_layer(Kinds& all) {
  all.layers.add({"slab",
                  "A uniform layer of one material: a foil, a plate, a dielectric or an air gap",
                  {material_key("What it is made of", "aluminium"),
                   thickness_key("From face to face. A metal's may be a sheet gauge", "10 um")}},
                 read_slab);
}

Layer slab(const Material& material, double thickness_m) {
  require_in("thickness_m", thickness_m, thickness_range);
  return Layer(slab_model(material, thickness_m));
}

}  // namespace shieldline
