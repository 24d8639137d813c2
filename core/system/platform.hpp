#pragma once

#include <fmt/format.h>

#include <string>

namespace shieldline {

/// Whether this is the build for browsers and Node, which has no threads, child processes, sockets or cairo.
#ifdef __EMSCRIPTEN__
inline constexpr bool is_webassembly = true;
#else
inline constexpr bool is_webassembly = false;
#endif

/// Only in WebAssembly, which gets no signals: asks its host, and raises the flag of a job that is to stop.
void look_for_stop();

/// What ngspice or gnuplot gave. Each runs apart: in a child process, or in a WebAssembly instance of its own.
struct HelperOutput {
  std::string bytes;
  /// The start of its errors, on one line.
  std::string complaint;
};

[[nodiscard]] inline std::string overdue_message(std::string_view helper, double time_limit_s) {
  return fmt::format("{} did not finish within its time limit of {} s, and was stopped", helper, time_limit_s);
}

}  // namespace shieldline
