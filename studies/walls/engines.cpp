#include "studies/walls/engines.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "core/units/range.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "netlist/test_bench.hpp"
#include "solver/lumped_engine.hpp"
#include "solver/nodal.hpp"
#include "spice/ngspice_worker.hpp"
#include "spice/wall_deck.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

/// Spreads the answers for some rows over the whole sweep.
Response scattered(const std::vector<Scattering>& points, const std::vector<std::size_t>& rows, std::size_t size) {
  std::vector<Scattering> all(size, {no_value, no_value, {no_value, no_value}, no_value});
  for (std::size_t i = 0; i < rows.size(); ++i) all[rows[i]] = points[i];
  Response response;
  for (const Scattering& point : all) append(response, point);
  return response;
}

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
  if (sweep.size() > max_circuit_points) {
    throw InputError(fmt::format("points: a circuit is solved at {} frequencies at most, not {}; use fewer",
                                 max_circuit_points, sweep.size()));
  }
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
  require_solvable(element_count(realized));

  std::vector<double> frequencies_hz(rows.size());
  std::ranges::transform(rows, frequencies_hz.begin(), [&](std::size_t row) { return run.sweep[row]; });
  return scattered(nodal_scattering(realized, frequencies_hz, run.control), rows, run.sweep.size());
}

Response by_ngspice(const Scene& scene, const CircuitRun& run, const std::string& deck) {
  if (grazes(scene)) return at_grazing(scene, run.sweep.size());
  const DeckPlan plan =
      plan_deck(scene, run.sweep, {.form = run.options.form, .tolerance_db = run.options.tolerance_db});
  require_solvable(element_count(plan.realized));
  merge(run.remarks, {.notes = plan.notes, .warnings = plan.warnings.messages()});
  if (plan.rows.empty()) return scattered({}, {}, run.sweep.size());

  std::vector<std::string> names{"frequency_hz", "v_in", "v_out"};
  if (!on_metal(scene.stack)) names.emplace_back("se");
  const std::vector<std::vector<Complex>> vectors = run_ngspice(
      deck.empty() ? wall_deck_text("", scene, run.sweep, plan) : deck, names, run.options.time_limit_s, run.control);
  const auto same = [](Complex got, double wanted) { return std::abs(got - wanted) <= 1e-9 * wanted; };
  if (!std::ranges::equal(vectors[0], plan.frequencies_hz, same)) {
    if (!deck.empty()) throw InputError("--deck: its frequencies are not those of the case; export it again");
    throw EngineError("ngspice ran other frequencies than those of the case; try --form line, or list the frequencies");
  }
  std::vector<Scattering> points;
  for (std::size_t i = 0; i < plan.rows.size(); ++i) {
    points.push_back(scattering_of({vectors[1][i], vectors[2][i]}, plan.realized.network, plan.frequencies_hz[i]));
    // The deck's own arithmetic is under test too.
    if (!on_metal(scene.stack)) points.back().se_db = vectors[3][i].real();
  }
  return scattered(points, plan.rows, run.sweep.size());
}

}  // namespace shieldline
