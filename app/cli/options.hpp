#pragma once

// What the command line offers. The help, the man page and the completion are all made from this.

#include "app/commands/commands.hpp"

namespace shieldline::cli {

inline constexpr std::string_view purpose = "electromagnetic shielding by theory, by ABCD network and by SPICE";
inline constexpr std::string_view exit_statuses =
    "0 done; 1 a cross-check or requirement was missed; 2 bad input; 3 an engine or the system failed.";

/// Those that answer a question, and the lab.
[[nodiscard]] const std::vector<Command>& all_commands();

/// The command's own options, and those that say where its answer goes.
[[nodiscard]] Options all_options(const Command& command);

}  // namespace shieldline::cli
