#pragma once

// Which path into an enclosure matters where. Both take its solved table, whose last column is `limiting_path`, and
// whose rows go on with E and H of each path.

#include "studies/sweeps.hpp"

namespace shieldline {

/// Makes the table say, after its last row, which path limits the enclosure in which band.
void name_limiting_paths(const Combinations& combinations, TableModel& table);

/// A row for each of its rows and each path.
[[nodiscard]] TableModel leak_budget(const TableModel& solved);

}  // namespace shieldline
