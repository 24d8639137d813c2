#pragma once

// The file that `acquire` writes, and that `measure` and `acquire --resume` read: lines of "# key: value", the
// headings, and a row for each frequency. A reading that could not be had is an empty cell.

#include <array>

#include "formats/data/data_file.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

struct BenchRow {
  double frequency_hz = 0;
  double level_dbm = no_value;
  double generator_dbm = no_value;
  double forward_dbm = no_value;
  double levelled = 0;
};

struct BenchColumn {
  std::string_view name;
  double BenchRow::*value;
};

/// The last two are those of a power meter.
[[nodiscard]] std::span<const BenchColumn> bench_columns(bool has_power_meter);

// Each is one whole line.
[[nodiscard]] std::string bench_heading_line(bool has_power_meter);
[[nodiscard]] std::string bench_row_line(const BenchRow& row, bool has_power_meter);
[[nodiscard]] std::string bench_remark_line(std::string_view text);

/// Whether these are the headings of a run, whatever others stand beside them.
[[nodiscard]] bool heads_a_bench_run(const std::vector<std::string>& headings);

struct BenchRun {
  std::vector<BenchRow> rows;
  bool has_power_meter = false;
  bool has_other_columns = false;
  /// Its lines that start with #, without that.
  std::vector<std::string> remarks;
};

/// Nothing, if the table is not one. Throws InputError if it is damaged.
[[nodiscard]] std::optional<BenchRun> bench_run_in(const DataTable& table);

/// The value in the last remark "key: value". Empty if there is none.
[[nodiscard]] std::string_view remarked_value(const std::vector<std::string>& remarks, std::string_view key);

/// Whether it lacks the level, or the forward power although the source was on and a power meter read others.
[[nodiscard]] bool lacks_a_reading(const BenchRow& row, bool has_forward_power);

/// Gives `data`, which has its name, the rows that have their readings. Throws InputError if there is none.
[[nodiscard]] MeasuredData measurement_of(BenchRun run, MeasuredData data);

}  // namespace shieldline
