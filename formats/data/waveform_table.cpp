#include "formats/data/waveform_table.hpp"

#include <fmt/core.h>

#include "formats/data/data_table.hpp"
#include "models/waveforms/pulse.hpp"

namespace shieldline {

Waveform read_waveform(const Node& file, Warnings& warnings) {
  const DataTable table = data_table_at(file);
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < table.headings().size(); ++i) {
    if (table.is_numeric(i) && !table.is_index(i)) columns.push_back(i);
  }
  const auto is_time = [&](std::size_t i) {
    return table.headings()[i].name.starts_with("time") || table.unit_of(i, dimension::duration);
  };
  std::stable_partition(columns.begin(), columns.end(), is_time);
  const auto incident =
      std::ranges::find_if(columns, [&](std::size_t i) { return table.headings()[i].name.starts_with("incident"); });
  if (incident != columns.end()) columns = {columns[0], *incident};
  if (columns.size() != 2)
    refuse(table.origin(), "", "a waveform is two columns, as in time_s and e_v_per_m; remove the others");

  const std::string& of_field = table.headings()[columns[1]].name;
  if (!table.unit_of(columns[1], dimension::electric_field) &&
      (of_field.ends_with("aperm") || of_field.find("db") != std::string::npos ||
       index_of({"A", "kA", "A/m", "kA/m"}, table.headings()[columns[1]].unit) < 4)) {
    refuse(table.origin(), table.name_of(columns[1]),
           "a waveform is E in V/m; for a magnetic field, give 376.73 times H");
  }
  const std::vector<double> times_s = table.numbers(columns[0], dimension::duration);
  const std::vector<double> values = table.numbers(columns[1], dimension::electric_field);
  const std::vector<std::size_t> rows = rising_rows(table, times_s, {&values}, "time");
  if (rows.size() < 2) refuse(table.origin(), "", "a waveform needs two rows at least");
  if (!table.unit_of(columns[0], dimension::duration) && times_s[rows.back()] >= 0.1) {
    warnings.add(describe(table.origin()) +
                 ": its times have no unit, and are taken as seconds; if they are not, head them as in time_ns");
  }
  // A field cannot jump, so it rises from nothing over one of its own steps.
  const double step_s = times_s[rows[1]] - times_s[rows[0]];
  const double start_s = std::min(0.0, times_s[rows[0]] - (values[rows[0]] != 0 ? step_s : 0));
  if (start_s < 0)
    warnings.add(fmt::format("{}: it is delayed by {}, so that it starts from nothing at time 0",
                             describe(table.origin()), with_unit(-start_s, "s")));
  Waveform waveform{{0}, {0}};
  const auto add = [&](double time_s, double value) {
    if (time_s - start_s <= waveform.times_s.back()) return;
    waveform.times_s.push_back(time_s - start_s);
    waveform.values.push_back(value);
  };
  add(times_s[rows[0]] - step_s, 0);
  for (const std::size_t row : rows) add(times_s[row], values[row]);
  if (!contains(time_range, waveform.times_s.back()) || !contains({1e-30, 1e30}, peak_size(waveform))) {
    refuse(table.origin(), "", "it is all zero, or its size is beyond any real pulse; check the units in its headings");
  }
  // What is left at the end of a record is noise, unless it is a step.
  if (std::abs(waveform.values.back()) < 0.1 * peak_size(waveform)) add(times_s[rows.back()] + step_s, 0);
  return thinned(waveform, 1e-6);
}

}  // namespace shieldline
