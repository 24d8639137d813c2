#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "netlist/synthesis/reference_response.hpp"
#include "studies/fields/pulse.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/verdict.hpp"
#include "studies/walls/engines.hpp"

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

void judge_agreement(TableModel& table, double tolerance_db) {
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "max_difference_db", Worst::highest, [=](const std::vector<double>& row, Remarks& remarks) {
    const std::string where = describe_row(frame, row, "frequency_hz");
    if (row.back() <= tolerance_db) {
      remarks.findings.push_back(
          fmt::format("the engines agree within {} dB: the largest difference is {:.2g} dB, at {}", tolerance_db,
                      row.back(), where));
    } else {
      remarks.misses.push_back(fmt::format("the engines differ by {:.3g} dB at {}, which is more than {} dB",
                                           row.back(), where, tolerance_db));
    }
  });
}

Chart check_chart(bool on_short, bool circuits, double tolerance_db) {
  Panel levels{.label = on_short ? "Reflection" : "Shielding effectiveness", .height = 2};
  levels.series = {
      {"analytic_db", "theory"},
      circuits ? Series{"ngspice_db", "ngspice", Stroke::points} : Series{"abcd_db", "ABCD", Stroke::points}};
  return {{levels,
           {.label = "Difference",
            .series = {{"max_difference_db", circuits ? "largest among theory, ABCD, nodal and ngspice" : ""}},
            .log = true,
            .levels = {{tolerance_db, "tolerance"}}}}};
}

}  // namespace

Table check(const Case& question, const CheckOptions& options, const Control& control) {
  if (question.model().enclosure) return check(as_circuit(question), options, control);
  if (question.model().pulse && !options.ac) return check_pulse(question, options, control);
  require_in("tolerance", options.circuit.tolerance_db, above_zero(tolerance_range));
  const Combinations combinations(wall_case(question, {"requirement"}));
  const Scene first = combinations.scene(0);
  const bool circuits = !first.source.model().integral;
  if (circuits || !options.deck_text.empty()) require_circuit(first, question.model().sweep);
  if (!options.deck_text.empty() && combinations.size() > 1) {
    throw InputError("--deck: a deck is one wall under one wave, but the case sweeps its values; give one of each");
  }
  // Two circuits may err in opposite directions, so each gets less than the whole tolerance.
  CircuitOptions each = options.circuit;
  each.tolerance_db = std::max(0.7 * each.tolerance_db, tolerance_range.low);

  const auto fill = [=](const Scene& scene, std::span<const double> frequencies_hz, Remarks& remarks) {
    Chunk levels_db{compared_db(scene, by_theory(scene, frequencies_hz)),
                    compared_db(scene, by_cascade(scene, frequencies_hz))};
    if (circuits) {
      const CircuitRun run{question.model().sweep, each, control, remarks};
      levels_db.push_back(compared_db(scene, by_nodal_analysis(scene, run)));
      levels_db.push_back(compared_db(scene, by_ngspice(scene, run, options.deck_text)));
    }
    levels_db.push_back(spreads_db(levels_db, on_metal(scene.stack) ? field_db(reflection_floor) : -infinity));
    return levels_db;
  };
  TableModel table = swept_table(combinations, control, Partitioning::whole_sweeps, fill);
  table.columns.insert(table.columns.end(), {{"analytic_db"}, {"abcd_db"}});
  if (circuits) table.columns.insert(table.columns.end(), {{"nodal_db"}, {"ngspice_db"}});
  table.columns.push_back({"max_difference_db"});
  table.chart = check_chart(on_metal(first.stack), circuits, options.circuit.tolerance_db);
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
