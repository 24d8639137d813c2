#pragma once

// A column's heading, and the unit that it names.

#include "core/text.hpp"
#include "core/units/level.hpp"

namespace shieldline {

struct Heading {
  /// As the file has it.
  std::string text;
  /// Which run of a sweep the column is of, as "h=2" in "S2,1 (h=2)". What follows is without it.
  std::string variant;
  std::string body;
  /// In small letters with nothing between words, Greek letters spelt out and primes as apostrophes.
  std::string name;
  /// With units in symbols, and without "in" and "per": "E in kilovolts per m" is E, kV and m.
  std::vector<std::string> words;
};

[[nodiscard]] Heading parse_heading(std::string_view text);

/// "name (unit)", or the name alone if the unit is empty.
[[nodiscard]] inline std::string heading_of(std::string_view name, std::string_view unit) {
  return unit.empty() ? std::string(name) : std::string(name).append(" (").append(unit).append(")");
}

/// Whether any of its words is one of these, in any letter case.
[[nodiscard]] bool has_word(const Heading& heading, const Names& words);

/// Whether any of its words starts with one of these, which are in small letters.
[[nodiscard]] bool has_stem(const Heading& heading, const Names& stems);

/// Whether it is the symbol or the name of any unit, known or not, such as "kA", "V/m" or "Second".
[[nodiscard]] bool is_unit(std::string_view text);

/// Its unit, however it is set apart: "E (kV/m)", "E/kV/m", "E_kV_m". Throws InputError if that could be either of two.
[[nodiscard]] std::optional<Unit> unit_in(const Heading& heading, const Dimension& dimension);
[[nodiscard]] std::optional<LevelUnit> level_unit_in(const Heading& heading);

/// The part of it that looks like a unit of any kind. Empty if there is none.
[[nodiscard]] std::string apparent_unit(const Heading& heading);

/// Whether its values have been multiplied or divided by something: "sigma x10^3", "f/1e9".
[[nodiscard]] bool has_scale_factor(const Heading& heading);

[[nodiscard]] bool names_frequency(const Heading& heading);
[[nodiscard]] bool names_time(const Heading& heading);

}  // namespace shieldline
