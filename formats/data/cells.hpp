#pragma once

// The cells of a table as instruments and spreadsheets write them.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"

namespace shieldline {

/// Adds the cells of `line` to `cells`, without their quotes and padding. A space stands for any run of blanks.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

enum class DecimalMark { unknown, point, comma };

/// The mark that this cell can only be using. "1,234" could use either.
[[nodiscard]] DecimalMark decimal_mark_in(std::string_view cell);

struct CellValue {
  double number = 0;
  /// What follows the number, as in "2 GHz".
  std::string_view unit;
  /// Whether its one mark could as well group thousands, for all that the rest of the table shows.
  bool ambiguous = false;
};

/// Nothing, if the cell does not start with a finite number.
[[nodiscard]] std::optional<CellValue> parse_cell(std::string_view cell, DecimalMark mark);

/// A column's heading, taken apart: "ε″ (rel.)" is "eps''" in "rel.".
struct Heading {
  std::string text;
  /// In small letters with nothing between words, Greek letters spelt out and primes as apostrophes.
  std::string name;
  std::string unit;
};

[[nodiscard]] Heading parse_heading(std::string_view text);

/// A line that describes a table, cut at every kind of separator.
[[nodiscard]] std::vector<std::string> words_of(std::string_view line);

/// Whether any of the words is part of `text`.
[[nodiscard]] bool mentions(std::string_view text, const Names& words);

}  // namespace shieldline
