#include "formats/data/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/numerics/numbers.hpp"
#include "core/system/stop.hpp"

namespace shieldline {
namespace {

/// The separator, and the shape that most rows have with it.
std::pair<char, RowShape> usual_row(Lines lines, std::string_view separators) {
  std::pair<char, RowShape> best{separators.size() == 1 ? separators[0] : ',', {}};
  double best_score = 0;
  const std::size_t stride = 1 + lines.size() / 400;
  for (const char separator : separators) {
    std::map<std::pair<std::size_t, std::size_t>, double> scores;
    // The steps are uneven, so that they cannot keep landing on the blank lines between rows.
    for (std::size_t i = 0, step = 0; i < lines.size(); i += stride + (stride > 1 ? ++step % 3 : 0)) {
      const RowShape shape = shape_of(lines[i], separator);
      if (shape.numbers < 2) continue;
      // A later line counts a little more, since data come after what describes them.
      double& score = scores[{shape.numbers, shape.width}];
      score += square(static_cast<double>(shape.numbers) / static_cast<double>(shape.filled)) *
               (1 + static_cast<double>(i) / static_cast<double>(lines.size()));
      const bool rival = best_score > 0 && separator != best.first && best.first != ',' && best.first != ' ';
      if (score <= best_score * (rival ? 3 : 1)) continue;
      best_score = score;
      best = {separator, shape};
    }
  }
  return best;
}

/// Without the odd spaces of word processors, and the full-width forms of East Asian keyboards.
std::string in_plain_characters(std::string text) {
  for (const char* space : {"\u00a0", "\u202f", "\u2009", "\u3000"}) text = replace_all(std::move(text), space, " ");
  text = replace_all(std::move(text), "\u200b", "");
  std::size_t kept = std::min(text.find('\xEF'), text.size());
  for (std::size_t i = kept; i < text.size(); ++i) {
    const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(i + k < text.size() ? text[i + k] : 0); };
    // U+FF01 to U+FF5E are ASCII from "!" on. Their comma stays, since it is no separator.
    const int ascii = 0x20 + 0x40 * (byte(1) - 0xBC) + (byte(2) - 0x80);
    const bool is_wide = byte(0) == 0xEF && ascii > ' ' && ascii <= '~' && ascii != ',' && ascii != ';';
    text[kept++] = is_wide ? static_cast<char>(ascii) : text[i];
    if (is_wide) i += 2;
  }
  text.resize(kept);
  return text;
}

/// Whether a heading that was cut at a comma goes on: "dB(S(1" or "S1", before "1))" or "1 Mag".
bool goes_on(std::string_view heading, std::string_view next) {
  const auto count = [&](std::string_view any) {
    return std::ranges::count_if(heading, [&](char c) { return any.find(c) != std::string_view::npos; });
  };
  const bool cut_name = heading.size() >= 2 && is_digit(heading.back()) && heading[heading.size() - 2] == 'S';
  return count("([") > count(")]") || (cut_name && !next.empty() && is_digit(next[0]));
}

std::vector<std::string> rejoined(const std::vector<std::string>& cells, char separator) {
  std::vector<std::string> headings;
  for (const std::string& cell : cells) {
    const bool has_last = !headings.empty() && headings.back().size() < 300;
    const bool of_a_unit = has_last && separator == ' ' && (cell == "/" || headings.back().ends_with(" /"));
    if (of_a_unit || (has_last && goes_on(headings.back(), cell))) {
      headings.back().append(1, separator).append(cell);
    } else {
      headings.push_back(cell);
    }
  }
  return headings;
}

/// Headings that hold single spaces are set apart by several, or by tabs.
std::vector<std::string> widely_spaced(std::string_view line) {
  std::vector<std::string> headings;
  const std::string text = replace_all(std::string(line), "  ", "\t");
  for (const std::string_view cell : split(text, '\t')) {
    if (!trim(cell).empty()) headings.emplace_back(trim(cell));
  }
  return headings;
}

}  // namespace

Page page_of(std::string text, Place origin, std::string_view separators) {
  text = in_plain_characters(std::move(text));
  // Blank lines cost memory too.
  if (std::ranges::count(text, '\n') > 20'000'000) refuse(origin, "", "a table may have 20 million lines at most");
  Page page{std::make_shared<const DataText>(DataText{std::move(text), std::move(origin)})};
  page.lines = split(page.file->text, '\n');
  // Excel's way to name the separator.
  if (unpadded(page.lines[0]).starts_with("sep=")) page.lines[0] = page.lines[0].substr(0, 0);
  std::tie(page.separator, page.usual) = usual_row(page.lines, separators);
  if (const std::size_t at = page.lines[0].find_first_of(";\t");
      page.usual.numbers == 0 && at != std::string_view::npos)
    page.separator = page.lines[0][at];
  return page;
}

