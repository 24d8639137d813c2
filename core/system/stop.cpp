#include "core/system/stop.hpp"

#include <shieldline/core/error.hpp>

#include "core/system/platform.hpp"

namespace shieldline {
namespace {

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): it stands in for a parameter of every function.
thread_local const StopScope* scope_in_force = nullptr;

}  // namespace

StopScope::StopScope(const Control& control, std::chrono::milliseconds grace)
    : outer_(scope_in_force), stop_(control.stop), grace_(grace) {
  if (stop_ != nullptr) scope_in_force = this;
}

StopScope::StopScope(const StopScope* other) : outer_(scope_in_force) { scope_in_force = other; }

StopScope::~StopScope() { scope_in_force = outer_; }

const StopScope* StopScope::current() { return scope_in_force; }

bool StopScope::is_due() const {
  if constexpr (is_webassembly) look_for_stop();
  if (stop_ == nullptr || !*stop_) return false;
  const Clock::time_point now = Clock::now();
  Clock::time_point unset = Clock::time_point::max();
  deadline_.compare_exchange_strong(unset, now + grace_);
  return grace_.count() == 0 || now >= deadline_.load();
}

bool stop_is_due() { return scope_in_force != nullptr && scope_in_force->is_due(); }

void heed_stop() {
  if (stop_is_due()) throw Interrupted();
}

}  // namespace shieldline
