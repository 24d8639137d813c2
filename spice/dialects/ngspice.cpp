// ngspice, whose script can set a value anew at each frequency, and so hold what no R, L or C can.

#include <fmt/core.h>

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

void ngspice_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  out.line(".options noopac");
  write_control_block(out, probes, analysis);
}

void ngspice_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  // The trapezoidal rule rings on a ladder's stiff cells.
  out.line(analysis.has_two_paces ? ".options method=gear reltol=1e-6 trtol=1" : ".options method=gear");
  // All starts at rest, and ngspice is slow to find that out for a fit with resonances. But with uic it takes its first
  // step blindly, which is too long for the faster of two paces.
  write_tran(out, analysis, analysis.has_two_paces ? "" : " uic");
  std::string saved = ".save";
  for (const std::string& net : probes) saved += fmt::format(" v({})", net);
  out.line(saved);
  write_control_block(out, analysis);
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
          .line = spice3_ltra,
          .instance = spice3_instance,
          .ac_analysis = ngspice_ac,
          .transient_analysis = ngspice_transient,
          .cautions = ngspice_cautions,
          .runs_scripts = true};
}

}  // namespace shieldline
