#pragma once

#include "formats/data/data_file.hpp"
#include "models/materials/table.hpp"

namespace shieldline {

/// Finds eps and mu among the columns by their headings. The loss may have either sign, or be a loss tangent or a
/// conductivity.
[[nodiscard]] MeasuredMaterial read_material_table(const DataFile& file, const Selection& selection,
                                                   Warnings& warnings);

}  // namespace shieldline
