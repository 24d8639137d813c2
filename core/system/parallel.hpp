#pragma once

#include <algorithm>
#include <mutex>
#include <vector>

#include <shieldline/core/control.hpp>

#include "core/system/stop.hpp"

namespace shieldline {

[[nodiscard]] unsigned thread_count(const Control& control);

/// Calls `work` with each index below `count`, on several threads. If any throw, it throws as the lowest index did,
/// so that not even an error depends on the number of threads. `heed_stop` answers to `control` within `work`.
void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& work);

/// Gives `take` the result of `make` for each index, in order, while only `window` of them are held at once.
template <class Make, class Take>
void parallel_in_order(std::size_t count, std::size_t window, const Control& control, Make make, Take take) {
  const StopScope scope(control);
  // One thread takes each result while it is still in the cache.
  if (control.threads == 1) window = 1;
  std::mutex guard;
  std::size_t done = 0;
  for (std::size_t first = 0; first < count; first += window) {
    std::vector<decltype(make(first))> made(std::min(window, count - first));
    parallel_for(made.size(), control, [&](std::size_t i) {
      made[i] = make(first + i);
      if (!control.progress) return;
      const std::lock_guard lock(guard);
      control.progress(static_cast<double>(++done) / static_cast<double>(count));
    });
    for (auto& result : made) {
      heed_stop();
      take(result);
    }
  }
}

}  // namespace shieldline
