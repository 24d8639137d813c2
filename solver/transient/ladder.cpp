#include "solver/transient/ladder.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/transient/inverse_laplace.hpp"

namespace shieldline {
namespace {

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
std::optional<PulseResponse> ladder_response(const TransientLadder& ladder, const TransientSetup& setup, double share,
                                             const Control& control) {
  const NetworkModel& network = ladder.network;
  const auto face_voltage = [&](bool back, Complex s) {
    const Complex load_v = evaluate(setup.load_ohm, s);
    LineState state{.v = load_v, .i = 1};
    for (std::size_t i = network.sections.size(); i-- > 0;) {
      step_back(state, discretized(segment_of(std::get<Line>(network.sections[i].part), s), ladder.discretizations[i]));
    }
    const Complex incident = incident_v(state, evaluate(network.source_ohm, s));
    return back ? load_v / incident * std::exp(-state.log_gain) : state.v / incident - 1.0;
  };
  const auto at_face = [&](bool back) -> TransferFunction {
    return {[&, back](std::span<const Complex> s) { return each_of(s, std::bind_front(face_voltage, back)); }};
  };
  const Accuracy accuracy{share / 4, 2 * share};
  const Transient through = inverse_laplace(setup.source, at_face(true), setup.duration_s, accuracy, control);
  const Transient back = inverse_laplace(setup.source, at_face(false), setup.duration_s, accuracy, control);
  if (through.resolution != Resolution::resolved || back.resolution != Resolution::resolved) return std::nullopt;
  return PulseResponse{through.waveform, back.waveform};
}

}  // namespace

TransientLadder ladder_for(const PulsedWall& wall, const TransientSetup& setup, const PulseResponse& exact,
                           double share, const Control& control, Warnings& warnings) {
  const Band band = band_of(wall.pulse, wall.duration_s);
  TransientLadder ladder;
  for (double density = 4;; density *= 1.6) {
    ladder.network = in_slices(wall.network, band, static_cast<std::size_t>(3 * density));
    ladder.discretizations.clear();
    std::size_t cells = 0;
    for (const Section& section : ladder.network.sections) {
      ladder.discretizations.push_back(
          {0, plain_cell_count(std::get<Line>(section.part), density, setup.fast_s, setup.slow_s)});
      cells += ladder.discretizations.back().count;
    }
    const std::optional<PulseResponse> own = ladder_response(ladder, setup, share, control);
    ladder.error = own ? difference_share(exact, *own, wall.pulse) : infinity;
    if (ladder.error <= share || cells >= most_cells || density > 1e4 || total_line_length_m(wall.scene.stack) == 0)
      break;
  }
  if (ladder.error > share)
    warnings.add(ladder_error_text(ladder) +
                 ", and more cells would be too slow to run; the default form has no such limit");
  return ladder;
}

std::string ladder_error_text(const TransientLadder& ladder) {
  if (std::isinf(ladder.error)) return "the ladder rings too much for its error to be measured";
  return fmt::format("the ladder differs from the exact response by {:.2g} % of the peak", 100 * ladder.error);
}

}  // namespace shieldline
