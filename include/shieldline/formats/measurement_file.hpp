#pragma once

#include <filesystem>

#include <shieldline/studies/measurements.hpp>

namespace shieldline {

/// Which part of a file is wanted, if it has several.
struct TraceChoice {
  /// The number of a trace, or part of its name.
  std::string trace;
  /// The port in front of the wall and the one behind it, as in {"1", "3"}; or with a mode, as in {"1:2", "2:2"}.
  std::vector<std::string> ports;
};

/// Reads an analyser's, a receiver's or a field solver's file, or a workbook. `columns` replaces a table's own
/// headings, as in {"frequency_mhz", "level_dbm", "skip"}. Throws InputError, with the line, for a file that is damaged
/// or unclear.
[[nodiscard]] Measurement load_measurement(const std::filesystem::path& path,
                                           const std::vector<std::string>& columns = {},
                                           const TraceChoice& choice = {});

}  // namespace shieldline
