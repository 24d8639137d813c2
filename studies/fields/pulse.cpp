#include "studies/fields/pulse.hpp"

#include <fmt/core.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "solver/transient/transient_setup.hpp"
#include "spice/deck_plan.hpp"
#include "spice/transient_deck.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

/// How closely the circuit is made to follow, so that with the simulator's own error it stays within 1 %.
constexpr double circuit_share = 0.005;

/// One combination's waveforms, in the order of their columns.
using Curves = std::vector<Waveform>;

std::vector<double> common_times_s(const std::vector<Curves>& all, double duration_s, std::optional<double> step_s) {
  if (step_s) {
    const double steps = std::floor(duration_s / *step_s * (1 + 1e-12));
    if (steps < 1 || steps > 1e7)
      throw InputError("step: it must be no longer than the duration, and give ten million rows at most");
    return Grid(0, steps * *step_s, static_cast<std::size_t>(steps) + 1, Spacing::linear).all();
  }
  std::vector<double> times_s = Grid(0, duration_s, 501, Spacing::linear).all();
  for (const Curves& curves : all) {
    for (const Waveform& curve : curves) std::ranges::copy(thinned(curve, 2e-4).times_s, std::back_inserter(times_s));
  }
  std::ranges::sort(times_s);
  times_s.erase(std::unique(times_s.begin(), times_s.end(), [](double a, double b) { return b - a <= 1e-9 * b; }),
                times_s.end());
  return times_s;
}

TableModel waveform_table(const Combinations& combinations, const std::vector<std::string>& names,
                          std::vector<Curves> all, const PulsedWall& first, const Control& control) {
  const std::vector<double> times_s = common_times_s(all, first.duration_s, first.pulse.step_s);
  TableModel table = table_frame(combinations, "time_s", Grid(times_s), control, Review::done);
  for (const std::string& name : names) table.columns.push_back({name});
  table.produce = [=, all = std::move(all)](const Sink& sink, Remarks&) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      Chunk columns;
      for (const Waveform& curve : all[i]) {
        std::ranges::transform(times_s, std::back_inserter(columns.emplace_back()),
                               [&](double t) { return value_at(curve, t); });
      }
      sink(combinations.rows_of(combinations.values(i), times_s, std::move(columns)));
    }
  };
  return table;
}

PulsedWall pulsed_wall_of(const CaseModel& question, Values values, std::optional<double> depth_m,
                          const Control& control, Warnings& warnings) {
  if (!question.pulse)
    throw InputError(R"(there is no pulse; add a [pulse] with shape = "hemp-e1" or the like, or the flag --shape)");
  const Scene scene = question.scene(values);
  return pulsed_wall(scene, question.pulse(values), depth_m, control, warnings);
}

/// The combinations of a case, each made ready, and all with the longest of their durations.
std::vector<PulsedWall> pulsed_walls(const Combinations& combinations, std::optional<double> depth_m, std::size_t most,
                                     const Control& control, Warnings& warnings) {
  require_no_free_values(combinations.question());
  if (combinations.size() > most)
    throw InputError(
        fmt::format("a pulse is run on {} combinations of swept values at most; use fewer, or --summary", most));
  warnings.add(combinations.question().warnings);
  std::vector<PulsedWall> walls;
  for (std::size_t i = 0; i < combinations.size(); ++i)
    walls.push_back(pulsed_wall_of(combinations.question(), combinations.values(i), depth_m, control, warnings));
  const double longest_s = std::ranges::max(walls, {}, &PulsedWall::duration_s).duration_s;
  for (PulsedWall& wall : walls) wall.duration_s = longest_s;
  return walls;
}

void require_pulse_form(const NetlistOptions& options) {
  require_valid(options);
  if (options.form != Form::pade && options.form != Form::line) return;
  throw InputError(
      "form: Pade cells and lossy lines do not hold in a transient; use --form auto or ladder, or --ac for the "
      "steady-state deck");
}

/// How far the simulator came, if that is short of the duration.
std::optional<std::string> early_end(const BenchResults& results, const PulsedWall& wall) {
  if (results.scale.back() >= wall.duration_s * (1 - 1e-5)) return std::nullopt;
  return fmt::format("{} of {}", with_unit(results.scale.back(), "s"), with_unit(wall.duration_s, "s"));
}

