// A table of no known family, as people and most programs write them.

#include <fmt/core.h>

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

/// "Values" is a key, but "about 1.5" and "n/a" are damaged numbers.
bool is_key(std::string_view cell) {
  return cell.size() >= 4 && std::ranges::all_of(cell.substr(0, 4), is_letter) && std::ranges::none_of(cell, is_digit);
}

bool names_an_axis(std::string_view cell) {
  if (holds_number(cell) || mentions(cell, {"mHz"})) return false;
  const Heading heading = parse_heading(cell);
  return names_frequency(heading) || names_time(heading) || heading.name == "xaxis";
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

bool means_no_unit(std::string_view cell) {
  return cell == "\u2013" || is_among({"", "1", "rel", "none", "a.u."}, cell);
}

bool holds_units_only(const std::vector<std::string>& cells) {
  return std::ranges::all_of(cells, [](const std::string& cell) {
    return cell.starts_with('(') || cell.starts_with('[') || means_no_unit(cell) || is_unit(cell);
  });
}

/// "XUnits,Hz" and "Start,MHz" would pass for the headings of two columns.
bool is_setting(const std::vector<std::string>& cells) {
  if (cells.size() < 2 ||
      std::any_of(cells.begin() + 2, cells.end(), [](const std::string& cell) { return !cell.empty(); }))
    return false;
  const std::string key = parse_setting(cells[0]).key;
  return key.ends_with("unit") || key.ends_with("units") ||
         (!is_unit(cells[0]) && !cells[0].empty() && is_unit(cells[1]) && !cells[1].starts_with('(') &&
          names_an_axis(cells[1]));
}

bool holds_numbers(const std::vector<std::string>& cells, std::size_t width) {
  const auto count = std::count_if(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(width),
                                   [](const std::string& cell) { return holds_number(cell) && cell != "1"; });
  return count > 0 &&
         !(width > 2 && names_an_axis(cells[0]) && std::ranges::count(cells, "") == 0 && !is_unit(cells[2]));
}

struct Headings {
  std::vector<std::string> texts;
  std::string_view line;
};

/// They may have a row of units under them.
Headings headings_above(const Page& page, Lines above) {
  const std::size_t width = page.usual.width;
  Headings found{std::vector<std::string>(width)};
  for (std::size_t i = above.size(); i-- > 0 && above.size() - i < 12;) {
    if (is_blank(above[i]) || is_rule(above[i])) continue;
    std::vector<std::string> cells = headings_in(page, above[i], width);
    // "BEGIN" and the like may stand between the headings and the rows.
    const bool is_part = cells.size() == 1
                             ? names_an_axis(cells[0]) && i > 0 && above[i - 1].starts_with(page.separator)
                             : !found.line.empty() && cells[0].empty();
    if (cells.size() < width && !(is_part && width > 2)) continue;
    cells.resize(std::max(width, cells.size()));
    if (holds_numbers(cells, width) || is_setting(cells)) break;
    if (cells.size() > width && (page.separator == ' ' || is_comment(above[i]))) break;
    // Beyond a gap stand remarks.
    if (cells.size() > width)
      cells.erase(std::find(cells.begin() + static_cast<std::ptrdiff_t>(width), cells.end(), ""), cells.end());

    found.line = above[i];
    found.texts.resize(std::max(found.texts.size(), cells.size()));
    // Under a name that spans two columns, the axis has its own heading in either row.
    const bool spans = width > 2 && i > 0 && holds_units_only({cells.begin() + 1, cells.end()}) &&
                       !is_blank(above[i - 1]) &&
                       (cells[0].empty() || trim(above[i - 1].substr(0, above[i - 1].find(page.separator))).empty());
    const bool units = holds_units_only(cells);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (k > 1 && cells[k].empty() && found.texts[k].starts_with('(') && !units &&
          mentions(found.texts[k], {"deg", "rad", "\u00b0"}))
        cells[k] = cells[k - 1];
      const bool of_unit = units || (spans && k > 0);
      if (of_unit && means_no_unit(cells[k])) continue;
      const bool bare_unit = of_unit && !cells[k].starts_with('(') && !cells[k].starts_with('[');
      found.texts[k] = fmt::format(fmt::runtime(bare_unit ? "({}) {}" : "{} {}"), cells[k], found.texts[k]);
    }
    // Origin puts a row of comments, with none for the axis, under that of the units.
    const bool is_remark = cells[0].empty() && i > 0 && holds_units_only(headings_in(page, above[i - 1], width)) &&
                           !is_blank(above[i - 1]);
    if (!units && !is_remark && !spans) break;
  }
  return found;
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
  Headings headings = headings_above(page, lines.first(first));
  for (std::string& text : headings.texts)
    text = heading_of(text, remarked_unit(text_of(lines.first(first)), parse_heading(text)));
  const Lines listed = without_footer(page, lines.subspan(first), headings.texts.size());
  std::vector<std::string_view> rows(listed.begin(), listed.end());
  // Each page of a listing has the headings again.
  std::erase_if(rows, [&](std::string_view row) { return row == headings.line || is_rule(row); });
  return table_of(page, {lines.first(first), rows}, headings.texts);
}

}  // namespace shieldline
