#include "formats/data/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/text.hpp"

namespace shieldline {
namespace {

constexpr std::string_view blanks = " \t";

/// Where the cell that starts `rest` ends. Separators count only outside quotes, and outside brackets in a heading.
std::size_t cell_end(std::string_view rest, char separator) {
  std::size_t from = rest.find_first_not_of(' ');
  if (from != std::string_view::npos && rest[from] == '"') {
    for (from = rest.find('"', from + 1); from != std::string_view::npos && rest.substr(from).starts_with("\"\"");) {
      from = rest.find('"', from + 2);
    }
  }
  if (from == std::string_view::npos) from = 0;
  if (separator != ' ') return rest.find(separator, from);
  const std::size_t end = rest.find_first_of(blanks, from);
  const std::size_t next = rest.find_first_not_of(blanks, end);
  const bool unit_follows = next != std::string_view::npos && (rest[next] == '(' || rest[next] == '[');
  return unit_follows ? rest.find_first_of(blanks, rest.find_first_of(")]", next)) : end;
}

/// Whether the digits are in groups of three after `mark`, as "12,345,678".
bool is_grouped(std::string_view whole, char mark) {
  const std::vector<std::string_view> groups = split(whole, mark);
  return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' &&
         std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; });
}

/// The length of the digits and marks that start `text`. A space or an apostrophe counts if it groups thousands.
std::size_t mantissa_length(std::string_view text) {
  std::size_t end = 0;
  const auto groups_thousands = [&] {
    const std::string_view next = text.substr(end + 1, 4);
    return end > 0 && (text[end] == ' ' || text[end] == '\'') && next.size() >= 3 &&
           std::all_of(next.begin(), next.begin() + 3, is_digit) && (next.size() == 3 || !is_digit(next[3]));
  };
  while (end < text.size() && (is_digit(text[end]) || text[end] == '.' || text[end] == ',' || groups_thousands()))
    ++end;
  return end;
}

bool take_sign(std::string_view& text) {
  for (const std::string_view sign : {"-", "\u2212", "\u2013", "+"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return sign != "+";
  }
  return false;
}

bool starts_exponent(std::string_view rest) {
  if (rest.size() < 2 || std::string_view("eEdD").find(rest[0]) == std::string_view::npos) return false;
  rest.remove_prefix(1);
  take_sign(rest);
  return !rest.empty() && is_digit(rest[0]);
}

/// The slow way, for all that is not a plain number.
std::optional<CellValue> parse_unusual(std::string_view cell, DecimalMark mark) {
  // Spreadsheets put an apostrophe before a number that is kept as text.
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  const DecimalMark own = decimal_mark_in(cell);
  const bool negative = take_sign(cell);
  std::string digits(cell.substr(0, mantissa_length(cell)));
  cell.remove_prefix(digits.size());
  std::erase_if(digits, [](char c) { return c == ' ' || c == '\''; });

  CellValue value;
  if (own == DecimalMark::unknown) {
    const bool has_comma = digits.find(',') != std::string::npos;
    value.ambiguous =
        has_comma ? mark == DecimalMark::unknown : mark == DecimalMark::comma && digits.find('.') != std::string::npos;
  }
  const bool comma = own == DecimalMark::comma || (own == DecimalMark::unknown && mark == DecimalMark::comma);
  const char grouping = comma ? '.' : ',';
  if (digits.find(grouping) != std::string::npos && !is_grouped(split(digits, comma ? ',' : '.')[0], grouping))
    return std::nullopt;
  std::erase(digits, grouping);
  std::ranges::replace(digits, ',', '.');
  if (starts_exponent(cell)) {
    cell.remove_prefix(1);
    digits += take_sign(cell) ? "e-" : "e";
    for (; !cell.empty() && is_digit(cell[0]); cell.remove_prefix(1)) digits += cell[0];
  }
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value.number);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  if (negative) value.number = -value.number;
  value.unit = trim(cell);
  // "2024-05-01" and "1 2" are not numbers with a unit.
  const bool unit_like = value.unit.size() <= 12 && std::ranges::none_of(value.unit, is_digit);
  return unit_like ? std::optional(value) : std::nullopt;
}

