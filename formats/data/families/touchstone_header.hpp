#pragma once

// What a Touchstone file says before its data.

#include "formats/data/page.hpp"

namespace shieldline {

struct TouchstoneHeader {
  enum class Matrix { full, lower, upper };

  bool is_version_two = false;
  Unit unit{"GHz", 9};
  /// s, y, z, g or h.
  char kind = 's';
  std::string format = "ma";
  /// 0 if only the data can tell.
  std::size_t ports = 0;
  /// One for all ports, or one for each.
  std::vector<double> references_ohm{50};
  Matrix matrix = Matrix::full;
  /// Whether a two-port's entries run 11, 21, 12, 22, and not row by row.
  bool by_columns = true;
  std::size_t frequencies = 0;
  std::optional<std::size_t> noise_frequencies;
  /// What follows it.
  Lines data;
};

/// Whether the page starts with an option line or a [Version], and goes on as such a file does.
[[nodiscard]] bool starts_as_touchstone(const Page& page);

/// `named_ports` is what the file's ending says, or 0. Throws InputError for what the standard forbids.
[[nodiscard]] TouchstoneHeader read_touchstone_header(const Page& page, std::size_t named_ports);

[[nodiscard]] std::string_view without_comment(std::string_view line);

/// The name in "[Network Data]", folded. Empty for any other line.
[[nodiscard]] std::string keyword_of(std::string_view line);

/// Adds the line's numbers. Throws InputError if it holds anything else.
void read_touchstone_numbers(const Page& page, std::string_view line, std::vector<double>& numbers);

}  // namespace shieldline
