#include "studies/verdict.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "models/constants.hpp"

namespace shieldline {

void add_verdict(TableModel& table, std::string_view column, Worst worst, Verdict verdict) {
  table.produce = [index = column_index(table.columns, column), sign = worst == Worst::lowest ? 1 : -1,
                   produce = std::move(table.produce),
                   verdict = std::move(verdict)](const Sink& sink, Remarks& remarks) {
    std::vector<double> worst_row;
    const auto watch = [&](const Chunk& chunk) {
      for (std::size_t row = 0; row < row_count(chunk); ++row) {
        const double value = chunk[index][row];
        if (std::isnan(value) || (!worst_row.empty() && sign * value >= sign * worst_row[index])) continue;
        worst_row.resize(chunk.size());
        for (std::size_t i = 0; i < chunk.size(); ++i) worst_row[i] = chunk[i][row];
      }
      sink(chunk);
    };
    produce(watch, remarks);
    verdict(worst_row, remarks);
  };
}

std::string describe_row(const TableModel& table, const std::vector<double>& row, std::string_view frequency) {
  const std::size_t lead = column_index(table.columns, frequency);
  std::string text = with_unit(row[lead], "Hz");
  for (const Axis& axis : table.axes) {
    if (axis.column == lead) continue;
    const Column& column = table.columns[axis.column];
    const auto [label, unit] = name_parts(column.name);
    const double value = row[axis.column];
    text += one_line(
        fmt::format(", {} {}", label,
                    column.words.empty() ? with_unit(value, unit) : column.words[static_cast<std::size_t>(value)]));
  }
  return text;
}

InputError no_judged_frequency() {
  return InputError{"requirement: none of the frequencies has a value on its limit line; add some that do"};
}

void state_margin(double margin_db, std::string_view where, Remarks& remarks) {
  if (margin_db < 0) {
    remarks.misses.push_back(fmt::format("the requirement is missed by {:.4g} dB{}", -margin_db, where));
  } else if (remarks.misses.empty()) {
    remarks.findings.push_back(
        fmt::format("the requirement is met: the least margin is {:.4g} dB{}", margin_db, where));
  }
}

void judge_as_missed(const std::string& why, TableModel& table) {
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "margin_db", Worst::lowest, [=](const std::vector<double>& row, Remarks& remarks) {
    const double margin_db = row.empty() ? 0 : row[column_index(frame.columns, "margin_db")];
    if (margin_db < 0) state_margin(margin_db, " or more, at " + describe_row(frame, row, "frequency_hz"), remarks);
    remarks.misses.push_back(why);
  });
}

void judge_margin(TableModel& table) {
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "margin_db", Worst::lowest, [=](const std::vector<double>& row, Remarks& remarks) {
    if (row.empty()) throw no_judged_frequency();
    state_margin(row[column_index(frame.columns, "margin_db")], ", at " + describe_row(frame, row, "frequency_hz"),
                 remarks);
  });
}

void judge_agreement(TableModel& table, double tolerance_db) {
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "max_difference_db", Worst::highest, [=](const std::vector<double>& row, Remarks& remarks) {
    const std::string where = describe_row(frame, row, "frequency_hz");
    if (row.back() <= tolerance_db) {
      remarks.findings.push_back(
          fmt::format("the engines agree within {} dB: the largest difference is {:.2g} dB, at {}", tolerance_db,
                      row.back(), where));
    } else {
      remarks.misses.push_back(fmt::format("the engines differ by {:.3g} dB at {}, which is more than {} dB",
                                           row.back(), where, tolerance_db));
    }
  });
}

Panel difference_panel(std::string label, double tolerance_db) {
  return {.label = "Difference",
          .series = {{"max_difference_db", std::move(label)}},
          .log = true,
          .levels = {{tolerance_db, "tolerance"}}};
}

}  // namespace shieldline
