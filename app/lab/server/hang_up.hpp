#pragma once

#include <atomic>

namespace shieldline::lab {

/// A flag that is raised once the client at this port closes its connection. A process watches one at a time.
[[nodiscard]] const std::atomic<bool>& watch_for_hang_up(int remote_port);

}  // namespace shieldline::lab
