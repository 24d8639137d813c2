#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shieldline {

using Names = std::vector<std::string_view>;

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
/// Whether a spreadsheet would run a cell that starts with it.
[[nodiscard]] constexpr bool starts_a_formula(char c) { return c == '=' || c == '+' || c == '-' || c == '@'; }

/// Lowers ASCII letters only, whatever the locale.
[[nodiscard]] std::string lower(std::string_view text);

/// Raises its first letter, if that is of ASCII.
[[nodiscard]] std::string capitalised(std::string text);

[[nodiscard]] std::string_view trim(std::string_view text);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

[[nodiscard]] std::string replace_all(std::string text, std::string_view from, std::string_view to);

/// Names are equal whatever their letter case, spaces, hyphens and underscores: "FR-4" is "fr4".
[[nodiscard]] bool same_name(std::string_view a, std::string_view b);

/// The one spelling of all names that are the same.
[[nodiscard]] std::string folded(std::string_view name);

/// The position of `name` among `names`, or names.size().
[[nodiscard]] std::size_t index_of(const Names& names, std::string_view name);

[[nodiscard]] inline bool is_among(const Names& names, std::string_view name) {
  return index_of(names, name) < names.size();
}

/// Whether any of the words is part of `text`.
[[nodiscard]] bool mentions(std::string_view text, const Names& words);

/// "1 file", "2 files".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// "a, b or c".
[[nodiscard]] std::string listing(const Names& names, std::string_view conjunction = "or");

/// "did you mean x?" if one of `known` is close to `name`, or else `otherwise`.
[[nodiscard]] std::string suggestion(std::string_view name, const Names& known, const std::string& otherwise);

/// The text with each control character and line separator made a space, and cut to `limit` bytes.
[[nodiscard]] std::string one_line(std::string_view text, std::size_t limit = 200);

/// Users' text as a message repeats it: one short line between single quotes.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace shieldline
