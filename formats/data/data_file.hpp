#pragma once

// Any instrument's, solver's or spreadsheet's file, as tables of named traces.

#include "core/warnings.hpp"
#include "formats/data/trace.hpp"
#include "formats/text_file.hpp"

namespace shieldline {

/// What a user says of a file that leaves a choice, or is not clear.
struct Selection {
  /// Headings in place of the file's own.
  std::vector<std::string> columns;
  /// The number of one of its traces, or part of a name.
  std::string trace;
  /// The two that matter, each perhaps with a mode, as in "2:1".
  std::vector<std::string> ports;
  /// Whether it was said of another file, and holds for this one only where this leaves a choice too.
  bool is_borrowed = false;
  /// Then, the label of that file's trace. One that differs only in its number, and so not in its detector, is taken.
  std::string like;
};

/// The value of a key that says which trace.
[[nodiscard]] std::string text_or_number(const Node& node);

struct DataFile {
  /// At least one, and each has a row.
  std::vector<DataTable> tables;
  /// What its S-parameters refer to at the first port, if it says.
  std::optional<double> port_ohm;
  /// Whether its format fixes what each trace is, so that there are no columns to name.
  bool is_network = false;
  Warnings warnings;
  Place origin;
};

/// By the reader of its family. Blocks with the same axis stand side by side in one table. Throws InputError.
[[nodiscard]] DataFile read_data_file(TextFile file, const Selection& selection = {});

/// Gives each table with that many traces these headings. One with no unit keeps the file's. Throws InputError.
void name_columns(DataFile& file, const std::vector<std::string>& names);

/// The position of the trace that is asked for; or else 0, with a note that says `how` to choose another.
[[nodiscard]] std::size_t choose_trace(const std::vector<std::string>& labels, const Selection& selection,
                                       const Place& origin, std::string_view how, Warnings& warnings);

}  // namespace shieldline
