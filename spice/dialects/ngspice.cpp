// ngspice, whose script can set a value anew at each frequency, and so hold what no R, L or C can.

#include <fmt/format.h>

#include <algorithm>

#include "spice/control_block.hpp"
#include "spice/spice3.hpp"

namespace shieldline {
namespace {

/// The first of `values`, which the script is to set in turn: as the gain of a G or an H, or else as an L or a C.
std::string altered_value(Listing& out, const Placement& at, char letter, std::vector<double> values) {
  const char* parameter = letter == 'g' || letter == 'h' ? " gain" : "";
  std::vector<std::string> commands;
  for (const std::string& scope : at.scopes) {
    const std::string path = scope.empty() ? "" : fmt::format("{}.{}.", letter, scope);
    commands.push_back(fmt::format("alter {}{}{}{}", path, letter, at.name, parameter));
  }
  return out.altered(
      {std::move(commands), fmt::format("{}_{}", letter == 'h' ? 'r' : letter, at.name), std::move(values)});
}

void ngspice_impedance(Listing& out, const Placement& at, const Impedance& impedance) {
  SampledImmittance parts = out.sampled(impedance.ohm);
  // The resistance is a source controlled by its own current, since a resistor cannot be zero.
  out.line(fmt::format("V{0} {1} p{0} 0", at.name, at.nets[0]));
  out.line(fmt::format("H{0} p{0} q{0} V{0} {1}", at.name, altered_value(out, at, 'h', std::move(parts.resistive))));
  out.line(
      fmt::format("L{0} q{0} {1} {2}", at.name, at.nets[1], altered_value(out, at, 'l', std::move(parts.reactive))));
}

void ngspice_admittance(Listing& out, const Placement& at, const Admittance& admittance) {
  SampledImmittance parts = out.sampled(admittance.siemens);
  // The conductance is a source controlled by its own voltage, since a resistor cannot be infinite.
  write_card(out, 'G', at,
             fmt::format("{} {} {}", at.nets[0], at.nets[1], altered_value(out, at, 'g', std::move(parts.resistive))));
  if (std::ranges::all_of(parts.reactive, [](double farad) { return farad == 0; })) return;
  write_card(out, 'C', at, altered_value(out, at, 'c', std::move(parts.reactive)));
}

/// Its T line stalls, or diverges at steps beyond its delay. These tolerances stop LTRA from making breakpoints.
void ngspice_delay_line(Listing& out, const Placement& at, const DelayLine& line) {
  out.line(fmt::format("O{0} {1} {3} {2} {3} line{0}", at.name, at.nets[0], at.nets[1], at.nets[2]));
  out.line(fmt::format(".model line{} ltra r=0 g=0 l={} c={} len=1 rel=10 abs=1e12", at.name,
                       spice_number(line.delay_s * line.ohm), spice_number(line.delay_s / line.ohm)));
}

void ngspice_saturating_inductor(Listing& out, const Placement& at, const SaturatingInductor& inductor) {
  write_saturating_inductor(out, at, inductor, {spice3_capacitor, 'B', "I=", "", "pwl"});
}

void ngspice_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  // With the solver KLU, which a user's start-up file may choose, noopac leaves no result.
  if (analysis.skips_operating_point) out.line(".options noopac sparse");
  write_control_block(out, probes, analysis);
}

void ngspice_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  // The trapezoidal rule rings on stiff parts.
  std::string options = analysis.rings ? ".options method=trap trtol=1e4" : ".options method=gear";
  if (analysis.step_tolerance > 0) options += fmt::format(" reltol={:.0e} trtol=1", analysis.step_tolerance);
  // To follow the filters down to their rounding noise would stall the run.
  if (const double peak_v = analysis.filter_peak_v; analysis.step_tolerance > 0 && peak_v > 0)
    options += fmt::format(" abstol={:.0e} chgtol={:.0e}", std::min(1e-8, analysis.step_tolerance / 10) * peak_v,
                           1e-12 * peak_v);
  out.line(options);
  // All starts at rest. The pivots of an operating point would make each later step several times as slow.
  out.line(fmt::format(".tran {:.3g} {} 0 {:.3g} uic", analysis.first_step_s, spice_number(analysis.duration_s),
                       analysis.max_step_s));
  out.line(".save" + voltages_text(probes));
  write_control_block(out, probes, analysis);
}

/// A whole deck avoids both by itself.
void ngspice_cautions(Listing& out, const Circuit& circuit, bool is_subcircuit) {
  if (!is_subcircuit) return;
  warn_of_ltra_sweeps(out, circuit);
  warn_of_operating_point(out, circuit);
}

}  // namespace

DialectSyntax ngspice_syntax() {
  return {.dialect = Dialect::ngspice,
          .name = "ngspice",
          .resistor = spice3_resistor,
          .inductor = spice3_inductor,
          .capacitor = spice3_capacitor,
          .impedance = ngspice_impedance,
          .admittance = ngspice_admittance,
          .wire = spice3_wire,
          .voltage_source = spice3_voltage_source,
          .voltage_gain = spice3_voltage_gain,
          .transconductance = spice3_transconductance,
          .line = spice3_ltra,
          .delay_line = ngspice_delay_line,
          .instance = spice3_instance,
          .transformer = spice3_transformer,
          .saturating_inductor = ngspice_saturating_inductor,
          .ac_analysis = ngspice_ac,
          .transient_analysis = ngspice_transient,
          .cautions = ngspice_cautions,
          .runs_scripts = true};
}

}  // namespace shieldline
