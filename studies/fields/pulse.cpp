#include "studies/fields/pulse.hpp"

#include <fmt/format.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "models/materials/saturation.hpp"
#include "models/scene.hpp"
#include "solver/saturation/saturating_pulse.hpp"
#include "solver/transient/transient_setup.hpp"
#include "spice/deck_plan.hpp"
#include "spice/transient_deck.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/fields/waveform_tables.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

/// The combinations of a case, each made ready, and all with the longest of their durations.
std::vector<PulsedWall> pulsed_walls(const Combinations& combinations, std::optional<double> depth_m, bool is_summary,
                                     const Control& control, Warnings& warnings) {
  require_pulses(combinations, is_summary);
  warnings.add(combinations.question().warnings);
  std::vector<PulsedWall> walls;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    const std::vector<double> values = combinations.values(i);
    const Scene scene = combinations.question().scene(values);
    require_saturable(scene);
    walls.push_back(pulsed_wall(scene, combinations.question().pulse(values), depth_m, control, warnings));
  }
  const double longest_s = std::ranges::max(walls, {}, &PulsedWall::duration_s).duration_s;
  for (PulsedWall& wall : walls) wall.duration_s = longest_s;
  return walls;
}

/// By the default engine.
PulseResponse own_response(const PulsedWall& wall, const Control& control, Warnings& warnings) {
  if (saturates(wall.given)) return by_nonlinear_diffusion(wall, warnings);
  remark_on_overdrive(wall, control, warnings);
  return by_inverse_laplace(wall, control, warnings);
}

void require_pulse_form(const NetlistOptions& options) {
  require_valid(options);
  if (options.form != Form::pade && options.form != Form::line) return;
  throw InputError(
      "form: Pade cells and lossy lines do not hold in a transient; use --form auto or ladder, or --ac for the "
      "steady-state deck");
}

/// Runs what `netlist` exports.
PulseResponse by_transient_analysis(const PulsedWall& wall, const PulseResponse& exact, double share,
                                    const CircuitOptions& options, const Control& control, Warnings& warnings) {
  DeckPlan plan{.options = {.form = options.form, .range_db = options.range_db}};
  require_pulse_form(plan.options);
  const std::string deck = text_of(pulse_deck("", wall, exact, share, control, plan), Dialect::ngspice, false);
  warnings.add(plan.warnings);
  const BenchResults results = run_bench(deck, RawAnalysis::transient, false, options.time_limit_s, control);
  require_whole_duration(results.scale, wall.pulse, wall.duration_s, {});
  PulseResponse response = pulse_response_of(results, wall.pulse);
  response.saturation = exact.saturation;
  return response;
}

/// A face that the simulator did not keep is not judged.
PulseResponse given_pulse_response(const PulsedWall& wall, const PulseResponse& exact, const CheckOptions& options,
                                   const Control& control, Remarks& remarks) {
  const BenchResults results =
      given_results(options, RawAnalysis::transient, on_metal(wall.scene.stack), control, remarks);
  require_whole_duration(results.scale, wall.pulse, wall.duration_s, options);
  const PulseResponse response = pulse_response_of(results, wall.pulse);
  const auto judged = [&](const Waveform& given, const Waveform& own) {
    return given.values.empty() ? own : until(given, wall.duration_s);
  };
  return {judged(response.transmitted, exact.transmitted), judged(response.reflected, exact.reflected)};
}

struct PulseColumns {
  bool through;
  bool magnetic;
  bool saturating;
};

/// Each with the name of its column.
std::vector<std::pair<std::string, Waveform>> curves_of(const PulseOutcome& outcome, const PulseColumns& columns) {
  std::vector<std::pair<std::string, Waveform>> curves{{"incident_v_per_m", outcome.incident}};
  if (columns.through) curves.emplace_back("transmitted_v_per_m", outcome.response.transmitted);
  curves.emplace_back("reflected_v_per_m", outcome.response.reflected);
  if (columns.through && columns.magnetic) {
    curves.emplace_back("incident_a_per_m", scaled(outcome.incident, 1 / eta0_ohm));
    curves.emplace_back("transmitted_a_per_m", scaled(outcome.judged, 1 / eta0_ohm));
  }
  const std::optional<SaturationRecord>& record = outcome.response.saturation;
  if (columns.saturating) curves.emplace_back("front_depth_m", record ? record->front_depth_m : Waveform{{0}, {0}});
  return curves;
}

