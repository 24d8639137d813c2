// Our own runs of a bench, whose rows may be few and have empty cells, so that only their headings tell their width.

#include <algorithm>

#include "formats/data/bench_run.hpp"
#include "formats/data/families/families.hpp"

namespace shieldline {

std::optional<DataFile> read_acquired(const Page& page) {
  const auto is_text = [](std::string_view line) { return is_blank(line) || !is_digit(unpadded(line)[0]); };
  const auto names_them = [](std::string_view line) {
    return !is_comment(line) && mentions(lower(line.substr(0, 1000)), {"generator_dbm", "forward_dbm"});
  };
  const auto rows = std::ranges::find_if_not(page.lines, is_text);
  const auto line = std::find_if(page.lines.begin(), rows, names_them);
  if (line == rows) return std::nullopt;
  const std::size_t mark = line->find_first_of(",;\t|");
  const Page own{page.file, {}, mark != std::string_view::npos ? (*line)[mark] : ' ', page.usual};
  const std::vector<std::string_view> cells = cells_of(own, *line);
  const std::vector<std::string> headings(cells.begin(), cells.end());
  if (!heads_a_bench_run(headings)) return std::nullopt;
  const Lines below = without_footer(own, {line + 1, page.lines.end()}, headings.size());
  // A row of units under the headings is for the general reader.
  if (!below.empty() && !is_blank(below[0]) && !is_comment(below[0]) && shape_of(below[0], own.separator).numbers == 0)
    return std::nullopt;
  return DataFile{{table_of(own, {{page.lines.begin(), line + 1}, below}, headings)}};
}

}  // namespace shieldline
