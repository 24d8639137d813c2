// A table of no known family, as people and most programs write them.

#include <fmt/format.h>

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/heading_rows.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

/// "Values" is a key, but "about 1.5" and "n/a" are damaged numbers.
bool is_key(std::string_view cell) {
  return cell.size() >= 4 && std::ranges::all_of(cell.substr(0, 4), is_letter) && std::ranges::none_of(cell, is_digit);
}

/// Whether a line above the usual rows is one of them too: with settings beside it, or damaged.
bool is_a_row_too(const Page& page, std::string_view line, const std::vector<std::string_view>& usual) {
  const RowShape shape = shape_of(line, page.separator);
  const std::vector<std::string_view> cells = cells_of(page, line);
  if (shape.numbers == 0) return false;
  bool has_all = cells.size() >= usual.size();
  for (std::size_t i = 0; i < usual.size() && has_all; ++i) has_all = !holds_number(usual[i]) || holds_number(cells[i]);
  if (has_all) return true;
  // "Values;501" describes the data, and "Frequency,1 mm,2 mm" heads them.
  if ((page.usual.numbers == 2 && is_key(cells[0])) || names_an_axis(cells[0])) return false;
  return shape.width == page.usual.width ? 2 * shape.numbers >= page.usual.numbers : shape.numbers == shape.filled;
}

std::size_t first_row(const Page& page, Lines lines) {
  const auto is_usual = [&](std::string_view line) {
    const RowShape shape = shape_of(line, page.separator);
    return shape.numbers == page.usual.numbers && shape.width == page.usual.width;
  };
  std::size_t first = std::ranges::find_if(lines, is_usual) - lines.begin();
  if (first == lines.size()) return first;
  const std::vector<std::string_view> usual = cells_of(page, lines[first]);
  for (std::size_t above = first; above-- > 0;) {
    if (is_blank(lines[above]) || is_comment(lines[above])) continue;
    if (!is_a_row_too(page, lines[above], usual)) break;
    first = above;
  }
  return first;
}

/// Samples alone, one on a line, as a scope writes them beside a file of its settings.
DataTable single_column(const Page& page, Lines lines) {
  const auto is_sample = [&](std::string_view line) {
    const RowShape shape = shape_of(line, page.separator);
    return shape.numbers == 1 && shape.width == 1;
  };
  const auto first = std::ranges::find_if(lines, is_sample);
  const bool headed = first != lines.begin() && parse_setting(first[-1]).values.empty() && !is_blank(first[-1]);
  return table_of(page, {{lines.begin(), first}, {first, lines.end()}},
                  {headed ? std::string(unpadded(first[-1])) : ""});
}

}  // namespace

DataTable general_table(const Page& whole, Lines lines) {
  const Page page{
      whole.file, {}, whole.separator, lines.size() == whole.lines.size() ? whole.usual : usual_shape(whole, lines)};
  if (page.usual.numbers == 0) return single_column(page, lines);
  if (page.usual.width > max_columns)
    refuse(page.file->origin, "", fmt::format("a table may have {} columns at most", max_columns));
  const std::size_t first = first_row(page, lines);
  const HeadingRows headings = headings_above(page, lines.first(first));
  const Lines listed = without_footer(page, lines.subspan(first), headings.texts.size());
  std::vector<std::string_view> rows(listed.begin(), listed.end());
  // Each page of a listing has the headings again.
  std::erase_if(rows, [&](std::string_view row) { return row == headings.line || is_rule(row); });
  return table_of(page, {lines.first(first), rows}, headings.texts);
}

}  // namespace shieldline
