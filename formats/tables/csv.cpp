#include <cmath>
#include <cstring>

#include "core/system/parallel.hpp"
#include "core/text.hpp"
#include "formats/tables/number_text.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

std::string csv_cell(std::string_view text) {
  std::string cell = one_line(text, std::string::npos);
  // Quotes would not keep it from being run.
  if (!trim(cell).empty() && starts_a_formula(trim(cell).front())) cell.insert(0, "'");
  return cell.find_first_of("\",;") == std::string::npos ? cell : '"' + replace_all(cell, "\"", "\"\"") + '"';
}

/// Those of each column, as cells.
using CsvWords = std::vector<std::vector<std::string>>;

std::string_view word_for(double index, const std::vector<std::string>& words) {
  return std::isnan(index) ? std::string_view() : words[static_cast<std::size_t>(index)];
}

std::string csv_rows(const Chunk& chunk, const CsvWords& words, std::size_t first, std::size_t count) {
  std::vector<std::vector<NumberText>> numbers(chunk.size());
  std::size_t room = 0;
  for (std::size_t i = 0; i < chunk.size(); ++i) {
    const std::span values = std::span(chunk[i]).subspan(first, count);
    if (words[i].empty()) numbers[i] = number_texts(values);
    room += count * (longest_number + 1);
    for (std::size_t row = 0; row < count && !words[i].empty(); ++row) room += word_for(values[row], words[i]).size();
  }
  std::string text(room, '\0');
  char* out = text.data();
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t i = 0; i < chunk.size(); ++i) {
      if (numbers[i].empty()) {
        out = std::ranges::copy(word_for(chunk[i][first + row], words[i]), out).out;
      } else {
        // A copy of one size needs no call.
        std::memcpy(out, numbers[i][row].characters.data(), longest_number);
        out += numbers[i][row].size;
      }
      *out++ = i + 1 < chunk.size() ? ',' : '\n';
    }
  }
  text.resize(out - text.data());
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
                      [&](std::size_t i) { return csv_rows(chunk, words, i * run, std::min(run, rows - i * run)); },
                      out);
  };
  return {add, [](const Remarks&) {}};
}

}  // namespace shieldline
