#pragma once

#include "core/documents/document.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

/// Reads decoded text as Touchstone or as a table, by what it holds. `columns`, if given, are a table's headings.
[[nodiscard]] MeasuredData read_measurement(std::string text, const Place& origin,
                                            const std::vector<std::string>& columns);

}  // namespace shieldline
