#pragma once

// The lines that describe a table: "x-Unit;Hz", "Sample Interval,2e-9", "X/Unit = ns".

#include "formats/data/trace.hpp"

namespace shieldline {

struct Setting {
  /// In small letters, without signs or spaces.
  std::string key;
  /// Empty cells are left out.
  std::vector<std::string_view> values;
};

[[nodiscard]] Setting parse_setting(std::string_view line);

/// The values on the last line of `text` that has one of these keys.
[[nodiscard]] std::vector<std::string_view> setting_in(std::string_view text, const Names& keys);

/// The first of those values. Empty if there is none.
[[nodiscard]] std::string first_setting(std::string_view text, const Names& keys);

/// The same as a number, with the unit that follows it.
[[nodiscard]] std::optional<double> number_setting(std::string_view text, const Names& keys,
                                                   const Dimension& dimension = dimension::number);

/// The unit that a remark such as "# E in kV/m" gives for a heading that has none. Empty if there is no such remark.
[[nodiscard]] std::string remarked_unit(std::string_view text, const Heading& heading);

/// The words of each line that says what a unit is. Those about a marker are left out.
[[nodiscard]] std::vector<std::string> stated_units(std::string_view text);

/// What the text gives as the unit of a level. Unknown, if it gives two.
[[nodiscard]] LevelUnit stated_level_unit(std::string_view text);

}  // namespace shieldline
