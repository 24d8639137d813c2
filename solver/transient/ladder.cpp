#include "solver/transient/ladder.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "models/scene.hpp"
#include "netlist/synthesis/rational_fit.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/transient/inverse_laplace.hpp"
#include "spice/ngspice_worker.hpp"

namespace shieldline {
namespace {

Immittance rlc_load_ohm(const NetworkModel& network, const Band& band) {
  if (network.load.kind == Load::Kind::short_circuit) return {};
  Immittance exact = load_ohm(network);
  if (is_rlc(exact)) return exact;
  std::vector<FitPoint> points;
  for (const double hz : Grid(band.from_hz / 100, 10 * band.to_hz, 200, Spacing::log).all())
    points.push_back({hz, {1, Complex(0, 1)}});
  return reciprocal(rational_fit(reciprocal(exact), points, {.good_enough = 1e-3, .resonances = false}));
}

constexpr std::size_t most_cells = 1500;

/// Cells go by the line's length at the pace of what gets through, and a little by that of the pulse itself.
std::size_t plain_cell_count(const Line& line, double density, double fast_s, double slow_s) {
  const auto theta = [&](double time_s) { return std::abs(theta_of(segment_of(line, 1 / time_s))); };
  // A line that carries a wave needs ever more cells for its corners. One that the field diffuses through has none.
  const double wave_share =
      std::sqrt(line.series.times_s * line.shunt.times_s) * line.length_m / fast_s / (theta(fast_s) + 1e-300);
  const double needed = std::min(density, 16 + density * std::max(0.03, square(wave_share)));
  return static_cast<std::size_t>(
      std::clamp(std::ceil(needed * std::max(theta(slow_s), std::min(theta(fast_s), 2.0))), 1.0, 1.0 * most_cells));
}

/// What the ladder itself does, by the same inversion. Nothing, if it rings too much for that.
std::optional<PulseResponse> ladder_response(const TransientPlan& plan, double share, const Control& control) {
  const NetworkModel& network = plan.circuit.network;
  const auto face_voltage = [&](bool back, Complex s) {
    const Complex load_v = evaluate(plan.load_ohm, s);
    LineState state{.v = load_v, .i = 1};
    for (std::size_t i = network.sections.size(); i-- > 0;) {
      step_back(state,
                discretized(segment_of(std::get<Line>(network.sections[i].part), s), plan.circuit.discretizations[i]));
    }
    const Complex incident = incident_v(state, evaluate(network.source_ohm, s));
    return back ? load_v / incident * std::exp(-state.log_gain) : state.v / incident - 1.0;
  };
  const Accuracy accuracy{share / 4, 2 * share};
  const Transient through =
      inverse_laplace(plan.source, {std::bind_front(face_voltage, true)}, plan.duration_s, accuracy, control);
  const Transient back =
      inverse_laplace(plan.source, {std::bind_front(face_voltage, false)}, plan.duration_s, accuracy, control);
  if (through.resolution != Resolution::resolved || back.resolution != Resolution::resolved) return std::nullopt;
  return PulseResponse{through.waveform, back.waveform};
}

}  // namespace

double difference_share(const PulseResponse& exact, const PulseResponse& other, const Pulse& pulse) {
  const double peak = peak_size(exact.transmitted);
  return std::max(peak > 0 ? largest_difference(exact.transmitted, other.transmitted) / peak : 0,
                  largest_difference(exact.reflected, other.reflected) / peak_size(pulse.incident));
}

TransientPlan plan_ladder(const PulsedWall& wall, const PulseResponse& exact, double share,
                          const NetlistOptions& options, const Control& control) {
  const Pulse& pulse = wall.pulse;
  require_valid(options);
  if (options.form == Form::pade || options.form == Form::line) {
    throw InputError(
        "form: only the plain ladder holds in a transient; use --form ladder, or --ac for the steady-state deck");
  }
  const Band band = band_of(pulse, wall.duration_s);
  const double fast_s = steepness_s(thinned(pulse.incident, 0.01));
  const double slow_s = peak_size(exact.transmitted) > 0 ? steepness_s(thinned(exact.transmitted, 0.01)) : fast_s;
  TransientPlan plan{.circuit = {.options = options, .band = {band.from_hz / 100, band.to_hz}},
                     .load_ohm = rlc_load_ohm(wall.network, band),
                     .source = passes_corners(wall) ? pulse.incident : thinned(pulse.incident, 5e-5),
                     .duration_s = wall.duration_s,
                     .max_step_s = std::clamp(slow_s / 200, wall.duration_s / 3e4, wall.duration_s / 2000)};
  plan.has_two_paces = plan.max_step_s > std::min(fast_s, slow_s) / 50;
  for (double density = 4;; density *= 1.6) {
    DeckPlan& circuit = plan.circuit;
    circuit.network = in_slices(wall.network, band, static_cast<std::size_t>(3 * density));
    circuit.discretizations.clear();
    std::size_t cells = 0;
    for (const Section& section : circuit.network.sections) {
      circuit.discretizations.push_back({0, plain_cell_count(std::get<Line>(section.part), density, fast_s, slow_s)});
      cells += circuit.discretizations.back().count;
    }
    circuit.realizations.assign(circuit.discretizations.size(), Realization::cells);
    const std::optional<PulseResponse> own = ladder_response(plan, share, control);
    plan.error = own ? difference_share(exact, *own, pulse) : infinity;
    if (plan.error <= share || cells >= most_cells || density > 1e4 || total_line_length_m(wall.scene.stack) == 0)
      break;
  }
  if (plan.error > share)
    plan.circuit.warnings.add(ladder_error_text(plan) +
                              ", and more cells would be too slow to run; the default engine has no such limit");
  return plan;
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
