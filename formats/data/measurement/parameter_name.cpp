#include "formats/data/measurement/parameter_name.hpp"

#include <algorithm>
#include <charconv>

namespace shieldline {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, std::ranges::find_if_not(text, is_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

bool take_any(std::string_view& text, std::string_view signs) {
  const bool found = !text.empty() && signs.find(text[0]) != std::string_view::npos;
  if (found) text.remove_prefix(1);
  return found;
}

/// CST's "2", "2(1)" or "Zmax(1)".
std::optional<Terminal> take_terminal(std::string_view& text) {
  const bool is_face = text.size() >= 4 && is_among({"min", "max"}, text.substr(1, 3));
  std::string name(is_face ? text.substr(0, 4) : take_digits(text));
  if (is_face) text.remove_prefix(4);
  if (name.empty()) return std::nullopt;
  std::string_view rest = text;
  if (!take_any(rest, "(")) return Terminal{name};
  const std::string_view mode = take_digits(rest);
  if (mode.empty() || !take_any(rest, ")")) return Terminal{name};
  text = rest;
  return parse_terminal(name.append(":").append(mode));
}

ParameterName of_two_digits(std::string_view digits, std::string_view rest) {
  return {{std::string(1, digits[0])}, {std::string(1, digits[1])}, std::string(rest)};
}

/// What follows the S.
std::optional<ParameterName> parse_indices(std::string_view text) {
  if (text.starts_with("t(")) text.remove_prefix(1);
  take_any(text, "_ -");
  if (take_any(text, "([{")) {
    const std::size_t close = text.find_first_of(")]}");
    if (close == std::string_view::npos) return std::nullopt;
    const std::vector<std::string_view> names = split(text.substr(0, close), ',');
    const std::string_view rest = text.substr(close + 1);
    if (names.size() == 2) return ParameterName{parse_terminal(names[0]), parse_terminal(names[1]), std::string(rest)};
    if (close == 2 && is_digit(text[0]) && is_digit(text[1])) return of_two_digits(text, rest);
    return std::nullopt;
  }
  std::string_view rest = text;
  const std::optional<Terminal> to = take_terminal(rest);
  if (!to) return std::nullopt;
  const std::string_view after_first = rest;
  const bool has_two_digits = to->port.size() == 2 && is_digit(to->port[1]);
  if (take_any(rest, has_two_digits ? "," : ",_")) {
    if (const std::optional<Terminal> from = take_terminal(rest)) return ParameterName{*to, *from, std::string(rest)};
  }
  return has_two_digits ? std::optional(of_two_digits(to->port, after_first)) : std::nullopt;
}

/// "ReS21" and "dbs21" hold a name, but "Pos21" does not.
bool starts_a_name(std::string_view heading, std::size_t at) {
  std::size_t start = at;
  while (start > 0 && is_letter(heading[start - 1])) --start;
  const std::string_view before = heading.substr(start, at - start);
  return (heading[at] == 'S' && !before.empty() && before.back() >= 'a') ||
         is_among({"", "re", "real", "im", "imag", "db", "log", "mag", "abs", "ang", "arg", "phase"}, before);
}

}  // namespace

std::optional<ParameterName> find_parameter(std::string_view heading) {
  const std::size_t component = heading.find(" component");
  if (heading.starts_with("S-parameter") && component != std::string_view::npos && is_digit(heading[component - 1]) &&
      is_digit(heading[component - 2]) && heading[component - 3] == ' ') {
    return of_two_digits(heading.substr(component - 2),
                         replace_all(replace_all(std::string(heading), "S-parameter", ""), " component", ""));
  }
  for (std::size_t at = heading.find_first_of("sS"); at != std::string_view::npos;
       at = heading.find_first_of("sS", at + 1)) {
    if (!starts_a_name(heading, at)) continue;
    std::optional<ParameterName> name = parse_indices(heading.substr(at + 1));
    if (!name) continue;
    name->rest.insert(0, std::string(heading.substr(0, at)) + " ");
    return name;
  }
  return std::nullopt;
}

Terminal parse_terminal(std::string_view text) {
  text = trim(text);
  const std::size_t colon = text.rfind(':');
  Terminal terminal{std::string(text)};
  if (colon == std::string_view::npos) return terminal;
  const auto [end, error] = std::from_chars(text.data() + colon + 1, text.data() + text.size(), terminal.mode);
  if (error == std::errc() && end == text.data() + text.size()) terminal.port.resize(colon);
  return terminal;
}

}  // namespace shieldline