Chart pulse_chart(const PulseColumns& columns, std::optional<double> depth_m) {
  const std::string where = depth_m ? "Field at " + with_unit(*depth_m, "m") : "Transmitted field";
  Chart chart{{{"In front", {{"incident_v_per_m", "incident", Stroke::limit}, {"reflected_v_per_m", "reflected"}}},
               {where, {{"transmitted_v_per_m", ""}}}}};
  if (columns.magnetic && columns.through)
    chart = {{{"Incident field", {{"incident_a_per_m", "", Stroke::limit}}}, {where, {{"transmitted_a_per_m", ""}}}}};
  if (columns.saturating) chart.panels.push_back({"Saturated depth", {{"front_depth_m", ""}}});
  return chart;
}

void remark_on_saturation(const PulsedWall& wall, const SaturationRecord& record, const std::string& lead,
                          Remarks& said) {
  for (std::size_t i = 0; i < wall.given.layers.size(); ++i) {
    const LayerModel& layer = wall.given.layers[i].model();
    if (!bh_curve_of(layer)) continue;
    said.findings.push_back(lead + overdrive_text(layer_label(wall.given, i),
                                                  flux_density_t(layer, record.peak_h_a_per_m[i]),
                                                  bh_curve_of(layer)->saturation_t));
  }
  const PulseFigures front = figures_of(record.front_depth_m);
  said.findings.push_back(
      lead + (front.peak == 0
                  ? "no part of the wall reaches half of its Js"
                  : fmt::format("the saturated front goes {} deep, of {}, at {}", with_unit(front.peak, "m", 3),
                                with_unit(total_line_length_m(wall.given), "m"), with_unit(front.peak_at_s, "s", 3))));
}

Figures figures_row(const PulseOutcome& outcome, bool magnetic) {
  const PulseFigures in = figures_of(outcome.incident);
  const PulseFigures out = figures_of(outcome.judged);
  Figures row{{"peak_v_per_m", figures_of(outcome.response.transmitted).peak},
              {"peak_at_s", out.peak_at_s},
              {"rise_s", out.rise_s},
              {"width_s", out.width_s},
              {"se_peak_db", field_db(std::abs(in.peak / out.peak))},
              {"se_energy_db", power_db(in.energy / out.energy)},
              {"reflected_peak_v_per_m", figures_of(outcome.response.reflected).peak}};
  if (magnetic) row.emplace_back("peak_a_per_m", out.peak / eta0_ohm);
  return row;
}

void remark_on_pulse(const PulsedWall& wall, const PulseOutcome& outcome, const std::string& swept, Remarks& remarks,
                     Warnings& warnings) {
  const std::string lead = swept.empty() ? "" : swept + ": ";
  const bool magnetic = wall.pulse.magnetic;
  const auto text = [&](std::string_view name, const Waveform& field, double sign) {
    return magnetic ? figures_text(name, scaled(field, sign / eta0_ohm), "A/m") : figures_text(name, field, "V/m");
  };
  // The reflected wave runs the other way, so its H is of the other sign.
  Remarks said{{text("incident", outcome.incident, 1), lead + text("reflected", outcome.response.reflected, -1)}};
  if (peak_size(outcome.judged) > 0) {
    const auto row = figures_row(outcome, magnetic);
    said.findings.push_back(lead + text("transmitted", outcome.judged, 1));
    said.findings.push_back(
        fmt::format("{}SE is {:.2f} dB by peak, and {:.2f} dB by energy", lead, row[4].second, row[5].second));
  }
  if (outcome.response.saturation) remark_on_saturation(wall, *outcome.response.saturation, lead, said);
  remark_on_settling(wall.pulse, outcome.judged, round_trip_s(wall), lead, warnings);
  merge(remarks, said);
}

}  // namespace

Table check_pulse(const Case& question, const CheckOptions& options, const Control& control) {
  require_in("tolerance", options.pulse_tolerance, {1e-6, 1});
  const Combinations combinations(wall_case(question, {"requirement"}));
  Warnings warnings;
  std::vector<Curves> all;
  double worst = 0;
  require_one_combination(options, combinations.size());
  const std::vector<PulsedWall> walls = pulsed_walls(combinations, std::nullopt, false, control, warnings);
  Remarks of_given;
  const bool on_short = on_metal(walls[0].scene.stack);
  for (const PulsedWall& wall : walls) {
    const Pulse& pulse = wall.pulse;
    const PulseResponse exact = own_response(wall, control, warnings);
    const PulseResponse spice = has_given_results(options)
                                    ? given_pulse_response(wall, exact, options, control, of_given)
                                    : by_transient_analysis(wall, exact, std::max(options.pulse_tolerance / 2, 1e-3),
                                                            options.circuit, control, warnings);
    worst = std::max(worst, difference_share(exact, spice, pulse));
    Curves& curves = all.emplace_back(on_short ? Curves{exact.reflected, spice.reflected}
                                               : Curves{exact.transmitted, spice.transmitted});
    curves.push_back(difference_of(curves[0], curves[1]));
  }
  TableModel table = waveform_table(combinations, {"abcd_v_per_m", "ngspice_v_per_m", "difference_v_per_m"},
                                    std::move(all), walls[0].pulse, walls[0].duration_s, control);
  merge(table.remarks, warnings);
  merge(table.remarks, of_given);
  if (saturates(walls[0].given)) {
    table.remarks.notes.push_back(fmt::format(
        "a saturated front comes almost as a jump, so it may be early or late by {} % of its time", 100 * front_slack));
  }
  state_agreement(worst, options.pulse_tolerance, table.remarks);
  table.chart = {{{.label = on_short ? "Reflected field" : "Transmitted field",
                   .series = {{"abcd_v_per_m", saturates(walls[0].given) ? "nonlinear diffusion" : "inverse transform"},
                              {"ngspice_v_per_m", simulator_name(options), Stroke::points}},
                   .height = 2},
                  {"Difference", {{"difference_v_per_m", ""}}}}};
  return Table(std::move(table));
}

