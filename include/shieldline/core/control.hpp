#pragma once

#include <atomic>
#include <functional>

namespace shieldline {

/// How a study runs. Nothing here changes its results.
struct Control {
  /// 0 means one per core.
  unsigned threads = 0;
  /// Set it from any thread, or a signal handler, to end the study early.
  const std::atomic<bool>* stop = nullptr;
  /// Told the fraction done, by one thread at a time.
  std::function<void(double)> progress;
};

}  // namespace shieldline
