#include "spice/transient_deck.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/layers/patterns/validity.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/transient/ladder.hpp"
#include "spice/dialect.hpp"
#include "spice/macromodel_plan.hpp"
#include "spice/saturating_deck.hpp"
#include "spice/wall_deck.hpp"

namespace shieldline {
namespace {

std::string made_for(const PulsedWall& wall) {
  return fmt::format("Made for the pulse ({}) over {}", wall.pulse.name, with_unit(wall.duration_s, "s"));
}

void plan_ladder(const PulsedWall& wall, const TransientSetup& setup, const PulseResponse& exact, double share,
                 const Control& control, DeckPlan& plan) {
  const TransientLadder ladder = ladder_for(wall, setup, exact, share, control, plan.warnings);
  RealizedNetwork realized = in_cells(ladder.network, ladder.discretizations, setup.band);
  realized.least_ohm = syntax_of(plan.options.dialect).least_ohm;
  plan.wall = std::move(realized);
  plan.validity = {fmt::format("{}; {}.", made_for(wall), ladder_error_text(ladder))};
}

void plan_pulse_macromodel(const PulsedWall& wall, const TransientSetup& setup, double share, DeckPlan& plan) {
  // The error is largest at the top of the band, where the pulse has little left. No more than 200 dB can show.
  const MacromodelAim aim{.sweep = {setup.band.from_hz, setup.band.to_hz, 2, Spacing::log},
                          .tolerance_db = 2 * db_per_neper * share *
                                          (wall.sliced.sections.size() > wall.network.sections.size() ? 1 : 0.25),
                          .range_db = plan.options.range_db.value_or(least_depth_db),
                          .is_stand_in = wall.is_stand_in,
                          .has_delay_lines = syntax_of(plan.options.dialect).delay_line != lacking,
                          .duration_s = wall.duration_s,
                          .step_s = setup.max_step_s};
  Macromodel model = macromodel_of(wall.network, span_of(setup.band, {}, grating_limit_hz(wall.scene)), aim);
  const MacromodelFigures figures =
      figures_of(model, in_slices(wall.network, setup.band, model.slices), aim.sweep, aim.range_db);
  if (!aim.has_delay_lines && figures.in_band.bound.error_db > 10 * aim.tolerance_db) {
    throw InputError(
        "dialect: the wall is too many wavelengths thick for a dialect with no delay line; use ngspice, ltspice or "
        "pspice, or a slower pulse");
  }
  plan.validity = validity_comments(model, figures, aim);
  plan.validity.insert(plan.validity.begin(),
                       made_for(wall) + (wall.is_stand_in ? ", and measured against the passive fit." : "."));
  if (plan.options.subcircuit) remark_on_leak(model, figures, plan);
  if (model.slices > 0 && passes_corners(wall)) {
    plan.warnings.add(
        fmt::format("a screen passes the pulse's sharp corners, and the taper's cells blunt all above {}; compare with "
                    "`shieldline check`",
                    with_unit(setup.band.to_hz, "Hz", 2)));
  }
  plan.wall = std::move(model);
}

Circuit pulse_circuit(std::string_view title, const PulsedWall& wall, const TransientSetup& setup,
                      const PulseResponse& exact, DeckPlan& plan) {
  if (!exact.saturation) return wall_circuit(title, wall.scene, plan);
  if (plan.options.range_db)
    throw InputError("range: a wall that saturates is a ladder that is made for its pulse; leave it out");
  plan.band = setup.band;
  plan.validity = {made_for(wall) + ". It saturates, so drive it with the real field."};
  // With these it is about as far from the solver's ladder as that is from the exact response.
  LadderDensity density = exact.saturation->density;
  density.cells *= 0.7;
  return saturating_circuit(title, {wall.given, wall.scene.source}, wall.sliced, density, plan);
}

double step_tolerance(const PulsedWall& wall, const TransientSetup& setup, const Circuit& circuit,
                      const NetlistOptions& options) {
  if (!setup.has_two_paces) return 0;
  if (!wants_macromodel(options) || !passes_corners(wall)) return 1e-6;
  // Through a screen, the echoes of a corner stay sharp. A large circuit blunts them, and would be too slow.
  return circuit.element_count() < 300 ? 2e-10 : 1e-7;
}

}  // namespace

PartDeck pulse_deck(std::string_view title, const PulsedWall& wall, const PulseResponse& exact, double share,
                    const Control& control, DeckPlan& plan) {
  const NetlistOptions& options = plan.options;
  const TransientSetup setup = setup_for(wall, exact);
  const bool is_linear = !exact.saturation;
  const bool has_filters = is_linear && wants_macromodel(options);
  if (has_filters) plan_pulse_macromodel(wall, setup, share, plan);
  if (is_linear && !has_filters) plan_ladder(wall, setup, exact, share, control, plan);
  const std::optional<Circuit> port =
      options.subcircuit && is_linear ? port_circuit(wall.scene, Grid({setup.band.from_hz}), plan) : std::nullopt;
  TestBench bench{.source = {.transient_v = scaled(until(setup.source, setup.duration_s), 2)},
                  .about_source = "Twice the incident field, behind the wave impedance.",
                  .load_ohm = setup.load_ohm};
  const DialectSyntax& syntax = syntax_of(options.dialect);
  if (syntax.runs_scripts || !syntax.prints_probes) bench.probes.insert(bench.probes.begin(), "src");
  const Circuit circuit = pulse_circuit(title, wall, setup, exact, plan);
  return {circuit, port, std::move(bench),
          TransientAnalysis{.duration_s = setup.duration_s,
                            .first_step_s = std::min({setup.max_step_s, setup.fast_s / 50, setup.slow_s / 50}),
                            .max_step_s = setup.max_step_s,
                            .step_tolerance = is_linear ? step_tolerance(wall, setup, circuit, options) : 1e-6,
                            .filter_peak_v = has_filters ? peak_size(setup.source) : 0,
                            .results = {{"incident", "v(src) / 2"},
                                        {"reflected", "v(in) - incident"},
                                        {"transmitted", "v(out)"},
                                        {"peak_v_per_m", "vecmax(abs(transmitted))"}},
                            .curve = "transmitted"}};
}

}  // namespace shieldline
