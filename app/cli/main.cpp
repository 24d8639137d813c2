#include <csignal>

#include <shieldline/core/error.hpp>

#include "app/cli/command_line.hpp"
#include "app/cli/delivery.hpp"
#include "app/cli/supervisor.hpp"
#include "core/numerics/array_math.hpp"
#include "core/system/stop.hpp"

namespace shieldline::cli {
namespace {

enum ExitStatus { done = 0, missed = 1, bad_input = 2, failed = 3, by_signal = 128 };

int run(const std::vector<std::string>& words) {
  Invocation invocation = parse_command_line(words);
  if (invocation.command == nullptr) {
    print(invocation.text);
    return done;
  }
  if (const char* target = std::getenv("SHIELDLINE_VECTOR_TARGET")) use_vector_target(target);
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
  } catch (const StoppedPartWay& stop) {
    return report_interruption(stop.what());
  } catch (const Interrupted&) {
    return report_interruption();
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
