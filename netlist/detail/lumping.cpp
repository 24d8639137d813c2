#include <shieldline/netlist/detail/lumping.hpp>
#include <shieldline/netlist/detail/slices.hpp>

namespace shieldline::detail {

Lumping lump(const Network& network, const Grid& sweep, double tolerance_db, CellShape shape) {
  // What is left over covers the frequencies between the gauge's, and the simulator's own rounding.
  const double budget_db = 0.7 * tolerance_db;
  const Sliced sliced = slice_tapers(network, sweep, 0.7 * budget_db);
  Gauge gauge(sliced.network, sweep);
  Network pruned = without_traces_of_loss(sliced.network, gauge, 0.05 * budget_db);
  std::vector<Cut> cuts = choose_cuts(pruned, gauge, std::max(budget_db - sliced.error_db, 0.3 * budget_db), shape);
  return {std::move(pruned), std::move(cuts), std::move(gauge), sliced.error_db, sliced.count};
}

}  // namespace shieldline::detail
