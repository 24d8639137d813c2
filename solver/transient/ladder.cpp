#include "solver/transient/ladder.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "models/scene.hpp"
#include "netlist/synthesis/rational_fit.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/transient/inverse_laplace.hpp"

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
std::optional<PulseResponse> ladder_response(const TransientLadder& ladder, double share, const Control& control) {
  const NetworkModel& network = ladder.network;
  const auto face_voltage = [&](bool back, Complex s) {
    const Complex load_v = evaluate(ladder.load_ohm, s);
    LineState state{.v = load_v, .i = 1};
    for (std::size_t i = network.sections.size(); i-- > 0;) {
      step_back(state, discretized(segment_of(std::get<Line>(network.sections[i].part), s), ladder.discretizations[i]));
    }
    const Complex incident = incident_v(state, evaluate(network.source_ohm, s));
    return back ? load_v / incident * std::exp(-state.log_gain) : state.v / incident - 1.0;
  };
  const Accuracy accuracy{share / 4, 2 * share};
  const Transient through =
      inverse_laplace(ladder.source, {std::bind_front(face_voltage, true)}, ladder.duration_s, accuracy, control);
  const Transient back =
      inverse_laplace(ladder.source, {std::bind_front(face_voltage, false)}, ladder.duration_s, accuracy, control);
  if (through.resolution != Resolution::resolved || back.resolution != Resolution::resolved) return std::nullopt;
  return PulseResponse{through.waveform, back.waveform};
}

}  // namespace

double difference_share(const PulseResponse& exact, const PulseResponse& other, const Pulse& pulse) {
  const double peak = peak_size(exact.transmitted);
  return std::max(peak > 0 ? largest_difference(exact.transmitted, other.transmitted) / peak : 0,
                  largest_difference(exact.reflected, other.reflected) / peak_size(pulse.incident));
}

TransientLadder ladder_for(const PulsedWall& wall, const PulseResponse& exact, double share, const Control& control,
                           Warnings& warnings) {
  const Pulse& pulse = wall.pulse;
  const Band band = band_of(pulse, wall.duration_s);
  const double fast_s = steepness_s(thinned(pulse.incident, 0.01));
  const double slow_s = peak_size(exact.transmitted) > 0 ? steepness_s(thinned(exact.transmitted, 0.01)) : fast_s;
  TransientLadder ladder{.load_ohm = rlc_load_ohm(wall.network, band),
                         .band = {band.from_hz / 100, band.to_hz},
                         .source = passes_corners(wall) ? pulse.incident : thinned(pulse.incident, 5e-5),
                         .duration_s = wall.duration_s,
                         .max_step_s = std::clamp(slow_s / 200, wall.duration_s / 3e4, wall.duration_s / 2000)};
  ladder.has_two_paces = ladder.max_step_s > std::min(fast_s, slow_s) / 50;
  for (double density = 4;; density *= 1.6) {
    ladder.network = in_slices(wall.network, band, static_cast<std::size_t>(3 * density));
    ladder.discretizations.clear();
    std::size_t cells = 0;
    for (const Section& section : ladder.network.sections) {
      ladder.discretizations.push_back({0, plain_cell_count(std::get<Line>(section.part), density, fast_s, slow_s)});
      cells += ladder.discretizations.back().count;
    }
    const std::optional<PulseResponse> own = ladder_response(ladder, share, control);
    ladder.error = own ? difference_share(exact, *own, pulse) : infinity;
    if (ladder.error <= share || cells >= most_cells || density > 1e4 || total_line_length_m(wall.scene.stack) == 0)
      break;
  }
  if (ladder.error > share)
    warnings.add(ladder_error_text(ladder) +
                 ", and more cells would be too slow to run; the default engine has no such limit");
  return ladder;
}

std::string ladder_error_text(const TransientLadder& ladder) {
  if (std::isinf(ladder.error)) return "the ladder rings too much for its error to be measured";
  return fmt::format("the ladder differs from the exact response by {:.2g} % of the peak", 100 * ladder.error);
}

}  // namespace shieldline
