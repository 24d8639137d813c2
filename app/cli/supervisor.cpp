#include "app/cli/supervisor.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <optional>
#include <utility>

#include "core/system/leftovers.hpp"
#include "formats/pending_file.hpp"

namespace shieldline::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view clear_line = "\r\x1b[K";

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a signal handler has no other way to tell.
std::atomic<bool> stop_asked = false;
std::atomic<int> stop_signal = SIGINT;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void catch_stop_signals(bool only_once, std::initializer_list<int> numbers = {SIGINT, SIGTERM, SIGHUP}) {
  struct sigaction action {};
  action.sa_handler = ask_to_stop;
  if (only_once) action.sa_flags = SA_RESETHAND;
  for (const int number : numbers) {
    struct sigaction before {};
    sigaction(number, nullptr, &before);
    // Under nohup, or in the background, it is ignored and must stay so.
    if (before.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);
  }
}

/// There is nowhere left to report a failure of this.
void show(std::string_view text) { static_cast<void>(write_all(STDERR_FILENO, text)); }

/// A job in the background must not draw over what is being typed.
bool has_the_terminal() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground <= 0 || foreground == getpgrp();
}

/// While no fraction is known, a mark runs along the bar.
std::string progress_line(double fraction, double seconds, const std::string& status) {
  // With a status it must still fit in 80 columns, or it could not be drawn over.
  const std::size_t width = status.empty() ? 30 : 10;
  const std::string bar(static_cast<std::size_t>(static_cast<double>(width) * std::clamp(fraction, 0.0, 1.0)), '#');
  if (!status.empty()) return fmt::format("\r[{:<{}}] {:.66}\x1b[K", bar, width, status);
  if (fraction > 0 && fraction < 1) {
    return fmt::format("\r[{:<{}}] {:3.0f} %, {:.0f} s\x1b[K", bar, width, 100 * fraction, seconds);
  }
  const std::string mark = std::string(static_cast<std::size_t>(10 * seconds) % (width - 2), ' ') + "###";
  return fmt::format("\r[{:<{}}] working, {:.0f} s\x1b[K", mark, width, seconds);
}

}  // namespace

void ask_to_stop(int number) {
  stop_signal = number;
  stop_asked = true;
}

void handle_signals() {
  catch_stop_signals(true);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& stop_flag() { return stop_asked; }

void tell(std::string_view kind, std::string_view message) {
  show(fmt::format("{}{}: {}\n", isatty(STDERR_FILENO) != 0 ? clear_line : "", kind, message));
}

int report_interruption(std::string_view message) {
  tell("error", message);
  return 128 + stop_signal;
}

Supervisor::Supervisor(bool drives_instruments)
    : drives_instruments_(drives_instruments), shows_progress_(isatty(STDERR_FILENO) != 0) {
  if (drives_instruments)
    catch_stop_signals(false, {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU});
  // The thread is born deaf to signals, since they must reach the job, to wake it from a read or a write.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  try {
    thread_ = std::thread(&Supervisor::watch, this);
    // A second signal would leave the drafts behind, and is not needed.
    catch_stop_signals(false);
  } catch (const std::system_error&) {
    // Where no thread may be started, the job runs unwatched.
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

Supervisor::~Supervisor() {
  dismiss();
  catch_stop_signals(true);
}

Control Supervisor::control() {
  return {.stop = &stop_asked, .progress = [this](double fraction) { fraction_ = fraction; }};
}

void Supervisor::show_status(const std::string& status) {
  const std::lock_guard lock(status_guard_);
  status_ = status;
}

std::string Supervisor::status() {
  const std::lock_guard lock(status_guard_);
  return status_;
}

void Supervisor::hide_progress() {
  const std::lock_guard lock(guard_);
  shows_progress_ = false;
  if (std::exchange(has_drawn_, false)) show(clear_line);
}

void Supervisor::dismiss() {
  hide_progress();
  {
    const std::lock_guard lock(guard_);
    dismissed_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Supervisor::watch() {
  using Clock = std::chrono::steady_clock;
  // Longer than a stopped search takes to round off its best so far.
  constexpr auto patience = 1500ms;
  const Clock::time_point start = Clock::now();
  std::optional<Clock::time_point> deadline;
  Clock::time_point next_line = start + 2s;
  std::string last_line;
  std::unique_lock lock(guard_);
  while (!wake_.wait_for(lock, 100ms, [&] { return dismissed_; })) {
    const Clock::time_point now = Clock::now();
    if (stop_asked && !deadline && !drives_instruments_) deadline = now + patience;
    // Each child process has asked to be killed with this one.
    if (deadline && now >= *deadline) exit_without_leftovers(report_interruption());
    if (isatty(STDERR_FILENO) == 0 && now >= next_line && status() != last_line) {
      last_line = status();
      next_line = now + 5s;
      tell("progress", last_line);
    }
    if (!shows_progress_ || now - start < 500ms || !has_the_terminal()) continue;
    show(progress_line(fraction_, std::chrono::duration<double>(now - start).count(), status()));
    has_drawn_ = true;
  }
}

}  // namespace shieldline::cli
