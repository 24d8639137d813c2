#pragma once

// How a command describes its arguments, and those that are alike in all.

#include "app/commands/request.hpp"

namespace shieldline {

struct Option {
  enum class Kind { flag, repeated_flag, positional, required_positional, positionals };

  std::string_view name;
  /// What stands for its value in the help. Empty for a switch. `si_unit_of` goes by it, as by LENGTH and TIME.
  std::string_view value;
  std::string_view help;
  Kind kind = Kind::flag;
  /// The heading that the help lists it under.
  std::string_view group = "Options";
};
using Options = std::vector<Option>;

[[nodiscard]] inline bool is_positional(const Option& option) {
  return option.kind != Option::Kind::flag && option.kind != Option::Kind::repeated_flag;
}

[[nodiscard]] inline bool is_repeated(const Option& option) {
  return option.kind == Option::Kind::repeated_flag || option.kind == Option::Kind::positionals;
}

/// "a|b|c", as the value of an option that takes one of these words.
[[nodiscard]] std::string choices_of(const Names& words);

/// The same options, with this help for the one of this name.
[[nodiscard]] Options with_help(Options options, std::string_view name, std::string_view help);

/// Those of `options` that say what `name` says in another command or in a case.
[[nodiscard]] Names options_meant_by(std::string_view name, const Options& options);

inline constexpr Option title_option{"title", "TEXT", "Of the table, the picture or the deck"};

inline constexpr Option threads_option{"threads", "N",
                                       "For large jobs (default: one for each core); results do not depend on it",
                                       Option::Kind::flag, "Output"};
[[nodiscard]] unsigned threads_of(const Arguments& arguments);

inline constexpr Option time_limit_option{"time-limit", "TIME", "For each run of ngspice (default 120s)"};
[[nodiscard]] double time_limit_s(const Arguments& arguments);

[[nodiscard]] Dialect dialect_of(const Arguments& arguments);

}  // namespace shieldline
