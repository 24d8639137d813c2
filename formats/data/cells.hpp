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

/// The real and imaginary parts; or, if it is polar, the size in dB and the angle in degrees.
struct ComplexCell {
  double first = 0;
  double second = 0;
  bool is_polar = false;
};

/// Reads "(0.1-0.2j)", "0.1 - 0.2i", "0.1,-0.2", "0.1∠45°" or "(-3dB,45°)". Nothing for any other cell, even a real
/// number.
[[nodiscard]] std::optional<ComplexCell> parse_complex(std::string_view cell);

/// A real or a complex one.
[[nodiscard]] bool holds_number(std::string_view cell);

}  // namespace shieldline
