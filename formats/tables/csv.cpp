#include <cmath>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

std::string csv_cell(std::string_view text) {
  std::string cell = one_line(text, std::string::npos);
  // A spreadsheet would run it as a formula, even in quotes.
  if (!trim(cell).empty() && std::string_view("=+-@").find(trim(cell).front()) != std::string_view::npos) {
    cell.insert(0, "'");
  }
  return cell.find_first_of("\",;") == std::string::npos ? cell : '"' + replace_all(cell, "\"", "\"\"") + '"';
}

}  // namespace

Writer csv_writer(const TableModel& table, const ByteSink& out) {
  std::string header;
  std::vector<std::vector<std::string>> words;
  for (const Column& column : table.columns) {
    header += (header.empty() ? "" : ",") + csv_cell(column.name);
    std::ranges::transform(column.words, std::back_inserter(words.emplace_back()), csv_cell);
  }
  out(header + "\n");
  const auto add = [=](const Chunk& chunk) {
    std::string text;
    for (std::size_t row = 0; row < row_count(chunk); ++row) {
      heed_stop();
      for (std::size_t i = 0; i < chunk.size(); ++i) {
        const double value = chunk[i][row];
        if (words[i].empty() || std::isnan(value)) {
          append_number(text, value);
        } else {
          text += words[i][static_cast<std::size_t>(value)];
        }
        text += i + 1 < chunk.size() ? ',' : '\n';
      }
    }
    out(text);
  };
  return {add, [](const Remarks&) {}};
}

}  // namespace shieldline
