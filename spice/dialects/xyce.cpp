// Xyce, by its documentation. Its LTRA has no AC analysis, so it counts as having no line.

#include "spice/spice3.hpp"

namespace shieldline {
namespace {

void xyce_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  // The trapezoidal rule rings on a ladder's stiff cells.
  out.line(".options timeint method=gear");
  spice3_transient(out, probes, analysis);
}

}  // namespace

DialectSyntax xyce_syntax() {
  return {.dialect = Dialect::xyce,
          .name = "xyce",
          .resistor = spice3_resistor,
          .inductor = spice3_inductor,
          .capacitor = spice3_capacitor,
          .impedance = lacking,
          .admittance = lacking,
          .wire = spice3_wire,
          .voltage_source = spice3_voltage_source,
          .line = lacking,
          .instance = spice3_instance,
          .ac_analysis = spice3_ac,
          .transient_analysis = xyce_transient};
}

}  // namespace shieldline
