// A braid, which is a layer of a cable's shield and of no flat wall.

#include "models/cables/braid.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "models/kinds.hpp"
#include "models/materials/saturation.hpp"

namespace shieldline {
namespace {

[[noreturn]] void refuse_as_flat(const KeyLocation& kind) {
  refuse(kind,
         "a braid is a cable's shield, and no flat wall; give the case a [cable] and run `shieldline cable`, or use a "
         "woven mesh");
}

Recipe<BraidFormula> read_formula(const Keys& keys) {
  if (!keys.has("formula")) return [](Values) { return BraidFormula::kley; };
  const Keys::Alternatives given = keys.alternatives("formula");
  const std::vector<std::size_t> formulas = each_of(given.nodes, [](const Node* word) {
    return read_word(*word, {braid_formula_names.begin(), braid_formula_names.end()});
  });
  return [formulas, which = given.which](Values values) {
    return static_cast<BraidFormula>(formulas[which.index(values)]);
  };
}

Recipe<LayerModel> read_braid(const Keys& keys) {
  const Recipe<Material> material = read_material(keys);
  const Param carriers = keys.number("carriers");
  const Param wires = keys.number("wires");
  const Param diameter_m = keys.number("wire_diameter");
  const Param angle_deg = keys.number("angle");
  const Recipe<BraidFormula> formula = read_formula(keys);
  return [=, of_material = keys.location("material"), of_kind = keys.location("kind")](Values values) {
    const Material metal = material(values);
    const Braid braid{std::round(carriers(values)),
                      std::round(wires(values)),
                      diameter_m(values),
                      angle_deg(values) / degrees_per_radian,
                      metal.model().medium.shunt.constant,
                      static_mu_r(metal),
                      metal.model().density_kg_per_m3.value_or(no_value),
                      formula(values)};
    if (braid.sigma_s_per_m == 0) refuse(of_material, "a braid needs wires that conduct; name a metal, or give sigma");
    // Its shape and its mass depend on the radius, which the cable gives.
    return LayerModel{.name = fmt::format("braid of {} x {} wires of {}", braid.carriers, braid.wires,
                                          with_unit(braid.wire_diameter_m, "m")),
                      .shape = Sheet{{.constant = no_value}},
                      .thickness_m = 2 * braid.wire_diameter_m,
                      .check_validity = [=](const OperatingConditions&, Warnings&) { refuse_as_flat(of_kind); },
                      .braid = std::make_shared<const Braid>(braid)};
  };
}

}  // namespace

void register_braid_layer(Kinds& all) {
  all.layers.add({"braid",
                  "The braided shield of a [cable], two wires thick",
                  {material_key("The wires' metal. It must be named, or given by its conductivity", "copper", ""),
                   {"carriers",
                    takes::number(dimension::number, {2, 1000}),
                    no_default,
                    "How many bundles (spindles) there are, of both directions together",
                    {"16", Range{8, 48}}},
                   {"wires",
                    takes::number(dimension::number, {1, 1000}),
                    no_default,
                    "In each carrier: its ends",
                    {"7", Range{1, 16}}},
                   {"wire_diameter", takes::size(), no_default, "Of its round wires", {"0.127 mm", Range{2e-5, 1e-3}}},
                   {"angle",
                    takes::number(dimension::angle, {1, 85}),
                    no_default,
                    "The weave angle, from the cable's axis",
                    {"27 deg", Range{5, 70}}},
                   {"formula",
                    takes::one_or_more(takes::word({braid_formula_names.begin(), braid_formula_names.end()})),
                    {.text = "kley"},
                    "Whose inductance of the holes and the weave is taken. A list is swept"}}},
                 read_braid);
}

}  // namespace shieldline
