#include "spice/raw/cursor.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "core/units/decimal.hpp"

namespace shieldline {
namespace {

template <class Number>
std::optional<Number> whole_word_as(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  Number number{};
  const auto [end, error] = from_decimal(word.data(), word.data() + word.size(), number);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

}  // namespace

RawCursor::RawCursor(std::string_view bytes, std::string_view name)
    : rest_(bytes), place_(place_in_file(std::string(name))) {
  using namespace std::string_view_literals;
  for (const std::string_view mark :
       {"\xEF\xBB\xBF"sv, "\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv}) {
    if (rest_.starts_with(mark)) rest_.remove_prefix(mark.size());
  }
  // A raw file starts in ASCII, so its zeros tell the encoding.
  const std::string_view start = rest_.substr(0, 4);
  const auto zeros = std::ranges::count(start, '\0');
  width_ = zeros == 3 ? 4 : zeros == 2 ? 2 : 1;
  low_byte_ = start.starts_with('\0') ? width_ - 1 : 0;
}

char RawCursor::peek() const {
  for (std::size_t i = 0; i < width_; ++i) {
    if (static_cast<unsigned char>(rest_[i]) > (i == low_byte_ ? 0x7F : 0)) return '?';
  }
  return rest_[low_byte_];
}

std::string RawCursor::take_line() {
  while (has_character()) {
    if (counts_lines_) ++place_.line;
    std::string line;
    line_is_open_ = true;
    while (line_is_open_ && has_character()) {
      const char c = peek();
      rest_.remove_prefix(width_);
      if (c == '\r' && has_character() && peek() == '\n') rest_.remove_prefix(width_);
      line_is_open_ = c != '\r' && c != '\n';
      line += c == '\t' ? ' ' : c;
    }
    if (!trim(line).empty()) return std::string(trim(line));
  }
  return "";
}

std::string_view RawCursor::take_bytes(std::size_t count) {
  counts_lines_ = false;
  place_.line = 0;
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

void RawCursor::fault(std::string_view message) const { refuse(place_, "", message); }

void RawCursor::fault_of_file(std::string_view message) const {
  Place file = place_;
  file.line = 0;
  refuse(file, "", message);
}

std::optional<double> raw_number(std::string_view word) {
  const std::optional<double> number = whole_word_as<double>(word);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<std::size_t> raw_count(std::string_view word) { return whole_word_as<std::size_t>(word); }

}  // namespace shieldline
