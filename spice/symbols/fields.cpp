#include "spice/symbols/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

/// The bytes of the UTF-8 character that `text` starts with, or 0 if it starts with none.
std::size_t utf8_character_size(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  unsigned code = lead & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  const bool is_overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  const bool is_surrogate = code >= 0xD800 && code < 0xE000;
  return is_overlong || is_surrogate || code > 0x10FFFF ? 0 : size;
}

/// The text with a question mark for each stray byte, and for each character of more than `widest` bytes.
std::string with_characters_up_to(std::size_t widest, std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t size = utf8_character_size(text);
    result += size == 0 || size > widest ? "?" : text.substr(0, size);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return result;
}

}  // namespace

std::vector<PinPlace> pin_places(const LibraryPart& part) {
  const int rows = static_cast<int>(part.pins.size()) / 2;
  std::vector<PinPlace> places;
  for (const int x : {-ltspice_pin_reach, ltspice_pin_reach}) {
    for (int row = 0; row < rows; ++row) places.push_back({x, 32 * (2 * row + 1 - rows)});
  }
  places.push_back({0, ltspice_pin_reach});
  return places;
}

std::string utf8_field(std::string_view text) { return with_characters_up_to(4, trim(one_line(text, 2000))); }

std::string ltspice_field(std::string_view text) {
  // A thickness of "35 ?m" would have lost its meaning. Micro and ohm have two code points each.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 11> spellings{{{"\\", "/"},
                                                                                     {"\u00b5", "u"},
                                                                                     {"\u03bc", "u"},
                                                                                     {"\u03a9", "ohm"},
                                                                                     {"\u2126", "ohm"},
                                                                                     {"\u00b0", "deg"},
                                                                                     {"\u00b2", "^2"},
                                                                                     {"\u00d7", "x"},
                                                                                     {"\u00b1", "+/-"},
                                                                                     {"\u2013", "-"},
                                                                                     {"\u2212", "-"}}};
  std::string line = utf8_field(text);
  for (const auto& [sign, ascii] : spellings) line = replace_all(line, sign, ascii);
  return with_characters_up_to(1, line);
}

void require_spice_name(std::string_view what, std::string_view name) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
  if (name.empty() || !is_letter(name.front()) || !std::ranges::all_of(name, is_plain)) {
    throw InputError(fmt::format("{}: {} is no name in SPICE; use letters, digits and underscores, a letter first",
                                 what, in_quotes(name)));
  }
}

void require_spice_value(std::string_view what, std::string_view value) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("_.,+-*/^(){} ").find(c) != std::string_view::npos;
  };
  const bool is_braced = value.starts_with('{') && value.ends_with('}');
  if (value.empty() || !std::ranges::all_of(value, is_plain) ||
      (!is_braced && value.find(' ') != std::string_view::npos)) {
    throw InputError(fmt::format("{}: {} is no value in SPICE; write a number such as 35e-6, or a formula in braces",
                                 what, in_quotes(value)));
  }
}

void require_spice_part(const LibraryPart& part) {
  require_spice_name("name", part.name);
  for (const auto& [name, value] : part.parameters) {
    require_spice_name("parameter", name);
    require_spice_value(name, value);
  }
}

void require_library_file(const LibraryPart& part, std::string_view tool, std::string_view marks) {
  const std::string& file = part.library_file;
  const auto refuse = [&](std::string_view why, std::string_view fix) {
    throw InputError(fmt::format("library file: {} cannot find {}, since its name {}; {}", tool,
                                 in_quotes(utf8_field(file)), why, fix));
  };
  if (file.empty()) refuse("is empty", "give the file a name");
  if (trim(file) != file) refuse("starts or ends with a blank", "name the file without it");
  if (utf8_field(file) != file) refuse("is not one line of UTF-8 text", "name the file with letters and digits");
  if (file.find('\\') != std::string::npos) refuse("has a backslash", "leave it out, and put / between folders");
  if (file.starts_with("~/")) refuse("starts like the home folder", "give the folder another name");
  if (const std::size_t at = file.find_first_of(marks); at != std::string::npos)
    refuse("has the character " + in_quotes(file.substr(at, 1)), "name the file without it");
}

std::string ltspice_parameters(const LibraryPart& part) {
  std::string line;
  for (const auto& [name, value] : part.parameters)
    line += fmt::format("{}{}={}", line.empty() ? "" : " ", name, value);
  return line;
}

}  // namespace shieldline
