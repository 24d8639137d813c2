#include "spice/transient_deck.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/units/quantity.hpp"
#include "netlist/synthesis/realization.hpp"
#include "spice/ngspice_worker.hpp"
#include "spice/wall_deck.hpp"

namespace shieldline {
namespace {

void write_source(Listing& out, const Waveform& corners) {
  // Each corner is a breakpoint, which makes the simulator follow a pulse that is far shorter than its largest step.
  out.comment("Twice the incident field, behind the wave impedance.");
  std::string row = "V1 src 0 PWL(";
  for (std::size_t i = 0; i < corners.values.size(); ++i) {
    if (row.size() > 70) out.line(std::exchange(row, "+"));
    row += fmt::format(" {} {:.7g}", spice_number(corners.times_s[i]), 2 * corners.values[i]);
  }
  out.line(row + " )");
}

void write_transient_analysis(Listing& out, const TransientLadder& plan) {
  // The trapezoidal rule rings on a ladder's stiff cells. PSpice has no other, and generic decks set no options.
  if (out.dialect() == Dialect::ngspice)
    out.line(plan.has_two_paces ? ".options method=gear reltol=1e-6 trtol=1" : ".options method=gear");
  if (out.dialect() == Dialect::ltspice) out.line(".options method=gear plotwinsize=0");
  if (out.dialect() == Dialect::xyce) out.line(".options timeint method=gear");
  if (out.dialect() != Dialect::ngspice) out.line(".print tran v(in) v(out)");
  if (out.dialect() == Dialect::pspice) out.line(".probe");
  // All starts at rest, and ngspice is slow to find that out for a fit with resonances. But with uic it takes its first
  // step blindly, which is too long for the faster of two paces.
  const bool skips_operating_point = out.dialect() == Dialect::ngspice && !plan.has_two_paces;
  out.line(fmt::format(".tran {0:.3g} {1} 0 {0:.3g}{2}", plan.max_step_s, spice_number(plan.duration_s),
                       skips_operating_point ? " uic" : ""));
  if (out.dialect() != Dialect::ngspice) return;
  out.line(".save v(src) v(in) v(out)\n.control\nrun\nlet incident = v(src) / 2\nlet reflected = v(in) - incident");
  out.line("let transmitted = v(out)\nlet peak_v_per_m = vecmax(abs(transmitted))\nprint peak_v_per_m");
  out.comment("To see the curves, start ngspice without -b and type: plot transmitted");
  out.line("if $?batchmode\n  quit 0\nend\n.endc");
}

}  // namespace

std::string pulse_deck_text(std::string_view title, const PulsedWall& wall, const TransientLadder& plan,
                            const NetlistOptions& options, const Warnings& warnings) {
  const Scene& scene = wall.scene;
  const Pulse& pulse = wall.pulse;
  const DeckPlan circuit{.options = options,
                         .network = plan.network,
                         .realizations = std::vector(plan.discretizations.size(), Realization::cells),
                         .discretizations = plan.discretizations,
                         .band = plan.band,
                         .warnings = warnings};
  Listing out(circuit.options.dialect);
  write_opening(out, title, scene);
  out.comment(fmt::format("Made for the pulse ({}) over {}; {}.", pulse.name, with_unit(plan.duration_s, "s"),
                          ladder_error_text(plan)));
  write_remarks(out, circuit);
  write_subcircuit(out, scene.stack, circuit);
  if (circuit.options.subcircuit) return out.text();

  out.line("");
  write_source(out, until(plan.source, plan.duration_s));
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

PulseResponse by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s, double time_limit_s,
                                    const Control& control) {
  const std::vector<std::vector<Complex>> vectors =
      run_ngspice(deck, {"time", "transmitted", "reflected"}, time_limit_s, control);
  if (vectors[0].back().real() < duration_s * (1 - 1e-9)) {
    throw EngineError(fmt::format("ngspice gave up on the pulse ({}) at {} of {}", pulse.name,
                                  with_unit(vectors[0].back().real(), "s"), with_unit(duration_s, "s")));
  }
  // With uic, ngspice gives no point at 0.
  PulseResponse response{{{0}, {0}}, {{0}, {0}}};
  for (std::size_t i = 0; i < vectors[0].size(); ++i) {
    if (vectors[0][i].real() <= response.transmitted.times_s.back()) continue;
    response.transmitted.times_s.push_back(vectors[0][i].real());
    response.transmitted.values.push_back(vectors[1][i].real());
    response.reflected.values.push_back(vectors[2][i].real());
  }
  response.reflected.times_s = response.transmitted.times_s;
  return response;
}

}  // namespace shieldline
