#include <cmath>

#include "core/system/parallel.hpp"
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

/// Those of each column, as cells.
using CsvWords = std::vector<std::vector<std::string>>;

std::string csv_rows(const Chunk& chunk, const CsvWords& words, std::size_t first, std::size_t end) {
  std::string text;
  std::size_t used = 0;
  for (std::size_t row = first; row < end; ++row) {
    for (std::size_t i = 0; i < chunk.size(); ++i) {
      const double value = chunk[i][row];
      const std::string* word =
          words[i].empty() || std::isnan(value) ? nullptr : &words[i][static_cast<std::size_t>(value)];
      if (const std::size_t most = used + 1 + (word != nullptr ? word->size() : longest_number); most > text.size())
        text.resize(std::max(2 * most, (end - first) * chunk.size() * longest_number));
      char* stop = word != nullptr ? std::ranges::copy(*word, &text[used]).out : write_number(&text[used], value);
      *stop = i + 1 < chunk.size() ? ',' : '\n';
      used = stop + 1 - text.data();
    }
  }
  text.resize(used);
  return text;
}

}  // namespace

Writer csv_writer(const TableModel& table, const ByteSink& out, const Control& control) {
  std::string header;
  CsvWords words;
  for (const Column& column : table.columns) {
    header += (header.empty() ? "" : ",") + csv_cell(column.name);
    words.push_back(each_of(column.words, csv_cell));
  }
  out(header + "\n");
  // Spelling the numbers takes several times as long as finding them, so it is shared among the threads too.
  const auto add = [=, threads = Control{control.threads, control.stop}](const Chunk& chunk) {
    constexpr std::size_t run = 256;
    const std::size_t rows = row_count(chunk);
    parallel_in_order((rows + run - 1) / run, 16, threads,
                      [&](std::size_t i) { return csv_rows(chunk, words, i * run, std::min(rows, (i + 1) * run)); },
                      out);
  };
  return {add, [](const Remarks&) {}};
}

}  // namespace shieldline