/// Runs what `netlist` exports.
PulseResponse by_transient_analysis(const PulsedWall& wall, const PulseResponse& exact, double share,
                                    const CircuitOptions& options, const Control& control, Warnings& warnings) {
  DeckPlan plan{.options = {.form = options.form, .range_db = options.range_db}};
  require_pulse_form(plan.options);
  const std::string deck = text_of(pulse_deck("", wall, exact, share, control, plan), Dialect::ngspice, false);
  warnings.add(plan.warnings);
  const BenchResults results = run_bench(deck, RawAnalysis::transient, false, options.time_limit_s, control);
  if (const std::optional<std::string> reached = early_end(results, wall))
    throw EngineError(fmt::format("ngspice gave up on the pulse ({}) at {}", wall.pulse.name, *reached));
  return pulse_response_of(results, wall.pulse);
}

/// A face that the simulator did not keep is not judged.
PulseResponse given_pulse_response(const PulsedWall& wall, const PulseResponse& exact, const CheckOptions& options,
                                   const Control& control, Remarks& remarks) {
  const BenchResults results =
      given_results(options, RawAnalysis::transient, on_metal(wall.scene.stack), control, remarks);
  if (const std::optional<std::string> reached = early_end(results, wall)) {
    throw InputError(fmt::format(
        "{}: its transient ends at {}; run it to the end, or give the duration that the deck was exported with",
        given_flag(options), *reached));
  }
  const PulseResponse response = pulse_response_of(results, wall.pulse);
  const auto judged = [&](const Waveform& given, const Waveform& own) {
    return given.values.empty() ? own : until(given, wall.duration_s);
  };
  return {judged(response.transmitted, exact.transmitted), judged(response.reflected, exact.reflected)};
}

/// The simulator chooses its own steps, and does not say how well they served.
void judge_simulation(const PulseResponse& exact, const PulseResponse& simulated, const Pulse& pulse,
                      Warnings& warnings) {
  const double peak = peak_size(exact.transmitted);
  if (const double off = std::abs(peak_size(simulated.transmitted) - peak); peak > 0 && off > 0.1 * peak) {
    throw EngineError(
        fmt::format("ngspice's circuit cannot follow this pulse's sharpest corners, and misses its peak by {:.0f} %; "
                    "use the default engine, or a smoother pulse",
                    100 * off / peak));
  }
  const double share = difference_share(exact, simulated, pulse);
  if (share <= 2 * circuit_share) return;
  warnings.add(
      fmt::format("ngspice's waveform is off by up to {:.2g} % of the peak; rely on the default engine", 100 * share));
}

Curves curves_of(const PulseOutcome& outcome, bool through, bool magnetic) {
  if (!through) return {outcome.incident, outcome.response.reflected};
  Curves curves{outcome.incident, outcome.response.transmitted, outcome.response.reflected};
  if (magnetic)
    curves.insert(curves.end(), {scaled(outcome.incident, 1 / eta0_ohm), scaled(outcome.judged, 1 / eta0_ohm)});
  return curves;
}

std::vector<std::pair<const char*, double>> figures_row(const PulseOutcome& outcome, bool magnetic) {
  const PulseFigures in = figures_of(outcome.incident);
  const PulseFigures out = figures_of(outcome.judged);
  std::vector<std::pair<const char*, double>> row{
      {"peak_v_per_m", figures_of(outcome.response.transmitted).peak},
      {"peak_at_s", out.peak_at_s},
      {"rise_s", out.rise_s},
      {"width_s", out.width_s},
      {"se_peak_db", field_db(std::abs(in.peak / out.peak))},
      {"se_energy_db", power_db(in.energy / out.energy)},
      {"reflected_peak_v_per_m", figures_of(outcome.response.reflected).peak}};
  if (magnetic) row.emplace_back("peak_a_per_m", out.peak / eta0_ohm);
  return row;
}

std::string figures_text(std::string_view name, const Waveform& waveform, bool magnetic) {
  const PulseFigures figures = figures_of(waveform);
  std::string text = fmt::format(
      "{}: peak {}", name, magnetic ? with_unit(figures.peak / eta0_ohm, "A/m", 5) : with_unit(figures.peak, "V/m", 5));
  for (const auto& [label, time_s] :
       {std::pair(" at ", figures.peak_at_s), {", rise ", figures.rise_s}, {", width ", figures.width_s}}) {
    if (!std::isnan(time_s)) text += label + with_unit(time_s, "s");
  }
  return text;
}

