#include "studies/walls/engines.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/range.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "solver/lumped_engine.hpp"
#include "solver/nodal.hpp"
#include "spice/bench_results.hpp"
#include "spice/wall_deck.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

void require_solvable(std::size_t elements) {
  if (elements <= max_circuit_elements) return;
  throw InputError(fmt::format(
      "the lumped circuit would have {} elements, and the limit is {}; narrow the band, or raise the tolerance",
      elements, max_circuit_elements));
}

}  // namespace

void require_circuit(const Scene& scene, const Grid& sweep) {
  if (scene.source.model().integral) {
    throw InputError(fmt::format(
        "source: this source ({}) is an integral over many waves, not one circuit; `netlist --subckt` still exports "
        "the wall, and the abcd and analytic engines solve it",
        scene.source.model().description));
  }
  require_few_circuit_points(sweep);
}

void require_engine(const Scene& scene, const Grid& sweep, Engine engine, const CircuitOptions& options) {
  if (!solves_a_circuit(engine)) return;
  require_circuit(scene, sweep);
  require_in("tolerance", options.tolerance_db, tolerance_range);
}

Response by_engine(const Scene& scene, std::span<const double> frequencies_hz, Engine engine, Wanted wanted,
                   const CircuitRun& run) {
  if (engine == Engine::nodal) return by_nodal_analysis(scene, run);
  if (engine == Engine::ngspice) return by_ngspice(scene, run);
  return engine == Engine::abcd ? by_cascade(scene, frequencies_hz, wanted) : by_theory(scene, frequencies_hz);
}

Response by_nodal_analysis(const Scene& scene, const CircuitRun& run) {
  if (grazes(scene)) return at_grazing(scene, run.sweep.size());
  const NetworkModel network = network_of(scene.stack, scene.source.model().illumination);
  Warnings warnings;
  const std::vector<std::size_t> rows = rows_in_range(network, run.sweep, warnings);
  const LumpedNetwork lumped = lump(network, run.sweep, run.options.tolerance_db,
                                    run.options.form == Form::ladder ? CellShape::plain : CellShape::pade);
  warn_of_error(lumped.reference.level_error_db(lumped.network, lumped.discretizations) + lumped.slicing_error_db,
                {.form = run.options.form, .tolerance_db = run.options.tolerance_db}, warnings);
  merge(run.remarks, warnings);
  const RealizedNetwork realized = in_cells(lumped.network, lumped.discretizations, run.sweep.band());
  if (const std::size_t elements = element_count(realized); elements > max_circuit_elements && run.may_give_up) {
    merge(run.remarks, {.warnings = {fmt::format("the nodal engine's lumped circuit would have {} elements, so it "
                                                 "gives no values; narrow the band to include it",
                                                 elements)}});
    return scattered({}, {}, run.sweep.size());
  }
  require_solvable(element_count(realized));

  std::vector<double> frequencies_hz(rows.size());
  std::ranges::transform(rows, frequencies_hz.begin(), [&](std::size_t row) { return run.sweep[row]; });
  return scattered(nodal_scattering(realized, frequencies_hz, run.control), rows, run.sweep.size());
}

Response scattered(const std::vector<Scattering>& points, const std::vector<std::size_t>& rows, std::size_t size) {
  std::vector<Scattering> all(size, {no_value, no_value, {no_value, no_value}, no_value});
  for (std::size_t i = 0; i < rows.size(); ++i) all[rows[i]] = points[i];
  Response response;
  for (const Scattering& point : all) append(response, point);
  return response;
}

bool same_frequencies(std::span<const double> simulated_hz, std::span<const double> wanted_hz) {
  return std::ranges::equal(simulated_hz, wanted_hz,
                            [](double got, double wanted) { return std::abs(got - wanted) <= 1e-9 * wanted; });
}

Response by_ngspice(const Scene& scene, const CircuitRun& run) {
  if (grazes(scene)) return at_grazing(scene, run.sweep.size());
  DeckPlan plan =
      plan_deck(scene, run.sweep,
                {.form = run.options.form, .tolerance_db = run.options.tolerance_db, .range_db = run.options.range_db});
  if (const auto* cells = std::get_if<RealizedNetwork>(&plan.wall)) require_solvable(element_count(*cells));
  merge(run.remarks, {.notes = plan.notes, .warnings = plan.warnings.messages()});
  if (plan.rows.empty()) return scattered({}, {}, run.sweep.size());

  const BenchResults results = run_bench(text_of(wall_deck("", scene, run.sweep, plan), Dialect::ngspice, false),
                                         RawAnalysis::ac, on_metal(scene.stack), run.options.time_limit_s, run.control);
  if (!same_frequencies(results.scale, plan.frequencies_hz))
    throw EngineError("ngspice ran other frequencies than those of the case; try --form line, or list the frequencies");
  return scattered(scattering_of(results, network_of(plan)), plan.rows, run.sweep.size());
}

}  // namespace shieldline
