// A coating, a film or a fabric that is known by its resistance per square.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

Recipe<LayerModel> read_sheet(const Keys& keys) {
  return [ohm = keys.number("sheet_resistance")](Values values) {
    return LayerModel{.name = "sheet of " + with_unit(ohm(values), "ohm"),
                      .shape = Sheet{{.constant = ohm(values)}},
                      .mass_kg_per_m2 = 0};
  };
}

}  // namespace

void register_sheet_layer(Kinds& all) {
  all.layers.add({.name = "sheet",
                  .help = "A resistive coating, film or fabric of no thickness",
                  .keys = {{"sheet_resistance",
                            takes::number(dimension::resistance, {1e-9, 1e18}),
                            no_default,
                            "The surface resistivity, in ohm per square",
                            {"377 ohm", Range{0.01, 1e4}, "resistance per square"}}},
                  .implied_by = "sheet_resistance"},
                 read_sheet);
}

}  // namespace shieldline
