#pragma once

#include <shieldline/app/detail/commands.hpp>

namespace shieldline::cli {

struct Invocation {
  /// Null if `text` is all that was asked for.
  const detail::Command* command = nullptr;
  detail::Request request;
  /// The help, or the version.
  std::string text;
};

/// Throws InputError for a command line that is not one of the program's. `words` lacks the program's name.
[[nodiscard]] Invocation parse_command_line(const std::vector<std::string>& words);

/// Those that answer a question, and the lab.
[[nodiscard]] const std::vector<detail::Command>& all_commands();

/// The command's own options, and those that say where its answer goes.
[[nodiscard]] detail::Options all_options(const detail::Command& command);

}  // namespace shieldline::cli
