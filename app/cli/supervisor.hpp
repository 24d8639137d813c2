#pragma once

// Watches over a job from a thread of its own, whatever the job is doing.

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include <shieldline/core/control.hpp>

namespace shieldline::cli {

/// Makes SIGINT, SIGTERM and SIGHUP raise `stop_flag`. Outside a supervised job, a second one ends the program at once.
void handle_signals();
[[nodiscard]] const std::atomic<bool>& stop_flag();
/// What the signal of this number does.
void ask_to_stop(int number);

/// Writes a line such as "warning: ..." to standard error.
void tell(std::string_view kind, std::string_view message);

/// Says that the job was interrupted, and gives the exit status for that.
[[nodiscard]] int report_interruption(std::string_view message = "interrupted; no file was changed");

/// Shows a job's progress on a terminal. If the job is asked to stop and does not, it tidies up and ends the program.
class Supervisor {
 public:
  /// A job that drives instruments is never ended, and is asked to stop by any other signal too that would leave an
  /// output on, such as those of Ctrl-Z and of a limit on time.
  explicit Supervisor(bool drives_instruments);
  ~Supervisor();
  Supervisor(const Supervisor&) = delete;
  Supervisor(Supervisor&&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  Supervisor& operator=(Supervisor&&) = delete;

  /// What the job is to run under.
  [[nodiscard]] Control control();

  /// In place of the percentage. Where there is no terminal, it is a line of its own every few seconds.
  void show_status(const std::string& status);

  /// Leaves the terminal to the job's own output from now on.
  void hide_progress();

  /// After this the program is not ended from outside, so several files can be committed together.
  void dismiss();

 private:
  void watch();
  [[nodiscard]] std::string status();

  bool drives_instruments_;
  std::atomic<double> fraction_ = 0;
  /// A lock of its own, so that the job never waits for a terminal that is held up.
  std::mutex status_guard_;
  std::string status_;
  std::mutex guard_;
  std::condition_variable wake_;
  bool shows_progress_;
  bool has_drawn_ = false;
  bool dismissed_ = false;
  std::thread thread_;
};

}  // namespace shieldline::cli
