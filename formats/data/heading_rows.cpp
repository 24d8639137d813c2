#include "formats/data/heading_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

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

/// Nothing, if the row cannot be one of headings.
std::optional<std::vector<std::string>> heading_cells(const Page& page, std::string_view line,
                                                      std::vector<std::string> cells) {
  const std::size_t width = page.usual.width;
  cells.resize(std::max(width, cells.size()));
  if (holds_numbers(cells, width) || is_setting(cells)) return std::nullopt;
  if (cells.size() > width && (page.separator == ' ' || is_comment(line))) return std::nullopt;
  // Beyond a gap stand remarks.
  cells.erase(std::find(cells.begin() + static_cast<std::ptrdiff_t>(width), cells.end(), ""), cells.end());
  return cells;
}

/// Puts a row's cells before the texts of the rows under it. Those from `first_unit` on are units.
void prepend_row(std::vector<std::string> cells, std::size_t first_unit, std::vector<std::string>& texts) {
  texts.resize(std::max(texts.size(), cells.size()));
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const bool of_unit = k >= first_unit;
    // A name may span a level and its phase.
    if (k > 1 && !of_unit && cells[k].empty() && texts[k].starts_with('(') &&
        mentions(texts[k], {"deg", "rad", "\u00b0"}))
      cells[k] = cells[k - 1];
    if (of_unit && means_no_unit(cells[k])) continue;
    const bool is_bare = of_unit && !cells[k].starts_with('(') && !cells[k].starts_with('[');
    texts[k] = fmt::format(fmt::runtime(is_bare ? "({}) {}" : "{} {}"), cells[k], texts[k]);
  }
}

HeadingRows stacked_headings(const Page& page, Lines above) {
  const std::size_t width = page.usual.width;
  HeadingRows found{std::vector<std::string>(width)};
  for (std::size_t i = above.size(); i-- > 0 && above.size() - i < 12;) {
    if (is_blank(above[i]) || is_rule(above[i])) continue;
    const std::string_view before = i > 0 && !is_blank(above[i - 1]) ? above[i - 1] : "";
    const bool is_under_names = width > 2 && before.starts_with(page.separator);
    const std::vector<std::string> own = headings_in(page, above[i], width);
    // "BEGIN" and the like may stand between the headings and the rows. But a sheet's short rows are not filled up.
    const bool is_part =
        own.size() == 1 ? is_under_names && names_an_axis(own[0]) : width > 2 && !found.line.empty() && own[0].empty();
    if (own.size() < width && !is_part) continue;
    const std::optional<std::vector<std::string>> cells = heading_cells(page, above[i], own);
    if (!cells) break;

    // Under names that span two columns, the axis has its own heading in either row.
    const std::size_t first_unit = holds_units_only(*cells) ? 0
                                   : is_under_names && holds_units_only({cells->begin() + 1, cells->end()})
                                       ? 1
                                       : cells->size();
    found.line = above[i];
    prepend_row(*cells, first_unit, found.texts);
    // Origin puts a row of comments, with none for the axis, under that of the units.
    const bool is_remark = own[0].empty() && !before.empty() && holds_units_only(headings_in(page, before, width));
    if (first_unit == cells->size() && !is_remark) break;
  }
  return found;
}

}  // namespace

HeadingRows headings_above(const Page& page, Lines above) {
  HeadingRows headings = stacked_headings(page, above);
  for (std::string& text : headings.texts) text = heading_of(text, remarked_unit(text_of(above), parse_heading(text)));
  return headings;
}

bool names_an_axis(std::string_view cell) {
  if (holds_number(cell) || mentions(cell, {"mHz"})) return false;
  const Heading heading = parse_heading(cell);
  return names_frequency(heading) || names_time(heading) || heading.name == "xaxis";
}

}  // namespace shieldline
