#pragma once

#include "app/commands/commands.hpp"

namespace shieldline::lab {

/// Runs `shieldline lab`: serves the page until it is stopped.
[[nodiscard]] Answer serve(const Request& invocation);

}  // namespace shieldline::lab
