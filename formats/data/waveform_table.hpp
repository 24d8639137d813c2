#pragma once

#include "core/documents/keys.hpp"
#include "models/waveforms/waveform.hpp"

namespace shieldline {

/// Reads the time and the field from the `file` that the keys name, by their `columns` and `trace` if they have any.
[[nodiscard]] Waveform read_waveform(const Keys& keys, bool on_cable);

}  // namespace shieldline
