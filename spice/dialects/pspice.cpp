// PSpice, by its documentation. Its T line has all of R, L, G and C.

#include <fmt/format.h>

#include "spice/spice3.hpp"

namespace shieldline {
namespace {

void pspice_line(Listing& out, const Placement& at, const Line& line) {
  const SampledImmittance series = out.sampled(line.series);
  const SampledImmittance shunt = out.sampled(line.shunt);
  out.line(fmt::format("T{0} {1} {3} {2} {3} LEN={4} R={5} L={6} G={7} C={8}", at.name, at.nets[0], at.nets[1],
                       at.nets[2], spice_number(line.length_m), spice_number(series.resistive[0]),
                       spice_number(series.reactive[0]), spice_number(shunt.resistive[0]),
                       spice_number(shunt.reactive[0])));
}

void pspice_delay_line(Listing& out, const Placement& at, const DelayLine& line) {
  write_lossless_line(out, at, line, "Z0");
}

void pspice_saturating_inductor(Listing& out, const Placement& at, const SaturatingInductor& inductor) {
  write_saturating_inductor(out, at, inductor, {spice3_capacitor, 'G', "VALUE={", "}", "table"});
}

void pspice_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  print_ac(out, probes, analysis);
  out.line(".probe");
  write_ac_sweep(out, analysis);
}

/// It has no choice of the rule of integration.
void pspice_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  print_transient(out, probes);
  out.line(".probe");
  write_tran(out, analysis);
}

}  // namespace

DialectSyntax pspice_syntax() {
  return {.dialect = Dialect::pspice,
          .name = "pspice",
          .resistor = spice3_resistor,
          .inductor = spice3_inductor,
          .capacitor = spice3_capacitor,
          .impedance = lacking,
          .admittance = lacking,
          .wire = spice3_wire,
          .voltage_source = spice3_voltage_source,
          .voltage_gain = spice3_voltage_gain,
          .transconductance = spice3_transconductance,
          .line = pspice_line,
          .delay_line = pspice_delay_line,
          .instance = spice3_instance,
          .transformer = spice3_transformer,
          .saturating_inductor = pspice_saturating_inductor,
          .ac_analysis = pspice_ac,
          .transient_analysis = pspice_transient};
}

}  // namespace shieldline
