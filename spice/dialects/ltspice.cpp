// LTspice, by its documentation.

#include "spice/spice3.hpp"

namespace shieldline {
namespace {

void ltspice_inductor(Listing& out, const Placement& at, const Inductor& inductor) {
  // It would give each a milliohm, which is more than a whole plate of copper has.
  write_card(out, 'L', at, spice_number(inductor.henry) + " Rser=0");
}

void ltspice_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  print_ac(out, probes, analysis);
  if (analysis.sweep.spacing() != Spacing::listed || analysis.frequencies_hz.empty())
    return write_ac_sweep(out, analysis);
  out.values(".ac list", analysis.frequencies_hz);
}

void ltspice_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  // The trapezoidal rule rings on a ladder's stiff cells.
  out.line(".options method=gear plotwinsize=0");
  spice3_transient(out, probes, analysis);
}

void ltspice_cautions(Listing& out, const Circuit& circuit, bool /*is_subcircuit*/) {
  warn_of_ltra_sweeps(out, circuit);
}

}  // namespace

DialectSyntax ltspice_syntax() {
  return {.dialect = Dialect::ltspice,
          .name = "ltspice",
          .resistor = spice3_resistor,
          .inductor = ltspice_inductor,
          .capacitor = spice3_capacitor,
          .impedance = lacking,
          .admittance = lacking,
          .wire = spice3_wire,
          .voltage_source = spice3_voltage_source,
          .line = spice3_ltra,
          .instance = spice3_instance,
          .ac_analysis = ltspice_ac,
          .transient_analysis = ltspice_transient,
          .cautions = ltspice_cautions};
}

}  // namespace shieldline
