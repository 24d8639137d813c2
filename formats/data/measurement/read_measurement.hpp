#pragma once

#include "formats/data/data_file.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

/// The S-parameters or the levels among a file's traces. Throws InputError if it is not clear what those are.
[[nodiscard]] MeasuredData read_measurement(DataFile file, const Selection& selection);

}  // namespace shieldline
