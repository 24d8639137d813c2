#pragma once

#include <filesystem>

#include <shieldline/studies/measurements.hpp>

namespace shieldline {

/// Reads a Touchstone file, an analyser's table or a receiver's trace. `columns` replaces a table's own headings, as
/// in {"frequency_mhz", "level_dbm", "skip"}. Throws InputError, with the line, for a file that is damaged or unclear.
[[nodiscard]] Measurement load_measurement(const std::filesystem::path& path,
                                           const std::vector<std::string>& columns = {});

}  // namespace shieldline
