#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <csignal>

#include <shieldline/core/error.hpp>

#include "app/cli/command_line.hpp"
#include "app/cli/delivery.hpp"
#include "formats/pending_file.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline::cli {
namespace {

enum ExitStatus { done = 0, missed = 1, bad_input = 2, failed = 3, by_signal = 128 };

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a signal handler has no other way to tell.
std::atomic<bool> stop_asked = false;
std::atomic<int> stop_signal = SIGINT;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

/// The first signal asks the study to stop, so that it can tidy up. A second ends the program at once.
void handle_signals() {
  struct sigaction action {};
  action.sa_handler = [](int number) {
    stop_signal = number;
    stop_asked = true;
  };
  action.sa_flags = SA_RESETHAND;
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, or in the background, it is ignored and must stay so.
    if (std::signal(number, SIG_IGN) != SIG_IGN) sigaction(number, &action, nullptr);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

/// There is nowhere left to report a failure of this.
void tell(std::string_view text) { static_cast<void>(write_all(STDERR_FILENO, text)); }

void tell(std::string_view kind, std::string_view message) {
  tell(fmt::format("{}{}: {}\n", isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "", kind, message));
}

/// A bar on the terminal, for a job that has taken more than a moment.
std::function<void(double)> progress_bar() {
  if (isatty(STDERR_FILENO) == 0) return nullptr;
  using Clock = std::chrono::steady_clock;
  return [next = Clock::now() + std::chrono::milliseconds(500)](double fraction) mutable {
    if (fraction >= 1) return tell("\r\x1b[K");
    if (Clock::now() < next) return;
    next = Clock::now() + std::chrono::milliseconds(100);
    constexpr double width = 30;
    tell(fmt::format("\r[{:<30}] {:3.0f} %", std::string(static_cast<std::size_t>(width * fraction), '#'),
                     100 * fraction));
  };
}

int run(const std::vector<std::string>& words) {
  Invocation invocation = parse_command_line(words);
  if (invocation.command == nullptr) {
    print(invocation.text);
    return done;
  }
  if (const char* target = std::getenv("SHIELDLINE_VECTOR_TARGET")) use_vector_target(target);
  invocation.request.control = {.stop = &stop_asked, .progress = progress_bar()};
  const Remarks remarks = run_and_deliver(*invocation.command, std::move(invocation.request));
  for (const std::string& note : remarks.notes) tell("note", note);
  for (const std::string& warning : remarks.warnings) tell("warning", warning);
  for (const std::string& miss : remarks.misses) tell("missed", miss);
  return remarks.misses.empty() ? done : missed;
}

int run_guarded(const std::vector<std::string>& words) {
  try {
    return run(words);
  } catch (const InputError& error) {
    tell("error", error.what());
    return bad_input;
  } catch (const Interrupted&) {
    tell("error", "interrupted; no file was changed");
    return by_signal + stop_signal;
  } catch (const OutputClosed&) {
    return by_signal + SIGPIPE;
  } catch (const std::bad_alloc&) {
    tell("error", "out of memory; use fewer points or layers");
    return failed;
  } catch (const std::exception& error) {
    tell("error", error.what());
    return failed;
  }
}

}  // namespace
}  // namespace shieldline::cli

int main(int argc, char** argv) {
  shieldline::cli::handle_signals();
  return shieldline::cli::run_guarded({argv + 1, argv + argc});
}
