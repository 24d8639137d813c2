#pragma once

// A command of a profile, with a place for one number: "FREQ {Hz}", or "FR{GHz:4}GZ" for four decimals.

#include <optional>
#include <string>
#include <string_view>

namespace shieldline {

struct CommandPattern {
  enum class Takes { nothing, frequency, level };

  /// All of it, if it takes nothing.
  std::string before;
  Takes takes = Takes::nothing;
  /// The power of ten of its unit.
  int exponent = 0;
  /// If it has none, the number has as many as it needs, down to a millihertz.
  std::optional<int> decimals;
  std::string after;
};

/// Throws InputError, whose message lacks only the place, unless it is one line of ASCII with one number at most.
[[nodiscard]] CommandPattern parse_command_pattern(std::string_view text);

/// With this frequency in Hz, or level in dBm.
[[nodiscard]] std::string command_for(const CommandPattern& pattern, double value);

/// The value that gave this command; 0 if it takes none. Nothing, if it is another command.
[[nodiscard]] std::optional<double> value_in(std::string_view command, const CommandPattern& pattern);

}  // namespace shieldline
