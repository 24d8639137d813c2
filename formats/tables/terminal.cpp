#include <fmt/format.h>

#include "core/text.hpp"
#include "formats/tables/excerpt.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

constexpr std::size_t widest_cell = 44;

/// The row as several lines, with each long cell broken at its spaces.
std::vector<std::vector<std::string>> wrapped(const std::vector<std::string>& cells) {
  std::vector lines(1, std::vector<std::string>(cells.size()));
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::size_t line = 0;
    for (const std::string_view word : split(cells[i], ' ')) {
      if (lines[line][i].size() + 1 + word.size() > widest_cell && ++line == lines.size())
        lines.emplace_back(cells.size());
      lines[line][i] += fmt::format("{}{}", lines[line][i].empty() ? "" : " ", word);
    }
  }
  return lines;
}

std::string aligned(const TableExcerpt& excerpt, bool wraps_text) {
  const std::vector<TableExcerpt::Heading>& headings = excerpt.headings();
  std::vector<std::vector<std::string>> lines(2);
  for (const TableExcerpt::Heading& heading : headings) {
    lines[0].push_back(heading.label);
    lines[1].push_back(heading.unit);
  }
  for (const std::vector<std::string>& cells : excerpt.rows())
    std::ranges::move(wraps_text ? wrapped(cells) : std::vector(1, cells), std::back_inserter(lines));
  std::vector<std::size_t> widths(headings.size());
  for (std::vector<std::string>& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cells[i] = one_line(cells[i], widest_cell);
      widths[i] = std::max(widths[i], cells[i].size());
    }
  }
  std::string text;
  for (const std::vector<std::string>& cells : lines) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      line += headings[i].is_text ? fmt::format("  {:<{}}", cells[i], widths[i])
                                  : fmt::format("  {:>{}}", cells[i], widths[i]);
    }
    if (!trim(line).empty()) text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

Writer terminal_writer(const TableModel& table, const ByteSink& out) {
  constexpr std::size_t most_rows = 30;
  const auto excerpt = std::make_shared<TableExcerpt>(table, most_rows, false);
  const auto finish = [=, title = table.title, rows = table.rows,
                       wraps_text = table.wraps_text](const Remarks& remarks) {
    std::string footer;
    if (excerpt->rows().size() < rows) {
      footer = fmt::format("{} of {} rows; --format csv gives every row and column.\n", excerpt->rows().size(), rows);
    }
    for (const std::string& finding : remarks.findings) footer += one_line(finding, 2000) + "\n";
    out(fmt::format("{}\n\n{}{}{}", one_line(title), aligned(*excerpt, wraps_text), footer.empty() ? "" : "\n",
                    footer));
  };
  return {[=](const Chunk& chunk) { excerpt->add(chunk); }, finish};
}

}  // namespace shieldline
