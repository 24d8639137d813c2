#pragma once

#include "core/warnings.hpp"
#include "formats/data/data_table.hpp"
#include "models/materials/table.hpp"

namespace shieldline {

/// Finds eps and mu among the columns by their headings. The loss may have either sign, or be a loss tangent or a
/// conductivity.
[[nodiscard]] MeasuredMaterial read_material_table(const DataTable& table, Warnings& warnings);

/// Whether the heading is that of a frequency.
[[nodiscard]] bool is_frequency_column(const DataTable& table, std::size_t column);

/// A column of frequencies. With no unit they are in hertz, unless that is so unlikely that it is refused.
[[nodiscard]] std::vector<double> frequencies_in(const DataTable& table, std::size_t column);

}  // namespace shieldline