RowShape usual_shape(const Page& page, Lines lines) { return usual_row(lines, {&page.separator, 1}).second; }

RowShape shape_of(std::string_view line, char separator) {
  heed_stop();
  RowShape shape;
  if (is_comment(line) || line.size() > 100 * max_columns) return shape;
  std::vector<std::string_view> cells;
  split_cells(line, separator, cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    // Words beyond a gap are a remark beside the row.
    if (shape.numbers == shape.filled && shape.numbers >= 2 && i > shape.width && !holds_number(cells[i])) break;
    const bool number = holds_number(cells[i]) || cells[i] == "inf" || cells[i] == "-inf";
    if (shape.filled++ == 0) shape.starts_with_number = number;
    shape.numbers += number ? 1 : 0;
    shape.width = i + 1;
  }
  return shape;
}

std::vector<std::string_view> cells_of(const Page& page, std::string_view line) {
  std::vector<std::string_view> cells;
  split_cells(line.substr(0, 100 * max_columns), page.separator, cells);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool is_blank(std::string_view line) { return line.find_first_not_of(" \t\f;,|\"") == std::string_view::npos; }

bool is_comment(std::string_view line) {
  line = trim(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (!line.starts_with('#')) return line.starts_with('!') || line.starts_with('%') || line.starts_with("//");
  // A spreadsheet writes these where a formula has failed.
  return std::ranges::none_of(Names{"#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"},
                              [&](std::string_view fault) { return line.starts_with(fault); });
}

bool is_rule(std::string_view line) {
  return line.find_first_not_of(" \t;,|\"-=_:+#") == std::string_view::npos && mentions(line, {"---", "===", "___"});
}

std::string_view unpadded(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t;,|\"") + 1);
  return line.substr(std::min(line.size(), line.find_first_not_of(" \t;,|\"")));
}

std::vector<std::string_view> opening_lines(const Page& page, std::size_t count) {
  std::vector<std::string_view> lines;
  for (std::size_t i = 0; i < page.lines.size() && lines.size() < count; ++i) {
    if (!is_blank(page.lines[i])) lines.push_back(page.lines[i]);
  }
  return lines;
}

std::string_view text_of(Lines lines) {
  if (lines.empty()) return {};
  return {lines.front().data(), lines.back().data() + lines.back().size()};
}

std::vector<Block> blocks_of(const Page& page, bool (*opens)(std::string_view), bool (*closes)(std::string_view)) {
  std::vector<Block> blocks;
  for (Lines rest = page.lines;;) {
    const auto opening = std::ranges::find_if(rest, opens);
    if (opening == rest.end()) return blocks;
    if (blocks.size() == max_tables)
      refuse(place_of(*page.file, *opening), "", fmt::format("a file may have {} blocks at most", max_tables));
    const auto end = std::find_if(opening + 1, rest.end(), closes);
    blocks.push_back({{rest.begin(), opening + 1}, {opening + 1, end}});
    rest = {end, rest.end()};
  }
}

std::vector<std::string> headings_in(const Page& page, std::string_view line, std::size_t width) {
  if (is_comment(line) && trim(line)[0] != '"')
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("#!%/ ")));
  std::vector<std::string_view> views;
  split_cells(line.substr(0, 100 * max_columns), page.separator, views);
  while (views.size() > width && views.back().empty()) views.pop_back();
  std::vector<std::string> cells(views.begin(), views.end());
  // A spreadsheet has put the comment's mark inside the quotes.
  if (is_comment(line) && !cells.empty())
    cells[0] =
        unpadded(std::string_view(cells[0]).substr(std::min(cells[0].size(), cells[0].find_first_not_of("#!%"))));
  if (cells.size() == width) return cells;
  if (std::vector<std::string> spaced = widely_spaced(line); spaced.size() == width && width > 1) return spaced;
  std::vector<std::string> joined = rejoined(cells, page.separator);
  return joined.size() == width ? joined : cells;
}

Lines without_footer(const Page& page, Lines rows, std::size_t width) {
  const auto is_footer = [&](std::string_view line) {
    const RowShape shape = shape_of(line, page.separator);
    return shape.numbers == 0 ||
           (!shape.starts_with_number && shape.numbers < page.usual.numbers && 2 * shape.width <= width);
  };
  while (!rows.empty() && is_footer(rows.back())) rows = rows.first(rows.size() - 1);
  return rows;
}

Lines lines_after(const Page& page, std::string_view line) {
  return {std::ranges::find(page.lines, line.data(), &std::string_view::data) + 1, page.lines.end()};
}

std::size_t width_of(const Page& page, const Block& block) {
  const auto first =
      std::ranges::find_if(block.rows, [](std::string_view row) { return !is_blank(row) && !is_comment(row); });
  return first == block.rows.end() ? 0 : cells_of(page, *first).size();
}

}  // namespace shieldline
