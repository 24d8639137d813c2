#pragma once

#include "netlist/synthesis/discretization.hpp"

namespace shieldline {

/// A network made ready for a circuit simulator, and what that cost in accuracy.
struct Lumping {
  /// Of uniform lines only.
  Network network;
  std::vector<Cut> cuts;
  /// Measures against the exact network, but for `slicing_error_db`.
  Gauge gauge;
  double slicing_error_db = 0;
  std::size_t slices = 0;
};

/// Slices the tapers, drops traces of loss and chooses the cells, all within `tolerance_db` if that can be done.
[[nodiscard]] Lumping lump(const Network& network, const Grid& sweep, double tolerance_db, CellShape shape);

}  // namespace shieldline
