#include "instruments/profiles/command_pattern.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "instruments/drivers/replies.hpp"

namespace shieldline {

CommandPattern parse_command_pattern(std::string_view text) {
  if (text.size() > 1000 || !std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }))
    throw InputError(in_quotes(text) + " is not one short line of plain ASCII; give several commands as a list");
  const std::size_t open = text.find_first_of("{}");
  if (open == std::string_view::npos) return {std::string(text)};

  const std::size_t close = std::min(text.find('}', open + 1), text.size());
  const Names parts = split(text.substr(open + 1, close - open - 1), ':');
  const Names units{"Hz", "kHz", "MHz", "GHz", "dBm"};
  const std::size_t unit = index_of(units, parts[0]);
  const bool has_decimals = parts.size() == 2 && parts[1].size() == 1 && is_digit(parts[1][0]);
  if (text[open] != '{' || close == text.size() || unit == units.size() || (parts.size() > 1 && !has_decimals) ||
      text.find_first_of("{}", close + 1) != std::string_view::npos) {
    throw InputError(in_quotes(text) +
                     " may hold one number, as {Hz}, {kHz}, {MHz}, {GHz} or {dBm}; or as {GHz:4} for four decimals");
  }
  const bool is_level = units[unit] == "dBm";
  // Rounding could take it above max_level.
  if (is_level && has_decimals && parts[1] == "0")
    throw InputError(in_quotes(text) +
                     " would round the level; write {dBm}, and give the profile a level_step of 1 dB");
  return {std::string(text.substr(0, open)), is_level ? CommandPattern::Takes::level : CommandPattern::Takes::frequency,
          is_level ? 0 : 3 * static_cast<int>(unit), has_decimals ? std::optional(parts[1][0] - '0') : std::nullopt,
          std::string(text.substr(close + 1))};
}

std::string command_for(const CommandPattern& pattern, double value) {
  if (pattern.takes == CommandPattern::Takes::nothing) return pattern.before;
  // Never with an exponent, which older instruments do not all read.
  std::string number = fmt::format("{:.{}f}", in_base_unit(value, {"", -pattern.exponent}) + 0.0,
                                   pattern.decimals.value_or(3 + pattern.exponent));
  if (!pattern.decimals) number.erase(number.find_last_not_of('0') + 1);
  if (number.ends_with('.')) number.pop_back();
  return pattern.before + number + pattern.after;
}

std::optional<double> value_in(std::string_view command, const CommandPattern& pattern) {
  if (!command.starts_with(pattern.before)) return std::nullopt;
  command.remove_prefix(pattern.before.size());
  if (pattern.takes == CommandPattern::Takes::nothing) return command.empty() ? std::optional(0.0) : std::nullopt;
  if (!command.ends_with(pattern.after)) return std::nullopt;
  command.remove_suffix(pattern.after.size());
  const std::optional<double> number = number_in_reply(command);
  return number ? std::optional(in_base_unit(*number, {"", pattern.exponent})) : std::nullopt;
}

}  // namespace shieldline
