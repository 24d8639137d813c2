#pragma once

// A file's traces, sorted into the sets that each make one measurement.

#include <map>

#include "formats/data/data_file.hpp"
#include "formats/data/measurement/sorted_table.hpp"

namespace shieldline {

/// The traces that give one quantity, by their part of it.
using TraceParts = std::map<TraceMeaning::Part, MeasuredTrace>;

enum class Channel { s21, level, s12, s11, s22 };

struct TraceSet {
  const DataTable* table = nullptr;
  const Trace* axis = nullptr;
  bool over_angle = false;
  std::map<Channel, TraceParts> channels;
  /// Those beside it in its table, of the same quantity as its first channel. Either may be empty.
  TraceParts reference;
  TraceParts noise;
  std::string label;
};

/// The plainest first. They point into `file`, whose tables it splits if they hold several runs of a sweep. Throws
/// InputError if there is none.
[[nodiscard]] std::vector<TraceSet> trace_sets(DataFile& file, const Selection& selection);

/// The first of the traces that give the quantity's size. Null if there is none.
[[nodiscard]] const MeasuredTrace* leading_trace(const TraceParts& parts);

}  // namespace shieldline
