#pragma once

#include <shieldline/models/detail/reading/document.hpp>
#include <shieldline/studies/detail/measurements/measured.hpp>

namespace shieldline::detail {

/// Reads decoded text as Touchstone or as a table, by what it holds. `columns`, if given, are a table's headings.
[[nodiscard]] MeasuredModel read_measurement(std::string text, const Place& origin,
                                             const std::vector<std::string>& columns);

}  // namespace shieldline::detail