ExportedPart exported_pulse(const Case& question, const NetlistOptions& options) {
  const Scene scene = only_scene(question, "a netlist");
  require_pulse_form(options);
  DeckPlan plan{.options = options};
  const PulsedWall wall = pulsed_walls(Combinations(question), std::nullopt, false, {}, plan.warnings)[0];
  plan.notes = plan.warnings.notes();
  const PulseResponse exact = own_response(wall, {}, plan.warnings);
  PartDeck deck = pulse_deck(title_of(question.model(), scene), wall, exact, circuit_share, {}, plan);
  return {std::move(deck), {.notes = plan.notes, .warnings = plan.warnings.messages()}};
}

Table pulse(const Case& question, const PulseOptions& options, const Control& control) {
  const StopScope scope(control);
  if (options.engine != Engine::abcd && options.engine != Engine::ngspice)
    throw InputError("engine: a pulse is run by abcd or ngspice");
  if (question.model().cable) return cable_pulse(question, options, control);
  if (options.engine == Engine::ngspice && options.depth_m)
    throw InputError("depth: ngspice gives the two faces only; use the default engine");
  const Combinations combinations(wall_case(question, {"requirement"}));

  Remarks remarks;
  Warnings warnings;
  const std::vector<PulsedWall> walls = pulsed_walls(combinations, options.depth_m, options.summary, control, warnings);
  const Pulse& threat = walls[0].pulse;
  const PulseColumns columns{options.depth_m || !on_metal(walls[0].scene.stack), threat.magnetic,
                             std::ranges::any_of(walls, saturates, &PulsedWall::given)};
  std::vector<std::string> names;
  std::vector<Curves> all;
  std::vector<Figures> figures;
  for (std::size_t i = 0; i < walls.size(); ++i) {
    PulseResponse response = own_response(walls[i], control, warnings);
    if (options.engine == Engine::ngspice) {
      const PulseResponse exact =
          std::exchange(response, by_transient_analysis(walls[i], response, circuit_share,
                                                        {.time_limit_s = options.time_limit_s}, control, warnings));
      judge_simulation(peak_size(exact.transmitted), peak_size(response.transmitted),
                       difference_share(exact, response, walls[i].pulse), warnings);
    }
    const PulseOutcome outcome = outcome_of(walls[i], std::move(response), control, warnings);
    remark_on_pulse(walls[i], outcome, combinations.describe(i), remarks, warnings);
    const auto curves = curves_of(outcome, columns);
    figures.push_back(figures_row(outcome, threat.magnetic));
    if (columns.saturating) figures.back().emplace_back(curves.back().first, peak_size(curves.back().second));
    names = each_of(curves, [](const auto& curve) { return curve.first; });
    if (!options.summary) all.push_back(each_of(curves, [](const auto& curve) { return curve.second; }));
  }
  if (options.engine == Engine::ngspice && threat.magnetic && !ends_in_air(walls[0])) {
    remarks.notes.emplace_back("ngspice gives E; H in the backing is that of the default engine");
  }
  if (options.engine == Engine::ngspice && columns.saturating)
    remarks.notes.emplace_back("B and the saturated front are those of the default engine");
  merge(remarks, warnings);
  if (options.summary) {
    TableModel table = figures_table(combinations, figures, remarks, control);
    table.chart = {
        {{"Shielding effectiveness", {{"se_peak_db", "by peak"}, {"se_energy_db", "by energy", Stroke::dashed}}}}};
    return Table(std::move(table));
  }

  TableModel table = waveform_table(combinations, names, std::move(all), walls[0].pulse, walls[0].duration_s, control);
  table.remarks = remarks;
  table.chart = pulse_chart(columns, options.depth_m);
  table.axes.back().log = is_spike(threat, walls[0].duration_s);
  return Table(std::move(table));
}

}  // namespace shieldline
