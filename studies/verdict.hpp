#pragma once

#include "studies/table_model.hpp"

namespace shieldline {

/// The row with the worst value of a column, once all have gone by. It is empty if none had a value there.
using Verdict = std::function<void(const std::vector<double>& worst_row, Remarks&)>;

enum class Worst { lowest, highest };

/// Makes the table give a verdict after its last row.
void add_verdict(TableModel& table, std::string_view column, Worst worst, Verdict verdict);

/// Where in a table a row is, by its axes: "1 MHz, angle 30 deg". `frequency` names a column to lead with.
[[nodiscard]] std::string describe_row(const TableModel& table, const std::vector<double>& row,
                                       std::string_view frequency);

/// Makes the table say by how much, and where, the margin in a column is least; a miss, if it is negative.
void judge_margin(TableModel& table, std::string_view margin = "margin_db",
                  std::string_view frequency = "frequency_hz");

}  // namespace shieldline
