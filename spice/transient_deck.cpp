#include "spice/transient_deck.hpp"

#include <fmt/core.h>

#include "core/units/quantity.hpp"
#include "netlist/test_bench.hpp"
#include "spice/dialect.hpp"
#include "spice/ngspice_worker.hpp"
#include "spice/wall_deck.hpp"
#include "spice/writer.hpp"

namespace shieldline {

std::string pulse_deck_text(std::string_view title, const PulsedWall& wall, const TransientLadder& ladder,
                            const NetlistOptions& options, const Warnings& warnings) {
  const DeckPlan plan{.options = options,
                      .realized = in_cells(ladder.network, ladder.discretizations, ladder.band),
                      .warnings = warnings};
  const std::string about = fmt::format("Made for the pulse ({}) over {}; {}.", wall.pulse.name,
                                        with_unit(ladder.duration_s, "s"), ladder_error_text(ladder));
  const Circuit circuit = circuit_of(plan.realized, wall_annotation(title, wall.scene, plan, {about}));
  if (options.subcircuit) return subcircuit_text(circuit, options.dialect);

  TestBench bench{.source = {.transient_v = scaled(until(ladder.source, ladder.duration_s), 2)},
                  .about_source = "Twice the incident field, behind the wave impedance.",
                  .load_ohm = ladder.load_ohm};
  if (syntax_of(options.dialect).runs_scripts) bench.probes.insert(bench.probes.begin(), "src");
  const TransientAnalysis analysis{ladder.duration_s,
                                   ladder.max_step_s,
                                   ladder.has_two_paces,
                                   {{"incident", "v(src) / 2"},
                                    {"reflected", "v(in) - incident"},
                                    {"transmitted", "v(out)"},
                                    {"peak_v_per_m", "vecmax(abs(transmitted))"}},
                                   "transmitted"};
  return deck_text(on_bench(circuit, bench), analysis, options.dialect);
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
