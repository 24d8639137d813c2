#pragma once

#include "core/documents/keys.hpp"
#include "models/waveforms/pulse.hpp"

namespace shieldline {

/// Reads the [pulse] of a case. A lightning stroke is as far away as the [source], unless it says otherwise.
[[nodiscard]] Recipe<Pulse> read_pulse(const Keys& root);

}  // namespace shieldline
