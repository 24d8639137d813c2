#pragma once

// Lets a loop at any depth end early, without a `Control` being passed down to it.

#include <atomic>
#include <chrono>
#include <memory>
#include <string>

#include <shieldline/core/control.hpp>
#include <shieldline/core/error.hpp>

namespace shieldline {

/// While it lives, `heed_stop` on this thread, and in any `parallel_for` that it starts, answers to it.
class StopScope {
 public:
  /// A control with no `stop` leaves the enclosing scope in force. Work that rounds off a stopped job may go on for
  /// `grace` after it first sees the stop.
  explicit StopScope(const Control& control, std::chrono::milliseconds grace = {});
  /// Carries another thread's scope over to this one. Under null, nothing is stopped.
  explicit StopScope(const StopScope* other);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope(StopScope&&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  StopScope& operator=(StopScope&&) = delete;

  /// That of this thread, or null.
  [[nodiscard]] static const StopScope* current();

  [[nodiscard]] bool is_due() const;

 private:
  using Clock = std::chrono::steady_clock;

  const StopScope* outer_;
  const std::atomic<bool>* stop_ = nullptr;
  std::chrono::milliseconds grace_{};
  mutable std::atomic<Clock::time_point> deadline_ = Clock::time_point::max();
};

/// For a job that leaves something behind when it is stopped, and says what.
class StoppedPartWay : public Interrupted {
 public:
  explicit StoppedPartWay(const std::string& message) : message_(std::make_shared<const std::string>(message)) {}
  [[nodiscard]] const char* what() const noexcept override { return message_->c_str(); }

 private:
  /// Shared, since a copy of an exception must not throw.
  std::shared_ptr<const std::string> message_;
};

/// What each stage of a stopped search is given, to round off its best so far.
inline constexpr std::chrono::milliseconds search_grace(300);

[[nodiscard]] inline bool is_stopped(const Control& control) { return control.stop != nullptr && *control.stop; }

/// Whether the work on this thread must end.
[[nodiscard]] bool stop_is_due();

/// Throws Interrupted if so. It takes a few nanoseconds, and belongs in every loop whose length the user decides.
void heed_stop();

}  // namespace shieldline
