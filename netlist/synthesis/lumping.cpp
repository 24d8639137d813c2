#include "netlist/synthesis/lumping.hpp"

#include <utility>

#include "netlist/synthesis/slices.hpp"

namespace shieldline {

namespace {

/// Gives a waveguide's shunt inductance a trace of loss, so that its copies in a cell form no loops. Resistors that
/// were added to some copies only would upset the cancellation between a Pade cell's arms.
Network without_shunt_inductors(Network network, double lowest_hz) {
  for (Section& section : network.sections) {
    Line& line = std::get<Line>(section.part);
    if (is_shunt(line) || line.shunt.over_s == 0) continue;
    const double inductance = 1 / std::exchange(line.shunt.over_s, 0);
    line.shunt += reciprocal({.constant = 1e-8 * 2 * pi * lowest_hz * inductance, .times_s = inductance});
  }
  return network;
}

}  // namespace

Lumping lump(const Network& network, const Grid& sweep, double tolerance_db, CellShape shape) {
  // What is left over covers the frequencies between the gauge's, and the simulator's own rounding.
  const double budget_db = 0.7 * tolerance_db;
  const Sliced sliced = slice_tapers(network, sweep, 0.7 * budget_db);
  Gauge gauge(sliced.network, sweep);
  Network pruned =
      without_traces_of_loss(without_shunt_inductors(sliced.network, sweep.lowest()), gauge, 0.05 * budget_db);
  std::vector<Cut> cuts = choose_cuts(pruned, gauge, std::max(budget_db - sliced.error_db, 0.3 * budget_db), shape);
  return {std::move(pruned), std::move(cuts), std::move(gauge), sliced.error_db, sliced.count};
}

}  // namespace shieldline
