#include "formats/data/reflectivity_table.hpp"

#include "core/each_of.hpp"
#include "core/units/range.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/measurement/meaning.hpp"
#include "formats/data/measurement/read_measurement.hpp"

namespace shieldline {
namespace {

bool names_a_reflection(const Trace& trace) {
  if (is_frequency(trace) || !is_numeric(trace)) return false;
  const TraceMeaning meaning = meaning_of(trace, {});
  return (meaning.subject == TraceMeaning::Subject::parameter ||
          meaning.subject == TraceMeaning::Subject::reflection) &&
         meaning.part != TraceMeaning::Part::unclear;
}

/// Two columns, whatever the second is called.
Lining plain_reflectivity(const DataTable& table, Warnings& warnings) {
  std::vector<const Trace*> traces = numeric_traces(table);
  if (traces.size() != 2)
    refuse(origin_of(table), "",
           "a reflectivity table is two columns, the frequency and the reflection in dB; or head that one "
           "reflectivity_db");
  if (is_frequency(*traces[1])) std::swap(traces[0], traces[1]);
  const Heading& heading = traces[1]->heading;
  const std::vector<double> frequencies_hz = frequencies_in(table, *traces[0], warnings);
  const std::vector<double> levels_db = numbers(*traces[1], dimension::level);
  const bool says_db = unit_of(*traces[1], dimension::level) || heading.name.ends_with("db");
  if (!says_db && (has_stem(heading, {"lin", "ratio", "coeff"}) || is_unit(apparent_unit(heading)) ||
                   (std::ranges::min(levels_db) >= 0 && std::ranges::max(levels_db) <= 1))) {
    refuse(origin_of(table), name_of(*traces[1]),
           "these look like reflection coefficients; head them s11_mag if they are of fields, reflectance if of "
           "powers, or reflectivity_db");
  }
  const std::vector<std::size_t> rows = rising_rows(*traces[0], frequencies_hz, {&levels_db}, "frequency");
  return {{}, at_rows(frequencies_hz, rows), at_rows(levels_db, rows)};
}

Lining measured_reflectivity(DataFile file, Warnings& warnings) {
  const MeasuredData data = read_measurement(std::move(file), {});
  const std::vector<double>& levels_db = data.s11.db.empty() ? data.s22.db : data.s11.db;
  if (levels_db.empty() || data.over_angle)
    refuse_data(data, "it holds no reflection over frequency; head that column reflectivity_db");
  // No flag can choose among a lining's traces.
  for (const std::string& note : data.warnings.notes())
    warnings.note(note.substr(0, note.rfind("; ")) + "; to take another, save it alone");
  for (const std::string& warning : data.warnings.messages()) warnings.add(warning);
  return {{}, data.xs, each_of(levels_db, [](double db) { return std::max(db, -300.0); })};
}

}  // namespace

Lining read_reflectivity(const Node& name, Warnings& warnings) {
  DataFile file = read_data_file(file_at(name, data_limit));
  const bool is_named = std::ranges::any_of(
      file.tables, [](const DataTable& table) { return std::ranges::any_of(table.traces, names_a_reflection); });
  Lining lining =
      is_named ? measured_reflectivity(std::move(file), warnings) : plain_reflectivity(file.tables[0], warnings);
  for (double& hz : lining.frequencies_hz) hz = std::max(hz, frequency_range.low);
  // Data sheets give it with either sign.
  std::vector<double>& levels_db = lining.reflectivity_db;
  if (-std::ranges::min(levels_db) < std::ranges::max(levels_db))
    std::ranges::transform(levels_db, levels_db.begin(), std::negate());
  return lining;
}

}  // namespace shieldline
