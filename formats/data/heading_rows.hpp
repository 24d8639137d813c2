#pragma once

// The headings of a general table, which may be spread over several rows.

#include "formats/data/page.hpp"

namespace shieldline {

struct HeadingRows {
  /// One for each column. They are empty if the table has none.
  std::vector<std::string> texts;
  /// The topmost of their rows.
  std::string_view line;
};

/// Each with its unit, from a row of units or from a remark.
[[nodiscard]] HeadingRows headings_above(const Page& page, Lines above);

/// Whether the cell is the heading of frequencies or of times.
[[nodiscard]] bool names_an_axis(std::string_view cell);

}  // namespace shieldline
