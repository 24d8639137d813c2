#include "formats/tables/excerpt.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/text.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

bool takes_prefixes(std::string_view unit) {
  return unit == "Hz" || unit == "m" || unit == "s" || unit == "ohm" || unit == "H" || unit == "F" || unit == "V/m" ||
         unit == "A/m";
}

std::string cell_text(const Column& column, double value) {
  if (std::isnan(value)) return "";
  if (!column.words.empty()) return one_line(column.words[static_cast<std::size_t>(value)]);
  const std::string_view unit = unit_of(column);
  if (std::isinf(value)) return value > 0 ? "inf" : "-inf";
  if (takes_prefixes(unit)) return with_unit(value, unit, 5);
  const bool is_difference = column.name.find("difference") != std::string::npos;
  if (!unit.starts_with("dB") || is_difference)
    return with_unit(value, "", is_difference || column.name == "std_error" ? 2 : 5);
  const std::string level = fmt::format("{:.3f}", value);
  return level == "-0.000" ? "0.000" : level;
}

}  // namespace

TableExcerpt::TableExcerpt(const TableModel& table, std::size_t most_rows, bool with_minor_columns)
    : columns_(table.columns) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (!with_minor_columns && std::ranges::count(table.minor_columns, columns_[i].name) > 0) continue;
    const auto [label, unit] = name_parts(columns_[i].name);
    shown_columns_.push_back(i);
    headings_.push_back({one_line(label), std::string(takes_prefixes(unit) ? "" : unit), !columns_[i].words.empty()});
  }
  const bool all = table.rows <= most_rows || table.is_list;
  // Rows that differ only in a word, as the paths at one frequency do, are shown together.
  const bool by_words = !all && table.axes.size() > 1 && !columns_[table.axes.back().column].words.empty();
  const std::size_t group = by_words ? table.axes.back().size : 1;
  const std::size_t groups = table.rows / group;
  const std::size_t count = all ? groups : std::min(groups, std::max<std::size_t>(most_rows * 2 / 3 / group, 2) + 1);
  for (std::size_t i = 0; i < count * group; ++i)
    shown_rows_.push_back(count == groups ? i : i / group * (groups - 1) / (count - 1) * group + i % group);
}

void TableExcerpt::add(const Chunk& chunk) {
  while (rows_.size() < shown_rows_.size() && shown_rows_[rows_.size()] < rows_seen_ + row_count(chunk)) {
    const std::size_t row = shown_rows_[rows_.size()] - rows_seen_;
    std::vector<std::string>& cells = rows_.emplace_back();
    for (const std::size_t i : shown_columns_) cells.push_back(cell_text(columns_[i], chunk[i][row]));
  }
  rows_seen_ += row_count(chunk);
}

}  // namespace shieldline
