#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "netlist/synthesis/macromodel/figures.hpp"
#include "netlist/synthesis/reference_response.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/fields/pulse.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/verdict.hpp"
#include "studies/walls/engines.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

/// The figure that the engines must agree on: SE, or the reflection where nothing goes through.
std::vector<double> compared_db(const Scene& scene, const Response& response) {
  if (!on_metal(scene.stack)) return response.se_db;
  std::vector<double> levels_db(response.reflectance.size());
  std::ranges::transform(response.reflectance, levels_db.begin(), power_db);
  return levels_db;
}

/// The first two engines always have a value. Were one of theirs NaN, that must not pass for agreement.
std::vector<double> spreads_db(const Chunk& levels_db, double floor_db) {
  std::vector<double> spreads(row_count(levels_db));
  for (std::size_t row = 0; row < spreads.size(); ++row) {
    double lowest = infinity;
    double highest = -infinity;
    for (const std::vector<double>& engine : levels_db) {
      if (std::isnan(engine[row])) continue;
      lowest = std::min(lowest, std::max(engine[row], floor_db));
      highest = std::max(highest, std::max(engine[row], floor_db));
    }
    spreads[row] = lowest == highest ? 0 : highest - lowest;
    if (std::isnan(levels_db[0][row]) || std::isnan(levels_db[1][row])) spreads[row] = infinity;
  }
  return spreads;
}

/// Where a layer absorbs more than the range, the last engine's SE is a floor. If it keeps that, it is not compared.
Chunk without_floors(Chunk levels_db, const Scene& scene, std::span<const double> frequencies_hz, double range_db,
                     Remarks& remarks) {
  if (on_metal(scene.stack) || grazes(scene)) return levels_db;
  const NetworkModel network = network_of(scene.stack, scene.source.model().illumination);
  std::size_t floors = 0;
  for (std::size_t row = 0; row < frequencies_hz.size(); ++row) {
    const bool beyond = is_beyond_range(network, frequencies_hz[row], range_db);
    if (!beyond || levels_db.back()[row] < std::min(levels_db.front()[row], range_db) - most_leak_db) continue;
    levels_db.back()[row] = no_value;
    ++floors;
  }
  if (floors > 0) {
    merge(remarks,
          {.notes = {fmt::format(
               "where a layer absorbs more than the range of {} dB, the circuit's SE need only stay above that",
               range_db)}});
  }
  return levels_db;
}

Chart check_chart(bool on_short, bool circuits, const std::string& simulator, double tolerance_db) {
  Panel levels{.label = on_short ? "Reflection" : "Shielding effectiveness", .height = 2};
  levels.series = {
      {"analytic_db", "theory"},
      circuits ? Series{"ngspice_db", simulator, Stroke::points} : Series{"abcd_db", "ABCD", Stroke::points}};
  return {
      {levels, difference_panel(circuits ? "largest among theory, ABCD, nodal and " + simulator : "", tolerance_db)}};
}

}  // namespace

Table check(const Case& question, const CheckOptions& options, const Control& control) {
  const StopScope scope(control);
  if (question.model().enclosure) return check(as_circuit(question), options, control);
  if (question.model().cable) return check_cable(question, options, control);
  if (question.model().pulse && !options.ac) return check_pulse(question, options, control);
  require_in("tolerance", options.circuit.tolerance_db, above_zero(tolerance_range));
  const Combinations asked(wall_case(question, {"requirement"}));
  const Scene first = asked.scene(0);
  const bool circuits = !first.source.model().integral;
  if (circuits || has_given_results(options)) require_circuit(first, question.model().sweep);
  require_one_combination(options, asked.size());
  Remarks of_given;
  std::optional<GivenResponse> given;
  if (has_given_results(options) && !grazes(first))
    given = given_response(options, first, question.model().sweep, control, of_given);
  const Grid sweep = given ? given->sweep : question.model().sweep;
  const Combinations combinations =
      given ? Combinations(with_sweep(wall_case(question, {"requirement"}), sweep)) : asked;

  // The export keeps 0.7 of the tolerance. The two circuits may err in opposite directions, so the other gets the rest.
  CircuitOptions exported = options.circuit;
  exported.tolerance_db = std::max(exported.tolerance_db, tolerance_range.low);
  if (!exported.range_db) exported.range_db = stated_range_db(options.deck_text, range_heading);
  CircuitOptions nodal = exported;
  nodal.tolerance_db = std::max((nodal.form == Form::ladder ? 1 : 0.4) * nodal.tolerance_db, tolerance_range.low);

  const auto fill = [=](const Scene& scene, std::span<const double> frequencies_hz, Remarks& remarks) {
    Chunk levels_db{compared_db(scene, by_theory(scene, frequencies_hz)),
                    compared_db(scene, by_cascade(scene, frequencies_hz))};
    if (circuits) {
      levels_db.push_back(compared_db(scene, by_nodal_analysis(scene, {sweep, nodal, control, remarks, true})));
      levels_db.push_back(
          compared_db(scene, given ? given->response : by_ngspice(scene, {sweep, exported, control, remarks})));
    }
    const Chunk judged_db = circuits && exported.range_db
                                ? without_floors(levels_db, scene, frequencies_hz, *exported.range_db, remarks)
                                : levels_db;
    levels_db.push_back(spreads_db(judged_db, on_metal(scene.stack) ? field_db(reflection_floor) : -infinity));
    return levels_db;
  };
  TableModel table = swept_table(combinations, control, Partitioning::whole_sweeps, fill);
  table.columns.insert(table.columns.end(), {{"analytic_db"}, {"abcd_db"}});
  if (circuits) table.columns.insert(table.columns.end(), {{"nodal_db"}, {"ngspice_db"}});
  table.columns.push_back({"max_difference_db"});
  merge(table.remarks, of_given);
  table.chart = check_chart(on_metal(first.stack), circuits, simulator_name(options), options.circuit.tolerance_db);
  if (on_metal(first.stack)) {
    table.remarks.notes.push_back(
        fmt::format("nothing goes through metal, so the engines are compared on s11_db, down to {} dB",
                    field_db(reflection_floor)));
  }
  if (!circuits) {
    table.remarks.warnings.emplace_back(
        "this source is an integral over many waves, not one circuit, so only the theory and the ABCD cascade are "
        "compared; check the wall under a plane wave to include SPICE");
  }
  judge_agreement(table, options.circuit.tolerance_db);
  return Table(std::move(table));
}

}  // namespace shieldline
