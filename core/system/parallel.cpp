#include "core/system/parallel.hpp"

#include <mutex>
#include <thread>

#include "core/system/platform.hpp"

namespace shieldline {

unsigned thread_count(const Control& control) {
  if (is_webassembly) return 1;
  return control.threads != 0 ? control.threads : std::max(1U, std::thread::hardware_concurrency());
}

void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::mutex guard;
  std::size_t failed_at = count;
  std::exception_ptr failure;
  const StopScope scope(control);
  const auto drain = [&, in_force = StopScope::current()] {
    const StopScope carried(in_force);
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        heed_stop();
        work(index);
      } catch (...) {
        const std::lock_guard lock(guard);
        next = count;
        if (index > failed_at) return;
        failed_at = index;
        failure = std::current_exception();
      }
    }
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < std::min<std::size_t>(thread_count(control), count)) helpers.emplace_back(drain);
  } catch (const std::exception&) {
    // Where no more may be started, those that there are do the work.
  }
  drain();
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace shieldline
