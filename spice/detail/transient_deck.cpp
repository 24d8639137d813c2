#include <fmt/core.h>

#include <utility>

#include <shieldline/models/detail/quantity.hpp>
#include <shieldline/spice/detail/deck.hpp>
#include <shieldline/spice/detail/subcircuit.hpp>
#include <shieldline/spice/detail/transient_deck.hpp>

namespace shieldline::detail {
namespace {

void write_source(Listing& out, const Pulse& pulse, double duration_s) {
  // Each corner is a breakpoint, which makes the simulator follow a pulse that is far shorter than its largest step.
  const Waveform corners = until(thinned(pulse.incident, 5e-5), duration_s);
  out.comment("Twice the incident field, behind the wave impedance.");
  std::string row = "V1 src 0 PWL(";
  for (std::size_t i = 0; i < corners.values.size(); ++i) {
    if (row.size() > 70) out.line(std::exchange(row, "+"));
    row += fmt::format(" {} {:.7g}", spice_number(corners.times_s[i]), 2 * corners.values[i]);
  }
  out.line(row + " )");
}

void write_transient_analysis(Listing& out, const TransientPlan& plan) {
  // The trapezoidal rule rings on a ladder's stiff cells. PSpice has no other, and generic decks set no options.
  if (out.dialect() == Dialect::ngspice)
    out.line(plan.has_two_paces ? ".options method=gear reltol=1e-6 trtol=1" : ".options method=gear");
  if (out.dialect() == Dialect::ltspice) out.line(".options method=gear plotwinsize=0");
  if (out.dialect() == Dialect::xyce) out.line(".options timeint method=gear");
  if (out.dialect() != Dialect::ngspice) out.line(".print tran v(in) v(out)");
  if (out.dialect() == Dialect::pspice) out.line(".probe");
  out.line(fmt::format(".tran {0:.3g} {1} 0 {0:.3g}", plan.max_step_s, spice_number(plan.duration_s)));
  if (out.dialect() != Dialect::ngspice) return;
  out.line(".save v(src) v(in) v(out)\n.control\nrun\nlet incident = v(src) / 2\nlet reflected = v(in) - incident");
  out.line("let transmitted = v(out)\nlet peak_v_per_m = vecmax(abs(transmitted))\nprint peak_v_per_m");
  out.comment("To see the curves, start ngspice without -b and type: plot transmitted");
  out.line("if $?batchmode\n  quit 0\nend\n.endc");
}

}  // namespace

std::string transient_deck_text(std::string_view title, const Scene& scene, const Pulse& pulse,
                                const TransientPlan& plan) {
  const Plan& circuit = plan.circuit;
  Listing out(circuit.options.dialect);
  write_opening(out, title, scene);
  out.comment(fmt::format(
      "Valid for the pulse ({}) over {}. The ladder errs by {:.2g} % of the peak, measured against the exact response.",
      pulse.name, with_unit(plan.duration_s, "s"), 100 * plan.error));
  write_remarks(out, circuit);
  write_subcircuit(out, scene.stack, circuit);
  if (circuit.options.subcircuit) return out.text();

  out.line("");
  write_source(out, pulse, plan.duration_s);
  write_port(out, circuit, circuit.network.source_ohm, {"src", "in"}, "source");
  out.line(fmt::format("X1 in out 0 {}", circuit.options.name));
  if (circuit.network.load.kind == Load::Kind::short_circuit) {
    out.line("Vmetal out 0 0");
  } else {
    write_port(out, circuit, plan.load_ohm, {"0", "out"}, "load");
  }
  out.line("");
  write_transient_analysis(out, plan);
  out.line(".end");
  return out.text();
}

}  // namespace shieldline::detail
