#pragma once

#include <shieldline/app/detail/commands.hpp>

namespace shieldline::lab {

/// `shieldline lab`, which serves the page until it is stopped.
[[nodiscard]] detail::Command command();

}  // namespace shieldline::lab
