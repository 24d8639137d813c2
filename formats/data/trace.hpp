#pragma once

// What every family of data files gives: named traces, in tables that share an axis.

#include <memory>

#include "core/documents/document.hpp"
#include "formats/data/cells.hpp"
#include "formats/data/heading.hpp"

namespace shieldline {

/// A file, or a sheet of a workbook.
struct DataText {
  std::string text;
  Place origin;
};

/// One column. Its cells become numbers only when they are asked for, so one that is not wanted may hold anything.
struct Trace {
  /// With the unit, wherever the file gave that. Its text is empty if the file has none.
  Heading heading;
  /// They point into `file`, which is how a fault finds its line.
  std::vector<std::string_view> cells;
  /// If it has any, they stand for the cells: a part of complex numbers, or an axis that is given by its step.
  std::vector<double> values;
  DecimalMark mark = DecimalMark::unknown;
  std::shared_ptr<const DataText> file;
};

/// Traces of one length.
struct DataTable {
  std::vector<Trace> traces;
  /// What tells it from the file's other tables: a sheet's name, or a run of a sweep.
  std::string title;
  /// The lines above the rows, in the traces' file.
  std::string_view preamble;
  /// The number of points that the file says there are, or 0.
  double stated_rows = 0;
};

[[nodiscard]] inline std::size_t row_count(const Trace& trace) {
  return std::max(trace.cells.size(), trace.values.size());
}
[[nodiscard]] inline std::size_t row_count(const DataTable& table) { return row_count(table.traces.front()); }
[[nodiscard]] inline const Place& origin_of(const DataTable& table) { return table.traces.front().file->origin; }

/// The line on which a part of the file's text starts.
[[nodiscard]] Place place_of(const DataText& file, std::string_view part);
[[nodiscard]] Place place_of(const Trace& trace, std::size_t row);

/// "'Frequency (GHz)'", or "a column with no heading".
[[nodiscard]] std::string name_of(const Trace& trace);

/// What a user chooses one of a table's traces by: its heading, after the table's title.
[[nodiscard]] std::string label_of(const DataTable& table, const Trace& trace);

[[nodiscard]] bool has_headings(const DataTable& table);

/// Whether most of its cells are numbers.
[[nodiscard]] bool is_numeric(const Trace& trace);

/// Whether it has several cells, and all are the same.
[[nodiscard]] bool is_constant(const Trace& trace);

/// Whether its cells are the whole numbers from 0 or from 1.
[[nodiscard]] bool counts_rows(const Trace& trace);

/// The traces that hold numbers, but for one that only numbers the rows and those that are named skip.
[[nodiscard]] std::vector<const Trace*> numeric_traces(const DataTable& table);

/// What follows the number in its first cell, as in "2 GHz".
[[nodiscard]] std::string_view unit_in_cells(const Trace& trace);

/// The unit of `dimension` that its first cell or its heading names.
[[nodiscard]] std::optional<Unit> unit_of(const Trace& trace, const Dimension& dimension);

/// In the dimension's base unit. A cell's own unit comes before that of the heading, or else `assumed`. Throws
/// InputError for a damaged cell, and for a heading with any other unit or with a scale.
[[nodiscard]] std::vector<double> numbers(const Trace& trace, const Dimension& dimension = dimension::number,
                                          const Unit& assumed = {});

/// The rows in the order of rising `keys`, which are those of `axis`. Of rows with one key it keeps the first, and
/// refuses any that differs from it in `columns`.
[[nodiscard]] std::vector<std::size_t> rising_rows(const Trace& axis, const std::vector<double>& keys,
                                                   const std::vector<const std::vector<double>*>& columns,
                                                   std::string_view what);

}  // namespace shieldline
