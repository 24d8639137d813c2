#include "spice/wall_deck.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/dc_paths.hpp"
#include "netlist/synthesis/realization.hpp"
#include "solver/nodal.hpp"
#include "spice/control_block.hpp"

namespace shieldline {
namespace {

/// Two digits, rounded up so that it stays a bound.
std::string bound_text(double error_db) {
  const double shown_db = std::max(error_db, 1e-4);
  const double unit = std::pow(10.0, std::floor(std::log10(shown_db)) - 1);
  return fmt::format("{:.2g}", std::isfinite(shown_db) ? std::ceil(shown_db / unit - 1e-9) * unit : shown_db);
}

void write_header(Listing& out, std::string_view title, const Scene& scene, const DeckPlan& plan) {
  const bool on_short = plan.network.load.kind == Load::Kind::short_circuit;
  write_opening(out, title, scene);
  const std::string from = with_unit(plan.band.from_hz, "Hz");
  const std::string to = with_unit(plan.band.to_hz, "Hz");
  if (plan.probes > 0) {
    out.comment(fmt::format("Valid {}. Error bound: {} dB in {}, measured at {} frequenc{} (tolerance {} dB).",
                            from == to ? "at " + from : fmt::format("from {} to {}", from, to),
                            bound_text(plan.error_db), on_short ? "SE and reflection" : "SE", plan.probes,
                            plan.probes > 1 ? "ies" : "y", plan.options.tolerance_db));
  }
  if (std::ranges::any_of(plan.discretizations,
                          [](const Discretization& discretization) { return discretization.order > 0; })) {
    out.comment("Pade cells hold for an AC analysis in that band only. For a transient, export --form ladder.");
  }
  const bool has_ltra =
      out.dialect() != Dialect::pspice && std::ranges::count(plan.realizations, Realization::line) > 0;
  if (has_ltra && (plan.options.subcircuit || out.dialect() != Dialect::ngspice)) {
    out.comment("Run each frequency on its own: an ordinary sweep of this line can be silently wrong in ngspice.");
  }
  if (plan.options.subcircuit && is_first_order(plan.network.source_ohm)) {
    out.comment(fmt::format("Drive it through {} ohm, and {}.", spice_number(plan.network.source_ohm.constant),
                            on_short                                        ? "tie back to ref for the metal backing"
                            : plan.network.load.kind == Load::Kind::matched ? "load it with the same"
                                                                            : "load it with the backing's impedance"));
  }
  if ((out.dialect() == Dialect::generic || (plan.options.subcircuit && out.dialect() == Dialect::ngspice)) &&
      element_count(plan) > 100) {
    out.comment("In ngspice, add .options noopac: a linear circuit needs no operating point, which can be very slow.");
  }
  write_remarks(out, plan);
}

void write_bench(Listing& out, const DeckPlan& plan) {
  const bool on_short = plan.network.load.kind == Load::Kind::short_circuit;
  // Only an ngspice deck can do arithmetic on its results, so the others have the power step in their source.
  const bool plain = out.dialect() != Dialect::ngspice;
  const double step_db = plain ? power_step_db(plan.network, plan.band.from_hz) : 0;
  out.line("");
  out.comment(step_db == 0
                  ? "2 V behind the wave impedance makes an incident wave of 1 V/m."
                  : "The source is scaled so that V(out) squared is the share of the power that goes through.");
  out.line("V1 src 0 DC 0 AC " + spice_number(2 * std::pow(10.0, -step_db / 20)));
  write_port(out, plan, plan.network.source_ohm, {"src", "in"}, "source");
  out.line(fmt::format("X1 in out 0 {}", plan.options.name));
  if (on_short) {
    out.comment("The metal backing is a short circuit. The reflection is V(in) - 1.");
    out.line("Vmetal out 0 0");
    if (plain) out.line("Vincident in s11 DC 0 AC 1\nRs11 s11 0 1e12");
  } else {
    write_port(out, plan, load_ohm(plan.network), {"0", "out"}, "load");
    if (plain) out.comment("SE in dB is -vdb(out).");
  }
  out.line("");
}

}  // namespace

void write_opening(Listing& out, std::string_view title, const Scene& scene) {
  out.comment("Shieldline: " + one_line(title.empty() ? "a wall" : title, 80));
  out.comment("Voltage is the electric field along the wall (V/m), and current the magnetic field (A/m).");
  out.comment(fmt::format("Source: {}. Backing: {}.", scene.source.model().description, describe(scene.stack.backing)));
}

void write_remarks(Listing& out, const DeckPlan& plan) {
  for (const std::string& note : plan.notes) out.comment("Note: " + note + ".");
  for (const std::string& warning : plan.warnings.messages()) out.comment("Warning: " + warning + ".");
  out.line("");
}

void write_port(Listing& out, const DeckPlan& plan, const Immittance& impedance, const Pins& pins,
                const std::string& tag) {
  if (is_rlc(impedance)) return out.cell(with_dc_paths(one_port_of(impedance), true, plan.band.from_hz), pins, tag);
  const std::span<const double> frequencies_hz = knob_frequencies(plan);
  out.tuned_admittance(tag, pins, "", values_of(reciprocal(impedance), frequencies_hz), frequencies_hz);
}

std::string deck_text(std::string_view title, const Scene& scene, const Grid& sweep, const DeckPlan& plan) {
  Listing out(plan.options.dialect);
  write_header(out, title, scene, plan);
  write_subcircuit(out, scene.stack, plan);
  if (plan.options.subcircuit) return out.text();
  write_bench(out, plan);
  if (out.dialect() == Dialect::ngspice) {
    write_control_block(out, plan, sweep);
  } else {
    write_ac_analysis(out, plan, sweep);
  }
  out.line(".end");
  return out.text();
}

}  // namespace shieldline
