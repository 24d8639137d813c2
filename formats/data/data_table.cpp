#include "formats/data/data_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

constexpr std::size_t max_columns = 1000;

bool is_comment(std::string_view line) {
  line = trim(line);
  // A spreadsheet writes these where a formula has failed.
  for (const char* fault : {"#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
    if (line.starts_with(fault)) return false;
  }
  return line.starts_with('#') || line.starts_with('!') || line.starts_with('%') || line.starts_with("//");
}

/// What a line holds, when it is split in one way.
struct Shape {
  std::size_t numbers = 0;
  std::size_t filled = 0;
  /// Up to its last cell that is not empty.
  std::size_t width = 0;
  bool starts_with_number = false;
};

Shape shape_of(std::string_view line, char separator) {
  Shape shape;
  if (is_comment(line) || line.size() > 100 * max_columns) return shape;
  std::vector<std::string_view> cells;
  split_cells(line, separator, cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    const bool number = parse_cell(cells[i], DecimalMark::unknown).has_value();
    if (shape.filled++ == 0) shape.starts_with_number = number;
    shape.numbers += number ? 1 : 0;
    shape.width = i + 1;
  }
  return shape;
}

/// The separator, and the shape that most rows have with it.
std::pair<char, Shape> usual_row(const std::vector<std::string_view>& lines) {
  std::pair<char, Shape> best;
  double best_score = 0;
  // A comma comes late, since it may be a decimal mark.
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    std::map<std::pair<std::size_t, std::size_t>, double> scores;
    for (std::size_t i = 0; i < lines.size(); i += 1 + lines.size() / 400) {
      const Shape shape = shape_of(lines[i], separator);
      if (shape.numbers < 2) continue;
      // A later line counts a little more, since data come after what describes them.
      double& score = scores[{shape.numbers, shape.width}];
      score += square(static_cast<double>(shape.numbers) / static_cast<double>(shape.filled)) *
               (1 + static_cast<double>(i) / static_cast<double>(lines.size()));
      const bool rival = separator != best.first && (best.first == '\t' || best.first == ';' || best.first == '|');
      if (score <= best_score * (rival ? 3 : 1)) continue;
      best_score = score;
      best = {separator, shape};
    }
  }
  return best;
}

/// "Values" is a key, but "about 1.5" and "n/a" are damaged numbers.
bool starts_with_a_key(std::string_view line, char separator) {
  const std::string_view cell = split(trim(line), separator).front();
  return cell.size() >= 4 && std::ranges::all_of(cell.substr(0, 4), is_letter) && std::ranges::none_of(cell, is_digit);
}

bool holds_units_only(const std::vector<std::string_view>& cells) {
  return std::ranges::all_of(cells, [](std::string_view cell) {
    const Names units{"",   "1",  "hz", "khz", "mhz", "ghz", "thz", "db",   "dbm", "dbuv", "s/m", "s",
                      "ms", "us", "ns", "ps",  "v",   "mv",  "v/m", "kv/m", "deg", "rad",  "rel"};
    return cell.starts_with('(') || cell.starts_with('[') || index_of(units, cell) < units.size();
  });
}

}  // namespace

DataTable::DataTable(std::string text, Place origin) : origin_(std::move(origin)) {
  for (const auto& [odd, plain] : {std::pair("\u00a0", " "),
                                   {"\u202f", " "},
                                   {"\u2009", " "},
                                   {"\u200b", ""},
                                   {"\uff08", "("},
                                   {"\uff09", ")"},
                                   {"\uff3b", "["},
                                   {"\uff3d", "]"}}) {
    text = replace_all(std::move(text), odd, plain);
  }
  text_ = std::make_shared<const std::string>(std::move(text));
  // Blank lines cost memory too.
  if (std::ranges::count(*text_, '\n') > 20'000'000) refuse(origin_, "", "a table may have 20 million lines at most");
  const std::vector<std::string_view> lines = split(*text_, '\n');
  const auto [separator, usual] = usual_row(lines);
  separator_ = separator;
  if (usual.numbers == 0) refuse(origin_, "", "it holds no rows of numbers; a table needs two columns at least");
  if (usual.width > max_columns) refuse(origin_, "", fmt::format("a table may have {} columns at most", max_columns));

  std::size_t first = 0;
  for (;; ++first) {
    const Shape shape = shape_of(lines[first], separator_);
    if (shape.numbers == usual.numbers && shape.width == usual.width) break;
  }
  // A row above that one which is much like it is no title, but data that are damaged.
  for (std::size_t above = first; above-- > 0;) {
    const Shape shape = shape_of(lines[above], separator_);
    if (shape.filled == 0) continue;
    const bool alike = shape.width == usual.width ? shape.numbers > 0 && 2 * shape.numbers >= usual.numbers
                                                  : shape.numbers == shape.filled;
    // But "Values;501" describes the data.
    if (!alike || (usual.numbers == 2 && starts_with_a_key(lines[above], separator_))) break;
    first = above;
  }
  read_headings(lines, first, usual.width);
  read_rows(lines, first);
  choose_decimal_mark();
}

