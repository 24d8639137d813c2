#include "app/cli/delivery.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <shieldline/core/error.hpp>

#include "app/cli/supervisor.hpp"
#include "app/commands/output_files.hpp"
#include "core/system/stop.hpp"
#include "formats/pending_file.hpp"

namespace shieldline::cli {
namespace {

/// Holds standard output back until all has gone well, or until there is too much of it to hold.
class HeldOutput {
 public:
  explicit HeldOutput(Supervisor& supervisor) : supervisor_(&supervisor) {}

  void add(std::string_view bytes) {
    constexpr std::size_t most_held = 8U << 20U;
    held_ += bytes;
    released_ = released_ || held_.size() > most_held;
    if (!released_) return;
    if (isatty(STDOUT_FILENO) != 0) supervisor_->hide_progress();
    release();
  }

  void release() {
    print(held_);
    held_.clear();
  }

 private:
  Supervisor* supervisor_;
  std::string held_;
  bool released_ = false;
};

void sound_alarm(const std::string& alarm) { tell("DANGER", alarm + (isatty(STDERR_FILENO) != 0 ? "\a" : "")); }

}  // namespace

void print(std::string_view text) {
  if (write_all(STDOUT_FILENO, text)) return;
  if (errno == EPIPE) throw OutputClosed();
  if (errno == EINTR) throw Interrupted();
  throw EngineError(fmt::format("writing to standard output failed ({})", std::generic_category().message(errno)));
}

Remarks run_and_deliver(const Command& command, Request request) {
  const Arguments arguments(request);
  if (command.gives == Command::Gives::nothing) {
    // The lab forks, and so must have no other thread.
    request.control.stop = &stop_flag();
    command.run(request);
    return {};
  }
  Supervisor supervisor(command.drives_instruments);
  request.control = supervisor.control();
  request.console = {std::bind_front(&Supervisor::show_status, &supervisor), sound_alarm, true};
  const StopScope scope(request.control);
  const auto shown = arguments.word<Format>("format", {"table", "csv", "json"});
  request.control.threads = threads_of(arguments);
  OutputFiles files(command, request);
  request.for_touchstone = files.has(Format::touchstone);
  HeldOutput standard_output(supervisor);
  std::vector<Output> outputs = files.outputs();
  const auto hold = [&](std::string_view bytes) { standard_output.add(bytes); };
  if (command.gives == Command::Gives::table) outputs.push_back({shown, hold});
  if (outputs.empty() && !files.has_parts()) outputs.push_back({as_deck, hold});

  const Answer answer = command.run(request);
  if (!answer.listing.empty()) {
    supervisor.hide_progress();
    print(answer.listing);
    return {};
  }
  // A search or a run that was stopped has an answer all the same, and that is to be written.
  const bool best_so_far = (answer.settles || command.drives_instruments) && is_stopped(request.control);
  if (best_so_far) request.control.stop = nullptr;
  const StopScope writing(best_so_far ? nullptr : &scope);
  Remarks remarks = write_answer(command, request, answer, outputs);
  files.finish(answer, remarks);
  heed_stop();
  supervisor.hide_progress();
  try {
    standard_output.release();
  } catch (const OutputClosed&) {
    // The answer is whole, so its files and warnings are still due.
  }
  supervisor.dismiss();
  files.commit();
  if (answer.fault) std::rethrow_exception(answer.fault);
  return remarks;
}

}  // namespace shieldline::cli
