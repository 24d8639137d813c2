#pragma once

#include "app/commands/commands.hpp"

namespace shieldline::lab {

/// `shieldline lab`, which serves the page until it is stopped.
[[nodiscard]] Command command();

}  // namespace shieldline::lab
