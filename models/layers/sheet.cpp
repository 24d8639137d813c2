// A coating, a film or a fabric that is known by its resistance per square.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

Recipe<LayerModel> read_sheet(const Keys& keys) {
  return [ohm = keys.number({"sheet_resistance", dimension::resistance, {1e-9, 1e18}})](Values values) {
    return LayerModel{.name = "sheet of " + with_unit(ohm(values), "ohm"),
                      .shape = Sheet{{.constant = ohm(values)}},
                      .mass_kg_per_m2 = 0};
  };
}

}  // namespace

void register_sheet_layer(Kinds& all) {
  all.layers.push_back(
      {.name = "sheet", .keys = {"sheet_resistance"}, .read = read_sheet, .implied_by = "sheet_resistance"});
}

}  // namespace shieldline