/// Writes "mS m-1" as "mS/m".
std::string with_slashes(std::string text) {
  for (const char* power : {"\u207b\u00b9", "^-1", "\u22121"}) text = replace_all(std::move(text), power, "-1");
  for (const char* gap : {" ", "\u00b7", "\u22c5", ".", "*"}) {
    for (const char* unit : {"m", "cm"})
      text = replace_all(std::move(text), fmt::format("{}{}-1", gap, unit), fmt::format("/{}", unit));
  }
  return text;
}

}  // namespace

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
  for (bool more = true; more;) {
    if (separator == ' ') line = trim(line);
    const std::size_t end = cell_end(line, separator);
    std::string_view cell = trim(line.substr(0, end));
    if (cell.starts_with("=\"")) cell.remove_prefix(1);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') cell = trim(cell.substr(1, cell.size() - 2));
    cells.push_back(cell);
    more = end != std::string_view::npos;
    if (more) line.remove_prefix(end + 1);
  }
}

std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words(1);
  for (const char c : line) {
    if (std::string_view(",;\t:=\" ").find(c) == std::string_view::npos) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

DecimalMark decimal_mark_in(std::string_view cell) {
  take_sign(cell);
  const std::string_view digits = cell.substr(0, mantissa_length(cell));
  const std::size_t last = digits.find_last_of(".,");
  if (last == std::string_view::npos) return DecimalMark::unknown;
  const bool comma = digits[last] == ',';
  if (digits.find(digits[last]) != last) return comma ? DecimalMark::point : DecimalMark::comma;
  const bool could_group = digits.size() - last == 4 && last >= 1 && last <= 3 && digits[0] != '0' &&
                           digits.find_first_of(".,") == last && !starts_exponent(cell.substr(digits.size()));
  return could_group ? DecimalMark::unknown : comma ? DecimalMark::comma : DecimalMark::point;
}

std::optional<CellValue> parse_cell(std::string_view cell, DecimalMark mark) {
  // Most cells are plain numbers, but perhaps for the mark. A point among commas is not plain.
  std::array<char, 40> text{};
  if (cell.size() > text.size()) return parse_unusual(cell, mark);
  const auto swapped = [mark](char c) { return mark != DecimalMark::comma ? c : c == ',' ? '.' : c == '.' ? ',' : c; };
  const char* last = std::ranges::transform(cell, text.data(), swapped).out;
  CellValue value;
  const auto [end, error] = std::from_chars(text.data(), last, value.number);
  if (error != std::errc() || end != last) return parse_unusual(cell, mark);
  return std::isfinite(value.number) ? std::optional(value) : std::nullopt;
}

bool mentions(std::string_view text, const Names& words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

Heading parse_heading(std::string_view text) {
  // clang-format off
  constexpr auto respellings = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\"\"", "\""}, {"\u03b5", "eps"}, {"\u03f5", "eps"}, {"\u025b", "eps"}, {"\u0395", "eps"}, {"\u03bc", "mu"},
      {"\u00b5", "mu"}, {"\u039c", "mu"}, {"\u03c3", "sigma"}, {"\u03a3", "sigma"}, {"\u03b4", "delta"},
      {"\u0394", "delta"}, {"\u03b8", "theta"}, {"\u03c6", "phi"}, {"\u2032", "'"}, {"\u2019", "'"}, {"\u2018", "'"},
      {"\u00b4", "'"}, {"\u02b9", "'"}, {"`", "'"}, {"\u2033", "''"}, {"\u201d", "''"}, {"\u201c", "''"},
      {"\u02ba", "''"}, {"\"", "''"}, {"\u1d63", "r"}, {"\u2081", "1"}, {"\u2082", "2"}});
  // clang-format on
  Heading heading{.text = with_slashes(std::string(trim(text)))};
  std::string_view name = heading.text;
  const std::size_t open = name.find_last_of("([");
  if (open != std::string_view::npos && (name.ends_with(')') || name.ends_with(']'))) {
    heading.unit = trim(name.substr(open + 1, name.size() - open - 2));
  } else if (const std::size_t gap = name.find_last_of(" _/,"); gap != std::string_view::npos) {
    heading.unit = name.substr(gap + 1);
  } else {
    heading.unit = name;
  }
  // The name keeps what may be a unit, since "Re(eps)" and "eps (real)" look just like one.
  heading.name = heading.text;
  for (const auto& [from, to] : respellings) heading.name = replace_all(std::move(heading.name), from, to);
  heading.name = lower(heading.name);
  std::erase_if(heading.name, [](char c) { return !is_letter(c) && !is_digit(c) && c != '\''; });
  return heading;
}

}  // namespace shieldline
