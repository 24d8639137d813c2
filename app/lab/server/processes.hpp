#pragma once

#include <atomic>
#include <functional>

namespace shieldline::lab {

/// Keeps `count` processes running `body`, and starts one anew if it ends. Once `stop` is raised it calls `wake`, sends
/// each a SIGTERM, which raises `stop` there too, and returns when all have gone.
void keep_running(std::size_t count, const std::function<void()>& body, const std::atomic<bool>& stop,
                  const std::function<void()>& wake);

}  // namespace shieldline::lab
