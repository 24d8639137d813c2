#include "formats/data/measurement/advice.hpp"

#include <fmt/format.h>

#include "formats/data/axes.hpp"

namespace shieldline {

void refuse_columns(const DataTable& table, const std::string& doubt) {
  const std::size_t count = table.traces.size();
  std::string example;
  for (std::size_t i = 0; i < std::min<std::size_t>(count, 12); ++i) {
    const Trace& trace = table.traces[i];
    const bool has_unit = is_frequency(trace) && unit_of(trace, dimension::frequency);
    example += (i > 0 ? "," : "") + std::string(has_unit ? "frequency" : is_frequency(trace) ? "frequency_hz" : "NAME");
  }
  const Place above = place_of(*table.traces[0].file, table.preamble.substr(table.preamble.size()));
  throw UnclearTable(fmt::format(
      "{}: {}; name its {} columns in order, as in --columns {}{}. A NAME is frequency_hz or frequency_mhz; "
      "for what goes through se_db, s21_db, s21_mag or transmittance; for what comes back s11_db, "
      "return_loss_db, s11_mag or reflectance; level_dbm or reference_dbm; or skip",
      describe(has_headings(table) && !table.preamble.empty() ? above : origin_of(table)), doubt, count, example,
      count > 12 ? ",..." : ""));
}

}  // namespace shieldline