void remark_on_pulse(const PulsedWall& wall, const PulseOutcome& outcome, const std::string& swept, Remarks& remarks,
                     Warnings& warnings) {
  const std::string lead = swept.empty() ? "" : swept + ": ";
  const bool magnetic = wall.pulse.magnetic;
  // The reflected wave runs the other way, so its H is of the other sign.
  Remarks said{{figures_text("incident", outcome.incident, magnetic),
                lead + figures_text("reflected", scaled(outcome.response.reflected, magnetic ? -1 : 1), magnetic)}};
  if (peak_size(outcome.judged) > 0) {
    const auto row = figures_row(outcome, magnetic);
    said.findings.push_back(lead + figures_text("transmitted", outcome.judged, magnetic));
    said.findings.push_back(
        fmt::format("{}SE is {:.2f} dB by peak, and {:.2f} dB by energy", lead, row[4].second, row[5].second));
  }
  if (unsettled_share(wall, outcome.judged, 0) > 0.1 &&
      std::abs(wall.pulse.incident.values.back()) < 0.01 * peak_size(outcome.incident)) {
    warnings.add(fmt::format("{}the response is not over within {}, so its peak and its energy may be larger; {}", lead,
                             with_unit(wall.duration_s, "s"),
                             wall.pulse.duration_s ? "lengthen the duration, or leave it out"
                                                   : "more cannot be resolved for so fast a pulse"));
  }
  merge(remarks, said);
}

Table summary_table(const Combinations& combinations, bool magnetic, const Chunk& rows, const Remarks& remarks,
                    const Control& control) {
  TableModel table = table_frame(combinations, "", {}, control, Review::done);
  const Waveform any{{0}, {0}};
  for (const auto& [name, value] : figures_row({any, {any, any}, any}, magnetic)) table.columns.push_back({name});
  table.remarks = {.notes = remarks.notes, .warnings = remarks.warnings};
  table.produce = [rows](const Sink& sink, Remarks&) { sink(rows); };
  table.chart = {
      {{"Shielding effectiveness", {{"se_peak_db", "by peak"}, {"se_energy_db", "by energy", Stroke::dashed}}}}};
  return Table(std::move(table));
}

}  // namespace

Table check_pulse(const Case& question, const CheckOptions& options, const Control& control) {
  require_in("tolerance", options.pulse_tolerance, {1e-6, 1});
  const Combinations combinations(wall_case(question, {"requirement"}));
  Warnings warnings;
  std::vector<Curves> all;
  double worst = 0;
  require_one_combination(options, combinations.size());
  const std::vector<PulsedWall> walls = pulsed_walls(combinations, std::nullopt, 64, control, warnings);
  Remarks of_given;
  const bool on_short = on_metal(walls[0].scene.stack);
  for (const PulsedWall& wall : walls) {
    const Pulse& pulse = wall.pulse;
    const PulseResponse exact = by_inverse_laplace(wall, control, warnings);
    const PulseResponse spice = has_given_results(options)
                                    ? given_pulse_response(wall, exact, options, control, of_given)
                                    : by_transient_analysis(wall, exact, std::max(options.pulse_tolerance / 2, 1e-3),
                                                            options.circuit, control, warnings);
    worst = std::max(worst, difference_share(exact, spice, pulse));
    Curves& curves = all.emplace_back(on_short ? Curves{exact.reflected, spice.reflected}
                                               : Curves{exact.transmitted, spice.transmitted});
    Waveform difference = curves[1];
    for (std::size_t i = 0; i < difference.values.size(); ++i)
      difference.values[i] -= value_at(curves[0], difference.times_s[i]);
    curves.push_back(std::move(difference));
  }
  TableModel table = waveform_table(combinations, {"abcd_v_per_m", "ngspice_v_per_m", "difference_v_per_m"},
                                    std::move(all), walls[0], control);
  merge(table.remarks, warnings);
  merge(table.remarks, of_given);
  const bool agree = worst <= options.pulse_tolerance;
  (agree ? table.remarks.findings : table.remarks.misses)
      .push_back(fmt::format("the waveforms differ by up to {:.2g} % of the peak, which is {} {:.3g} %", 100 * worst,
                             agree ? "within" : "more than", 100 * options.pulse_tolerance));
  table.chart = {{{.label = on_short ? "Reflected field" : "Transmitted field",
                   .series = {{"abcd_v_per_m", "inverse transform"},
                              {"ngspice_v_per_m", options.raw_bytes ? "the raw file" : "ngspice", Stroke::points}},
                   .height = 2},
                  {"Difference", {{"difference_v_per_m", ""}}}}};
  return Table(std::move(table));
}

