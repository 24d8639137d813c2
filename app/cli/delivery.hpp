#pragma once

#include "app/commands/commands.hpp"

namespace shieldline::cli {

/// Runs the command, and writes its answer to standard output and to the files that were asked for. If it throws,
/// no file has changed, and nothing has been printed unless the answer is too long to hold back. But a run of a bench
/// keeps the rows that it has.
Remarks run_and_deliver(const Command& command, Request request);

/// Writes to standard output. Throws EngineError, or OutputClosed.
void print(std::string_view text);

/// The reader of standard output has gone, as `head` does.
struct OutputClosed : std::exception {};

}  // namespace shieldline::cli
