#pragma once

#include <shieldline/models/detail/pulse.hpp>
#include <shieldline/models/detail/reading/keys.hpp>

namespace shieldline::detail {

/// Reads the [pulse] of a case. A lightning stroke is as far away as the [source], unless it says otherwise.
[[nodiscard]] Recipe<Pulse> read_pulse(const Node& root, Reading& reading);

}  // namespace shieldline::detail
