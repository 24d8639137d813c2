#pragma once

#include "core/documents/document.hpp"
#include "core/warnings.hpp"
#include "models/waveforms/waveform.hpp"

namespace shieldline {

/// Reads the two columns, time and field, of the file whose name is at `file`.
[[nodiscard]] Waveform read_waveform(const Node& file, Warnings& warnings);

}  // namespace shieldline
