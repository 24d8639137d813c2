#include "formats/data/reflectivity_table.hpp"

#include "core/each_of.hpp"
#include "core/units/range.hpp"
#include "formats/data/material_table.hpp"

namespace shieldline {

Lining read_reflectivity(const Node& file) {
  const DataTable table = data_table_at(file);
  const std::size_t first = table.is_index(0) ? 1 : 0;
  if (table.headings().size() != first + 2)
    refuse(table.origin(), "", "a reflectivity table is two columns, the frequency and the reflection in dB");
  const std::size_t axis = is_frequency_column(table, first + 1) ? first + 1 : first;
  const std::vector<double> frequencies_hz = frequencies_in(table, axis);
  const std::vector<double> levels_db = table.numbers(2 * first + 1 - axis, dimension::level);
  const bool says_db = table.unit_of(2 * first + 1 - axis, dimension::level) ||
                       table.headings()[2 * first + 1 - axis].name.ends_with("db");
  if (!says_db && std::ranges::min(levels_db) >= 0 && std::ranges::max(levels_db) <= 1) {
    refuse(table.origin(), "",
           "these look like reflection coefficients; give 20 log10 of them, and head the column reflectivity_db");
  }
  const std::vector<std::size_t> rows = rising_rows(table, frequencies_hz, {&levels_db}, "frequency");
  // Data sheets give it with either sign.
  const double sign = -std::ranges::min(levels_db) >= std::ranges::max(levels_db) ? 1 : -1;
  return {{},
          each_of(rows, [&](std::size_t row) { return std::max(frequencies_hz[row], frequency_range.low); }),
          each_of(rows, [&](std::size_t row) { return sign * levels_db[row]; })};
}

}  // namespace shieldline
