// A cable's circuit: its export, and its check against the exact lines.

#include <fmt/format.h>

#include "solver/cables/coupled_lines.hpp"
#include "solver/nodal.hpp"
#include "spice/cable_deck.hpp"
#include "studies/cables/cable_pulse.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/verdict.hpp"
#include "studies/walls/engines.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

/// For each end, the levels by the exact lines, by nodal analysis and by the simulator; and then their worst error.
Chunk checked_columns(const Cable& cable, const Grid& sweep, const CheckOptions& options,
                      const std::optional<RawVoltages>& given, const Control& control, Remarks& remarks) {
  const CircuitOptions& circuit = options.circuit;
  Warnings warnings;
  const PartDeck deck = cable_deck("", cable, sweep,
                                   {.form = circuit.form,
                                    .tolerance_db = std::max(circuit.tolerance_db, tolerance_range.low),
                                    .range_db = circuit.range_db},
                                   warnings);
  merge(remarks, warnings);
  const std::vector<double> frequencies_hz = sweep.all();
  const std::vector<std::vector<Complex>> nodal =
      nodal_voltages(std::get<Circuit>(deck.bench), frequencies_hz, control);
  const RawVoltages spice = given ? *given
                                  : run_probes(text_of(deck, Dialect::ngspice, false), RawAnalysis::ac,
                                               {end_names.begin(), end_names.end()}, circuit.time_limit_s, control);
  if (!same_frequencies(spice.scale, frequencies_hz))
    throw EngineError("ngspice ran other frequencies than those of the case; list the frequencies");
  const double floor_ohm_per_m = zt_floor_ohm_per_m(cable, circuit.range_db);
  Chunk columns;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
    const Complex s = s_at(frequencies_hz[i]);
    const AtEnds<Complex> exact = cable_response(cable, impedances_of(cable.shield, s), s).volts;
    const AtEnds<double> scale_v = judged_volts(cable, frequencies_hz[i], floor_ohm_per_m);
    std::vector<double> row;
    double worst = 0;
    for (const std::size_t end : {0, 1}) {
      for (const Complex volts : {exact.at(end), nodal[end][i], spice.voltages[end][i]}) {
        row.push_back(field_db(std::abs(volts)));
        const double off = std::abs(volts - exact.at(end)) / scale_v.at(end);
        worst = std::isnan(off) ? infinity : std::max(worst, off);
      }
    }
    row.push_back(field_db(1 + worst));
    append_row(columns, row);
  }
  return columns;
}

}  // namespace

Table check_cable(const Case& question, const CheckOptions& asked, const Control& control) {
  if (question.model().pulse && !asked.ac) return check_cable_pulse(question, asked, control);
  require_in("tolerance", asked.circuit.tolerance_db, above_zero(tolerance_range));
  CheckOptions options = asked;
  if (!options.circuit.range_db) options.circuit.range_db = stated_range_db(options.deck_text, cable_range_heading);
  Case checked = cable_case(question, {"requirement"});
  require_one_combination(options, Combinations(checked).size());
  Remarks said{.notes = {fmt::format("phases count too. Where Zt is more than {} dB below its value at DC, in a null, "
                                     "and 160 dB below the source, the error is taken against that floor",
                                     options.circuit.range_db.value_or(usual_cable_range_db))}};
  std::optional<RawVoltages> given;
  if (has_given_results(options)) {
    const RawVoltages all = given_probes(options, RawAnalysis::ac, {end_names.begin(), end_names.end()}, control, said);
    const std::vector<std::size_t> rows = rows_in_band(all.scale, checked.model().sweep, options, said);
    given = {at_rows(all.scale, rows), {at_rows(all.voltages[0], rows), at_rows(all.voltages[1], rows)}};
    checked = with_sweep(checked, Grid(given->scale));
  }
  Warnings said_later;
  require_causal_lines(checked.model().cable(usual_values(checked.model())), "a circuit", said_later);
  TableModel table =
      table_by_values(Combinations(checked), control, Partitioning::whole_sweeps,
                      [=](Values values, std::span<const double>, Remarks& remarks) {
                        const CaseModel& model = checked.model();
                        return checked_columns(model.cable(values), model.sweep, options, given, control, remarks);
                      });
  for (const std::string_view end : end_names) {
    for (const char* engine : {"analytic", "nodal", "ngspice"})
      table.columns.push_back({fmt::format("{}_{}_db", end, engine)});
  }
  table.columns.push_back({"max_difference_db"});
  merge(table.remarks, said);
  const std::string simulator = simulator_name(options);
  table.chart = {
      {{.label = "Against the source",
        .series = {{"near_analytic_db", "near end"},
                   {"far_analytic_db", "far end"},
                   {"near_ngspice_db", "near, " + simulator, Stroke::points},
                   {"far_ngspice_db", "far, " + simulator, Stroke::points}},
        .height = 2},
       difference_panel("largest of nodal and " + simulator + " from the exact lines", options.circuit.tolerance_db)}};
  judge_agreement(table, options.circuit.tolerance_db);
  return Table(std::move(table));
}

ExportedPart exported_cable(const Case& question, const NetlistOptions& options) {
  const Case own = cable_case(question);
  const CaseModel& model = own.model();
  const Scene scene = only_scene(own, "a netlist");
  Warnings warnings = model.warnings;
  const auto deck = [&] {
    if (model.pulse && !options.ac) return cable_pulse_deck(own, options, warnings);
    const Cable cable = model.cable(Combinations(own).values(0));
    review(cable, model.sweep.band(), warnings);
    return cable_deck(title_of(model, scene), cable, model.sweep, options, warnings);
  }();
  return {deck, {.notes = warnings.notes(), .warnings = warnings.messages()}};
}

}  // namespace shieldline
