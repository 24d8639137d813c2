// Tektronix's TDS, TBS and DPO scopes, and those that copy them: three columns of settings beside the first samples.

#include <algorithm>

#include "formats/data/families/families.hpp"

namespace shieldline {
namespace {

constexpr std::size_t setting_columns = 3;

std::string_view setting_beside(const DataTable& table, std::size_t keys, std::string_view key) {
  const std::vector<std::string_view>& cells = table.traces[keys].cells;
  const auto found = std::ranges::find(cells, key);
  return found == cells.end() ? "" : table.traces[keys + 1].cells[found - cells.begin()];
}

/// The channels in the columns from `keys` up to `end`.
DataTable channel_table(const DataTable& all, std::size_t keys, std::size_t end) {
  DataTable table;
  for (std::size_t i = keys + setting_columns; i < end; ++i) {
    if (!is_numeric(all.traces[i])) continue;
    const bool is_axis = table.traces.empty();
    Trace& trace = table.traces.emplace_back(all.traces[i]);
    std::string name(is_axis ? "time" : setting_beside(all, keys, "Source"));
    std::string unit(setting_beside(all, keys, is_axis ? "Horizontal Units" : "Vertical Units"));
    // Some have a name and a unit over the samples.
    if (trace.cells.size() > 2 && is_unit(trace.cells[1]) && trace.values.empty()) {
      if (!is_axis) name = trace.cells[0];
      unit = trace.cells[1];
      trace.cells.erase(trace.cells.begin(), trace.cells.begin() + 2);
    }
    trace.heading = parse_heading(heading_of(name, is_axis && unit.empty() ? "s" : unit));
    if (row_count(trace) != row_count(table))
      refuse(place_of(trace, 0), name_of(trace), "it does not start in the same row as the times; mend the file");
  }
  return table;
}

}  // namespace

std::optional<DataFile> read_tektronix_scope(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 1);
  const std::vector<std::string_view> first = lines.empty() ? lines : cells_of(page, lines[0]);
  if (first.size() < setting_columns + 2 || first[0] != "Record Length") return std::nullopt;
  const DataTable all = table_of(page, {{}, page.lines}, std::vector<std::string>(first.size()));
  DataFile file;
  if (all.traces.size() != first.size()) return file;
  for (auto keys = first.begin(); keys != first.end();) {
    const auto next = std::find(keys + 1, first.end(), first[0]);
    file.tables.push_back(channel_table(all, keys - first.begin(), next - first.begin()));
    keys = next;
  }
  return file;
}

}  // namespace shieldline
