#include "formats/data/waveform_table.hpp"

#include <fmt/format.h>

#include "formats/data/waveform_traces.hpp"
#include "models/waveforms/pulse.hpp"

namespace shieldline {
namespace {

/// Beside "name.Wfm.csv", which holds nothing but samples, a Rohde & Schwarz scope saves their step in "name.csv".
std::string settings_beside(const Node& file) {
  constexpr std::string_view ending = ".wfm.csv";
  if (!lower(file.text).ends_with(ending)) return "";
  Node other = file;
  other.text.erase(other.text.size() - ending.size(), ending.size() - std::string_view(".csv").size());
  return has_file(other) ? file_at(other, data_limit).text : "";
}

WaveformSamples samples_of(const Keys& keys, bool on_cable) {
  Selection selection{.trace = keys.has("trace") ? text_or_number(keys.required("trace")) : ""};
  for (const Node* names : keys.items("columns")) {
    for (const std::string_view name : split(read_text(*names), ',')) selection.columns.emplace_back(name);
  }
  DataFile file = read_data_file(file_at(keys.required("file"), data_limit), selection);
  const std::string settings = settings_beside(keys.required("file"));
  if (!settings.empty()) file.tables[0].preamble = settings;
  return waveform_samples(std::move(file), selection, keys.reading().warnings, on_cable);
}

}  // namespace

Waveform read_waveform(const Keys& keys, bool on_cable) {
  Warnings& warnings = keys.reading().warnings;
  const WaveformSamples samples = samples_of(keys, on_cable);
  const Place& origin = samples.axis.file->origin;
  const std::vector<double>& times_s = samples.times_s;
  const std::vector<double>& values = samples.values_v_per_m;
  const std::vector<std::size_t> rows = rising_rows(samples.axis, times_s, {&values}, "time");
  if (rows.size() < 2) refuse(origin, "", "a waveform needs two rows at least");
  // A field cannot jump, so it rises from nothing over one of its own steps.
  const double step_s = times_s[rows[1]] - times_s[rows[0]];
  const double start_s = std::min(0.0, times_s[rows[0]] - (values[rows[0]] != 0 ? step_s : 0));
  if (start_s < 0)
    warnings.add(fmt::format("{}: it is delayed by {}, so that it starts from nothing at time 0", describe(origin),
                             with_unit(-start_s, "s")));
  Waveform waveform{{0}, {0}};
  const auto add = [&](double time_s, double value) {
    if (time_s - start_s <= waveform.times_s.back()) return;
    waveform.times_s.push_back(time_s - start_s);
    waveform.values.push_back(value);
  };
  add(times_s[rows[0]] - step_s, 0);
  for (const std::size_t row : rows) add(times_s[row], values[row]);
  if (!contains(time_range, waveform.times_s.back()) || !contains({1e-30, 1e30}, peak_size(waveform))) {
    refuse(origin, "", "it is all zero, or its size is beyond any real pulse; check the units in its headings");
  }
  // What is left at the end of a record is noise, unless it is a step.
  if (std::abs(waveform.values.back()) < 0.1 * peak_size(waveform)) add(times_s[rows.back()] + step_s, 0);
  return thinned(waveform, 1e-6);
}

}  // namespace shieldline