void DataTable::read_headings(const std::vector<std::string_view>& lines, std::size_t first_row, std::size_t width) {
  std::vector<std::string> texts(width);

  for (std::size_t i = first_row; i-- > 0 && first_row - i < 12;) {
    std::string_view line = lines[i];
    if (is_comment(line)) line.remove_prefix(std::min(line.size(), line.find_first_not_of("#!%/ ")));
    if (line.find_first_not_of(" \t;,|\"-=_:+") == std::string_view::npos) continue;
    std::vector<std::string_view> cells;
    split_cells(line, separator_, cells);
    while (cells.size() > width && cells.back().empty()) cells.pop_back();
    // "BEGIN" and the like may stand between the headings and the rows.
    if (cells.size() < width) continue;
    // "y-Unit;dBm" describes the data, as "Values;501" does.
    if (shape_of(line, separator_).numbers > 0 || (width == 2 && folded(cells[0]).ends_with("unit"))) break;
    if (cells.size() > width && (separator_ == ' ' || is_comment(lines[i]))) break;

    heading_line_ = lines[i];
    texts.resize(std::max(texts.size(), cells.size()));
    const bool units = holds_units_only(cells);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const bool bare_unit = units && !cells[k].empty() && !cells[k].starts_with('(') && !cells[k].starts_with('[');
      texts[k] = fmt::format(fmt::runtime(bare_unit ? "({}) {}" : "{} {}"), cells[k], texts[k]);
    }
    if (!units) break;
  }
  preamble_ = std::string_view(*text_).substr(0, lines[first_row].data() - text_->data());
  for (const std::string& text : texts) headings_.push_back(parse_heading(text));
}

void DataTable::read_rows(const std::vector<std::string_view>& lines, std::size_t first_row) {
  // Words after the last row are a footer.
  std::size_t end = lines.size();
  const auto is_footer = [&](std::string_view line) {
    const Shape shape = shape_of(line, separator_);
    return shape.numbers == 0 || (!shape.starts_with_number && 2 * shape.width <= headings_.size());
  };
  while (end > first_row + 1 && is_footer(lines[end - 1])) --end;

  for (std::size_t i = first_row; i < end; ++i) {
    if (lines[i].find_first_not_of(" \t;,|\"") == std::string_view::npos || is_comment(lines[i]) ||
        lines[i] == heading_line_)
      continue;
    const std::size_t full = cells_.size() + headings_.size();
    split_cells(lines[i], separator_, cells_);
    lines_.push_back(i + 1);
    while (cells_.size() > full && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() > full) {
      refuse(place_of(row_count() - 1), "",
             fmt::format("this row has {} cells and the others have {}; mend it, or remove it",
                         cells_.size() - full + headings_.size(), headings_.size()));
    }
    cells_.resize(full);
  }
}

void DataTable::choose_decimal_mark() {
  bool points = false;
  for (const std::string_view cell : cells_) {
    if (points && cell.find(',') == std::string_view::npos) continue;
    const DecimalMark mark = decimal_mark_in(cell);
    if (mark == DecimalMark::comma) {
      mark_ = mark;
      return;
    }
    points = points || mark == DecimalMark::point;
  }
  const auto has_point = [](std::string_view cell) { return cell.find('.') != std::string_view::npos; };
  // A semicolon separates cells where the comma is taken.
  if (separator_ == ';' && std::ranges::none_of(cells_, has_point)) mark_ = DecimalMark::comma;
  if (points) mark_ = DecimalMark::point;
}

void DataTable::rename(const std::vector<std::string>& names) {
  if (names.size() != headings_.size())
    refuse(origin_, "--columns",
           fmt::format("the table has {} columns, and {} are named; write skip for each that is not wanted",
                       headings_.size(), names.size()));
  std::ranges::transform(names, headings_.begin(), parse_heading);
}

bool DataTable::has_headings() const {
  return std::ranges::any_of(headings_, [](const Heading& heading) { return !heading.text.empty(); });
}

bool DataTable::is_numeric(std::size_t column) const {
  const std::size_t rows = std::min<std::size_t>(row_count(), 100);
  std::size_t numbers = 0;
  for (std::size_t row = 0; row < rows; ++row) numbers += parse_cell(cell(row, column), mark_) ? 1 : 0;
  return 2 * numbers >= rows;
}

bool DataTable::is_index(std::size_t column) const {
  const Names names{"index", "no", "nr", "n", "i", "id", "point", "row", "unnamed0"};
  if (!headings_[column].name.empty()) return index_of(names, headings_[column].name) < names.size();
  const std::size_t start = cell(0, column) == "0" ? 0 : 1;
  for (std::size_t row = 0; row < row_count(); ++row) {
    if (cell(row, column) != std::to_string(start + row)) return false;
  }
  return column == 0 && headings_.size() > 2;
}

