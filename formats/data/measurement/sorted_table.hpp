#pragma once

#include "formats/data/measurement/meaning.hpp"

namespace shieldline {

struct MeasuredTrace {
  const Trace* trace = nullptr;
  TraceMeaning meaning;
};

/// A table's axis, and what its other traces are of.
struct SortedTable {
  const DataTable* table = nullptr;
  const Trace* axis = nullptr;
  bool over_angle = false;
  std::vector<MeasuredTrace> traces;
};

/// It points into `table`. Throws InputError if that has no clear axis, or was cut off.
[[nodiscard]] SortedTable sorted_table(const DataTable& table);

/// A table for each run, if it holds several of a sweep one below the other; or else itself.
[[nodiscard]] std::vector<DataTable> runs_in(const DataTable& table);

}  // namespace shieldline