ExportedWall exported_pulse(const Case& question, const NetlistOptions& options) {
  const Scene scene = only_scene(question, "a netlist");
  require_pulse_form(options);
  DeckPlan plan{.options = options, .warnings = question.model().warnings};
  plan.notes = plan.warnings.notes();
  const PulsedWall wall =
      pulsed_wall_of(question.model(), Combinations(question).values(0), std::nullopt, {}, plan.warnings);
  const PulseResponse exact = by_inverse_laplace(wall, {}, plan.warnings);
  TwoPortDeck deck = pulse_deck(title_of(question.model(), scene), wall, exact, circuit_share, {}, plan);
  return {std::move(deck), {.notes = plan.notes, .warnings = plan.warnings.messages()}};
}

Table pulse(const Case& question, const PulseOptions& options, const Control& control) {
  const StopScope scope(control);
  if (options.engine != Engine::abcd && options.engine != Engine::ngspice)
    throw InputError("engine: a pulse is run by abcd or ngspice");
  if (options.engine == Engine::ngspice && options.depth_m)
    throw InputError("depth: ngspice gives the two faces only; use the default engine");
  const Combinations combinations(wall_case(question, {"requirement"}));

  Remarks remarks;
  Warnings warnings;
  const std::vector<PulsedWall> walls =
      pulsed_walls(combinations, options.depth_m, options.summary ? 10'000 : 64, control, warnings);
  const bool through = options.depth_m || !on_metal(walls[0].scene.stack);
  const Pulse& threat = walls[0].pulse;

  std::vector<Curves> all;
  Chunk summary_rows;
  for (std::size_t i = 0; i < walls.size(); ++i) {
    PulseResponse response = by_inverse_laplace(walls[i], control, warnings);
    if (options.engine == Engine::ngspice) {
      const PulseResponse exact =
          std::exchange(response, by_transient_analysis(walls[i], response, circuit_share,
                                                        {.time_limit_s = options.time_limit_s}, control, warnings));
      judge_simulation(exact, response, walls[i].pulse, warnings);
    }
    const PulseOutcome outcome = outcome_of(walls[i], std::move(response), control, warnings);
    remark_on_pulse(walls[i], outcome, combinations.describe(i), remarks, warnings);
    if (options.summary) {
      std::vector<double> row = combinations.swept_values(i);
      for (const auto& [name, value] : figures_row(outcome, threat.magnetic)) row.push_back(value);
      append_row(summary_rows, row);
    } else {
      all.push_back(curves_of(outcome, through, threat.magnetic));
    }
  }
  if (options.engine == Engine::ngspice && threat.magnetic && !ends_in_air(walls[0])) {
    remarks.notes.emplace_back("ngspice gives E; H in the backing is that of the default engine");
  }
  merge(remarks, warnings);
  if (options.summary) return summary_table(combinations, threat.magnetic, summary_rows, remarks, control);

  std::vector<std::string> names{"incident_v_per_m", "transmitted_v_per_m", "reflected_v_per_m", "incident_a_per_m",
                                 "transmitted_a_per_m"};
  if (!through) names.erase(names.begin() + 1);
  names.resize(all[0].size());
  TableModel table = waveform_table(combinations, names, std::move(all), walls[0], control);
  table.remarks = remarks;
  const std::string where = options.depth_m ? "Field at " + with_unit(*options.depth_m, "m") : "Transmitted field";
  table.chart = {{{"In front", {{"incident_v_per_m", "incident", Stroke::limit}, {"reflected_v_per_m", "reflected"}}},
                  {where, {{"transmitted_v_per_m", ""}}}}};
  if (threat.magnetic && through)
    table.chart = {
        {{"Incident field", {{"incident_a_per_m", "", Stroke::limit}}}, {where, {{"transmitted_a_per_m", ""}}}}};
  // A pulse that is over long before its response would be a bare spike on an even scale.
  table.axes.back().log = figures_of(threat.incident).width_s < walls[0].duration_s / 300;
  return Table(std::move(table));
}

}  // namespace shieldline