std::optional<Unit> DataTable::unit_of(std::size_t column, const Dimension& dimension) const {
  const std::optional<CellValue> first = parse_cell(cell(0, column), mark_);
  const Heading& heading = headings_[column];
  try {
    if (first && !first->unit.empty()) return find_unit(first->unit, dimension);
    if (const std::optional<Unit> unit = find_unit(heading.unit, dimension)) return unit;
    // As in "sigma_s_per_m", "Level in dB/m" or "E/kV/m".
    const std::string text = replace_all(heading.text, "_per_", "/");
    const std::string_view word = std::string_view(text).substr(text.find_last_of(" _") + 1);
    if (const std::optional<Unit> unit = find_unit(word, dimension)) return unit;
    return find_unit(word.substr(word.find('/') + 1), dimension);
  } catch (const InputError& error) {
    refuse(origin_, name_of(column), error.what());
  }
}

std::vector<double> DataTable::numbers(std::size_t column, const Dimension& dimension, const Unit& assumed) const {
  const std::optional<Unit> stated = unit_of(column, dimension);
  // Beside a level or an angle, brackets also hold words such as "LogMag" or "phase".
  const bool scaled =
      !dimension.base_unit.empty() && &dimension != &dimension::level && &dimension != &dimension::angle;
  const std::string& heading = headings_[column].text;
  const bool has_slash = assumed.symbol.empty() && heading.find('/') != std::string::npos;
  if (!stated && scaled && (heading.ends_with(')') || heading.ends_with(']') || has_slash)) {
    refuse(origin_, name_of(column),
           fmt::format("{} is no unit of {} that is known; write one such as ({})", in_quotes(headings_[column].unit),
                       dimension.noun, dimension.base_unit));
  }
  if ((!stated && mentions(lower(headings_[column].unit), {"%", "10-", "1e"})) ||
      mentions(replace_all(lower(heading), " ", ""), {"10^", "10\u207b", "x10", "*10", "x1e", "*1e", "\u00d7"})) {
    refuse(origin_, name_of(column), "its values have a scale factor; multiply them out, and take it from the heading");
  }
  const Unit usual = stated.value_or(assumed);
  std::vector<double> values(row_count());
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::string_view text = cell(row, column);
    const auto fault = [&](std::string_view what) { refuse(place_of(row), name_of(column), what); };
    if (text.empty()) fault("the cell is empty; fill it in, or remove the row");
    const std::optional<CellValue> value = parse_cell(text, mark_);
    std::optional<Unit> unit = usual;
    try {
      if (value && !value->unit.empty()) unit = find_unit(value->unit, dimension);
    } catch (const InputError& error) {
      fault(error.what());
    }
    if (!value || !unit)
      fault(fmt::format("{} is not {}; mend it, or remove the row", in_quotes(text), dimension.noun));
    if (value->ambiguous)
      fault(fmt::format("{} is ambiguous; save the table without thousands separators, and with decimal points",
                        in_quotes(text)));
    values[row] = unit->exponent == 0 ? value->number * unit->factor : in_base_unit(value->number, *unit);
  }
  return values;
}

Place DataTable::place_of(std::size_t row) const { return {origin_.origin, lines_[row], origin_.in_file}; }

std::string DataTable::name_of(std::size_t column) const {
  return headings_[column].text.empty() ? fmt::format("column {}", column + 1) : in_quotes(headings_[column].text);
}

std::vector<std::string> stated_units(const DataTable& table) {
  std::vector<std::string> words;
  for (const std::string_view line : split(table.preamble(), '\n')) {
    if (lower(line).find("unit") == std::string::npos || lower(line).find("marker") != std::string::npos) continue;
    std::ranges::move(words_of(line), std::back_inserter(words));
  }
  return words;
}

DataTable data_table_at(const Node& name) {
  TextFile file = file_at(name, data_limit);
  return {std::move(file.text), file.place};
}

std::vector<std::size_t> rising_rows(const DataTable& table, const std::vector<double>& keys,
                                     const std::vector<const std::vector<double>*>& columns, std::string_view what) {
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(keys)) std::ranges::stable_sort(order, {}, [&](std::size_t row) { return keys[row]; });
  const auto repeats = [&](std::size_t kept, std::size_t row) {
    if (keys[kept] != keys[row]) return false;
    if (std::ranges::all_of(columns,
                            [&](const std::vector<double>* column) { return (*column)[kept] == (*column)[row]; }))
      return true;
    refuse(
        table.place_of(row), "",
        fmt::format("line {} has this {} too, with other values; keep one of them", table.place_of(kept).line, what));
  };
  order.erase(std::unique(order.begin(), order.end(), repeats), order.end());
  return order;
}

}  // namespace shieldline
