#pragma once

#include "app/commands/commands.hpp"

namespace shieldline::cli {

struct Invocation {
  /// Null if `text` is all that was asked for.
  const Command* command = nullptr;
  Request request;
  /// The help, or the version.
  std::string text;
};

/// Throws InputError for a command line that is not one of the program's. `words` lacks the program's name.
[[nodiscard]] Invocation parse_command_line(const std::vector<std::string>& words);

}  // namespace shieldline::cli
