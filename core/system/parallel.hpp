#pragma once

#include <algorithm>
#include <vector>

#include <shieldline/core/control.hpp>

namespace shieldline {

/// Throws Interrupted if the caller has asked for that.
void heed_stop(const Control& control);

[[nodiscard]] unsigned thread_count(const Control& control);

/// Calls `work` with each index below `count`, on several threads. If any throw, it throws as the lowest index did,
/// so that not even an error depends on the number of threads.
void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& work);

/// Gives `take` the result of `make` for each index, in order, while only `window` of them are held at once.
template <class Make, class Take>
void parallel_in_order(std::size_t count, std::size_t window, const Control& control, Make make, Take take) {
  for (std::size_t first = 0; first < count; first += window) {
    std::vector<decltype(make(first))> made(std::min(window, count - first));
    parallel_for(made.size(), control, [&](std::size_t i) { made[i] = make(first + i); });
    for (auto& result : made) take(result);
    if (control.progress) control.progress(static_cast<double>(first + made.size()) / static_cast<double>(count));
  }
}

}  // namespace shieldline
