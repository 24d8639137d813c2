#include "studies/table_model.hpp"

#include <array>

#include "core/text.hpp"
#include "core/units/range.hpp"

namespace shieldline {
namespace {

void merge_messages(std::vector<std::string>& messages, const std::vector<std::string>& more) {
  if (more.empty()) return;
  Warnings all;
  for (const std::string& message : messages) all.add(message);
  for (const std::string& message : more) all.add(message);
  messages = all.messages();
}

}  // namespace

NameParts name_parts(std::string_view column_name) {
  // A suffix comes before any that it ends in.
  // clang-format off
  constexpr auto units = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"_dbuv_per_m", "dBuV/m"}, {"_s_per_m", "S/m"}, {"_ohm_per_m", "ohm/m"},
      {"_h_per_m", "H/m"}, {"_f_per_m", "F/m"}, {"_v_per_m", "V/m"}, {"_a_per_m", "A/m"},
      {"_kg_per_m", "kg/m"}, {"_ohm_m", "ohm m"}, {"_h_m", "H m"}, {"_kg_per_m3", "kg/m3"},
      {"_db_per_mm", "dB/mm"}, {"_db_cm2_per_g", "dB cm2/g"}, {"_db_cm3_per_g", "dB cm3/g"},
      {"_kg_per_m2", "kg/m2"}, {"_hz", "Hz"}, {"_db", "dB"}, {"_dbm", "dBm"}, {"_deg", "deg"},
      {"_ohm", "ohm"}, {"_m2", "m2"}, {"_m", "m"}, {"_s", "s"}, {"_a", "A"}, {"_w", "W"}, {"_h", "H"}, {"_f", "F"},
      {"_v", "V"}, {"_t", "T"}});
  // clang-format on
  // McLachlan's exponents have no unit.
  const bool is_exponent = column_name.ends_with("mix_s") || column_name.ends_with("mix_t");
  const auto found =
      std::ranges::find_if(units, [&](const auto& unit) { return !is_exponent && column_name.ends_with(unit.first); });
  if (found != units.end()) column_name.remove_suffix(found->first.size());
  std::string label;
  std::size_t letters = 0;
  for (const char c : column_name) {
    // "layer 1" and "seam 1" are numbered, but s11 and p05 are symbols.
    if (is_digit(c) && letters >= 4) label += ' ';
    label += c == '_' ? ' ' : c;
    letters = is_letter(c) ? letters + 1 : 0;
  }
  return {label, found != units.end() ? found->second : ""};
}

std::size_t column_index(const std::vector<Column>& columns, std::string_view name) {
  return std::ranges::find(columns, name, &Column::name) - columns.begin();
}

void append(Chunk& rows, const Chunk& more) {
  rows.resize(more.size());
  for (std::size_t i = 0; i < more.size(); ++i) rows[i].insert(rows[i].end(), more[i].begin(), more[i].end());
}

void append_row(Chunk& rows, const std::vector<double>& row) {
  rows.resize(row.size());
  for (std::size_t i = 0; i < row.size(); ++i) rows[i].push_back(row[i]);
}

void merge(Remarks& remarks, const Remarks& more) {
  merge_messages(remarks.findings, more.findings);
  merge_messages(remarks.notes, more.notes);
  merge_messages(remarks.warnings, more.warnings);
  merge_messages(remarks.misses, more.misses);
}

void merge(Remarks& remarks, const Warnings& warnings) {
  merge_messages(remarks.notes, warnings.notes());
  merge_messages(remarks.warnings, warnings.messages());
}

void add_column(Results& results, std::string name, std::vector<double> values) {
  results.columns.push_back({std::move(name)});
  results.values.push_back(std::move(values));
}

void add_column(Results& results, std::string name, const std::vector<std::string>& texts) {
  std::vector<double> indices(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) indices[i] = static_cast<double>(i);
  results.columns.push_back({std::move(name), texts});
  results.values.push_back(std::move(indices));
}

TableModel held_table(std::string title, Results results) {
  TableModel table{.title = std::move(title),
                   .columns = std::move(results.columns),
                   .rows = row_count(results.values),
                   .remarks = std::move(results.remarks)};
  if (table.rows > 0 && table.columns.front().words.empty()) {
    const auto [lowest, highest] = std::ranges::minmax(results.values.front());
    const bool log = unit_of(table.columns.front()) == "Hz" && spans_decades({lowest, highest});
    table.axes = {{0, table.rows, lowest, highest, log}};
  }
  table.produce = [values = std::move(results.values)](const Sink& sink, Remarks&) { sink(values); };
  return table;
}

}  // namespace shieldline
