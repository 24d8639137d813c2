#include "formats/data/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "core/units/complex_text.hpp"
#include "core/units/decimal.hpp"
#include "models/constants.hpp"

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
  const bool unit_follows = next != std::string_view::npos && (rest[next] == '(' || rest[next] == '[') &&
                            !parse_complex(rest.substr(next, rest.find_first_of(blanks, next) - next));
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
  const auto [end, error] = from_decimal(digits.data(), digits.data() + digits.size(), value.number);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  if (negative) value.number = -value.number;
  value.unit = trim(cell);
  // "2024-05-01" and "1 2" are not numbers with a unit.
  const bool unit_like = value.unit.size() <= 12 && std::ranges::none_of(value.unit, is_digit);
  return unit_like ? std::optional(value) : std::nullopt;
}

/// A number with one of `units` after it.
std::optional<double> bare_number(std::string_view text, const Names& units = {""}) {
  const std::optional<CellValue> value = parse_cell(trim(text), DecimalMark::point);
  return value && is_among(units, value->unit) ? std::optional(value->number) : std::nullopt;
}

/// "(-3dB,45°)" or "0.1,-0.2", as SPICE writes them.
std::optional<ComplexCell> parse_pair(std::string_view first, std::string_view second, bool bracketed) {
  const std::optional<double> level_db = bare_number(first, {"dB"});
  // The degree sign comes in many encodings, so anything may stand for it.
  const std::optional<CellValue> angle = parse_cell(trim(second), DecimalMark::point);
  if (level_db && angle && lower(angle->unit) != "rad") return ComplexCell{*level_db, angle->number, true};
  // "1,5" is one number.
  const auto has_point = [](std::string_view part) { return part.find('.') != std::string_view::npos; };
  if (!bracketed && !(has_point(first) && has_point(second))) return std::nullopt;
  const std::optional<double> real = bare_number(first);
  const std::optional<double> imaginary = bare_number(second);
  return real && imaginary ? std::optional(ComplexCell{*real, *imaginary}) : std::nullopt;
}

/// "1-2j", "1 - j2", "1-2*I" or "2i".
std::optional<ComplexCell> parse_sum(std::string_view cell) {
  const bool has_point = cell.find('.') != std::string_view::npos;
  const std::optional<ComplexTerms> terms = complex_terms(replace_all(std::string(cell), ",", has_point ? "," : "."));
  if (!terms) return std::nullopt;
  const std::optional<double> real = bare_number(terms->real);
  const std::optional<double> imaginary = bare_number(terms->imaginary);
  return real && imaginary ? std::optional(ComplexCell{*real, *imaginary}) : std::nullopt;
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
  const auto [end, error] = from_decimal(text.data(), last, value.number);
  if (error != std::errc() || end != last) return parse_unusual(cell, mark);
  return std::isfinite(value.number) ? std::optional(value) : std::nullopt;
}

std::optional<ComplexCell> parse_complex(std::string_view cell) {
  if (cell.size() > 100 || cell.find_first_of("ijIJ,\xE2") == std::string_view::npos) return std::nullopt;
  if (const std::size_t sign = cell.find("\u2220"); sign != std::string_view::npos) {
    const std::optional<double> size = bare_number(cell.substr(0, sign));
    const std::optional<double> deg = bare_number(cell.substr(sign + 3), {"\u00b0", "deg"});
    return size >= 0.0 && deg ? std::optional(ComplexCell{field_db(size.value_or(0)), *deg, true}) : std::nullopt;
  }
  const bool bracketed = cell.starts_with('(') && cell.ends_with(')');
  if (bracketed) cell = cell.substr(1, cell.size() - 2);
  if (cell.find_first_of("ijIJ") != std::string_view::npos) return parse_sum(cell);
  const std::vector<std::string_view> parts = split(cell, ',');
  return parts.size() == 2 ? parse_pair(parts[0], parts[1], bracketed) : std::nullopt;
}

bool holds_number(std::string_view cell) { return parse_cell(cell, DecimalMark::unknown) || parse_complex(cell); }

}  // namespace shieldline
