#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace shieldline {

/// The shortest text that reads back as the same number, but that whole numbers stay whole, as 1000000 and not 1e+06.
/// NaN gives none.
void append_number(std::string& text, double value);

inline constexpr std::size_t longest_number = 24;

struct NumberText {
  /// With room to be written sixteen at a time.
  std::array<char, 39> characters;
  std::uint8_t size;
};

/// The same for each of many, which takes half as long.
[[nodiscard]] std::vector<NumberText> number_texts(std::span<const double> values);

}  // namespace shieldline
