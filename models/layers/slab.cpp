// A uniform layer of one material.

#include <fmt/core.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

LayerModel slab_model(const Material& material, double thickness_m) {
  return {material.model().name, Slab{material}, thickness_m, mass_kg_per_m2(material, thickness_m)};
}

Recipe<LayerModel> read_slab(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Param thickness_m = keys.number({"thickness", dimension::length, thickness_range});
  const Node* name = keys.find("material");
  if (lower(trim(keys.required("thickness").text)).ends_with("oz") && name != nullptr &&
      !lower(name->text).starts_with("copper") && !same_name(name->text, "cu")) {
    keys.reading().warnings.add(fmt::format("{}: 1 oz is taken as 35 um, which is right for copper only",
                                            describe(keys.location("thickness").place)));
  }
  return [=](Values values) { return slab_model(material(values), thickness_m(values)); };
}

}  // namespace

void register_slab_layer(Kinds& all) {
  all.layers.push_back({.name = "slab", .keys = {"thickness"}, .read = read_slab, .takes_material = true});
}

Layer slab(const Material& material, double thickness_m) {
  require_in("thickness_m", thickness_m, thickness_range);
  return Layer(slab_model(material, thickness_m));
}

}  // namespace shieldline
