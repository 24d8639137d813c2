#include "formats/data/waveform_traces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/each_of.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

constexpr auto volt_units = std::to_array<Unit>({{"V"}, {"uV", -6}, {"mV", -3}, {"kV", 3}, {"MV", 6}});
const Dimension probe_voltage{"a voltage", "V", "", "1 V", false, volt_units};

constexpr auto rate_units = std::to_array<Unit>({{"Sa/s"},
                                                 {"kSa/s", 3},
                                                 {"MSa/s", 6},
                                                 {"GSa/s", 9},
                                                 {"S/s"},
                                                 {"kS/s", 3},
                                                 {"MS/s", 6},
                                                 {"GS/s", 9},
                                                 {"Hz"},
                                                 {"kHz", 3},
                                                 {"MHz", 6},
                                                 {"GHz", 9}});
const Dimension sample_rate{"a rate", "Sa/s", "", "1 GSa/s", false, rate_units};

std::optional<double> stated_step_s(std::string_view settings) {
  const std::optional<double> step_s =
      number_setting(settings,
                     {"sampleinterval", "samplinginterval", "sampleperiod", "samplingperiod", "timestep",
                      "timeincrement", "increment", "xincrement", "xincr", "xinc", "tinc", "dt", "deltat", "step",
                      "interval", "resolution", "hresolution", "signalresolution"},
                     dimension::duration);
  const std::optional<double> rate =
      number_setting(settings, {"samplerate", "samplingrate", "samplingfrequency", "fs"}, sample_rate);
  // Scopes state the unit of their display too, and then give the step in seconds all the same.
  const std::optional<Unit> unit = unit_in(
      parse_heading(first_setting(settings, {"horizontalunits", "xunit", "xunits", "timeunit"})), dimension::duration);
  if (step_s >= 0.1 && unit) return in_base_unit(step_s.value_or(0), *unit);
  return step_s > 0.0 ? step_s : rate > 0.0 ? std::optional(1 / rate.value_or(1)) : std::nullopt;
}

bool counts_samples(const Trace& trace) {
  if (!trace.values.empty() || unit_of(trace, dimension::duration) || !is_numeric(trace)) return false;
  if (is_among({"index", "sample", "samples", "sampleno", "samplenumber", "sequence", "count", "point", "no", "n"},
               trace.heading.name))
    return true;
  if (!apparent_unit(trace.heading).empty()) return has_stem(trace.heading, {"sample", "sequence", "point", "count"});
  const std::vector<double> values = numbers(trace);
  return values[0] == std::floor(values[0]) &&
         std::ranges::adjacent_find(values, [](double a, double b) { return b != a + 1; }) == values.end();
}

/// Puts times in the place of a count of samples, or before samples that have neither.
void supply_times(DataTable& table) {
  const std::optional<double> step_s = stated_step_s(table.preamble);
  const auto has_unit_of_time = [](const Trace& trace) {
    return is_time(trace) && (unit_of(trace, dimension::duration) || !counts_samples(trace));
  };
  if (!step_s || std::ranges::any_of(table.traces, has_unit_of_time)) return;
  const auto counts = std::ranges::find_if(table.traces, [&](const Trace& trace) {
    return (&trace == table.traces.data() || has_stem(trace.heading, {"sample", "index"})) && counts_samples(trace);
  });
  const bool counted = table.traces.size() > 1 && counts != table.traces.end();
  if (!counted && table.traces.size() > 1 && is_numeric(table.traces[0])) {
    const std::vector<double> first =
        apparent_unit(table.traces[0].heading).empty() ? numbers(table.traces[0]) : std::vector{1.0, 0.0};
    if (std::ranges::adjacent_find(first, std::greater_equal()) == first.end()) return;
  }
  const double start_s =
      number_setting(table.preamble, {"t0", "start", "starttime", "xstart", "xzero"}, dimension::duration).value_or(0);
  Trace times = sample_times(table, counted ? &*counts : nullptr, start_s, *step_s);
  if (counted) table.traces.erase(counts);
  table.traces.insert(table.traces.begin(), std::move(times));
}

/// Gives each heading with no unit the one that the lines above state for its channel.
void take_stated_units(DataTable& table) {
  const auto units_in = [&](const Names& keys) {
    std::vector<std::string_view> units;
    for (const std::string_view value : setting_in(table.preamble, keys)) {
      if (!mentions(lower(value), {"unit"})) units.push_back(value.substr(value.find(':') + 1));
    }
    return units;
  };
  auto of_time = units_in(
      {"horizontalunits", "horizontalunit", "xunit", "xunits", "xaxisunit", "xaxisunits", "timeunit", "timeunits"});
  auto of_channels =
      units_in({"verticalunits", "verticalunit", "yunit", "yunits", "yaxisunit", "yaxisunits", "unit", "units"});
  // As in "units: ns, kV/m".
  if (!of_channels.empty() && unit_in(parse_heading(of_channels[0]), dimension::duration)) {
    of_time = {of_channels[0]};
    of_channels.erase(of_channels.begin());
  }
  std::size_t channel = 0;
  for (Trace& trace : table.traces) {
    if (!is_numeric(trace)) continue;
    const bool is_axis = is_time(trace) || &trace == table.traces.data();
    const std::vector<std::string_view>& units = is_axis ? of_time : of_channels;
    const std::size_t index = is_axis ? 0 : channel++;
    if (units.empty() || !apparent_unit(trace.heading).empty() || !unit_in_cells(trace).empty() ||
        is_unit(trace.heading.body))
      continue;
    trace.heading = parse_heading(fmt::format("{} ({})", trace.heading.text, units[std::min(index, units.size() - 1)]));
  }
}

bool is_other_than_field(const Trace& trace) {
  const Heading& heading = trace.heading;
  if (has_stem(heading, {"db"}) || mentions(heading.body, {"/dt"})) return true;
  if (unit_of(trace, dimension::electric_field)) return false;
  const bool is_symbol =
      !heading.words.empty() && is_among({"h", "hx", "hy", "hz", "b", "bx", "by", "bz", "i"}, heading.words[0]);
  const std::string unit = lower(apparent_unit(heading));
  if (!unit.empty() && unit_of(trace, probe_voltage)) return false;
  return is_symbol || has_stem(heading, {"magnetic", "current", "hfield"}) || mentions(heading.body, {"#branch"}) ||
         is_among({"a", "ka", "ma", "a/m", "ka/m", "ma/m"}, unit);
}

struct WaveformChoice {
  const DataTable* table;
  const Trace* axis;
  const Trace* field;
};

std::vector<WaveformChoice> waveform_choices(const DataFile& file, bool on_cable) {
  std::vector<WaveformChoice> choices;
  for (const DataTable& table : file.tables) {
    std::vector<const Trace*> traces = numeric_traces(table);
    if (const Trace* times = main_axis(traces, is_time))
      std::stable_partition(traces.begin(), traces.end(), [&](const Trace* trace) { return trace == times; });
    for (std::size_t i = 1; i < traces.size(); ++i) {
      if (!is_time(*traces[i]) || traces.size() == 2) choices.push_back({&table, traces[0], traces[i]});
    }
  }
  if (choices.empty()) {
    refuse(file.origin, "",
           fmt::format("a waveform needs times and {}; for samples without times, add a line such as Sample "
                       "Interval,2e-9 above them",
                       on_cable ? "a voltage, as in time_s and source_v" : "a field, as in time_s and e_v_per_m"));
  }
  std::ranges::stable_sort(choices, {}, [](const WaveformChoice& choice) {
    // A column that never changes is a setting, or a component that is not there.
    return std::tuple(is_other_than_field(*choice.field), !choice.field->heading.name.starts_with("incident"),
                      is_constant(*choice.field), !unit_of(*choice.field, dimension::electric_field));
  });
  return choices;
}

std::vector<double> times_of(const Trace& axis, Warnings& warnings, bool on_cable) {
  if (is_frequency(axis))
    refuse(axis.file->origin, name_of(axis), "these are frequencies, and a waveform runs over time");
  if (row_count(axis) > 2 && counts_samples(axis)) {
    refuse(axis.file->origin, name_of(axis),
           fmt::format("it has no unit and only counts, and no line above it gives the step; add one such as Sample "
                       "Interval,2e-9, or name the unit, as in --columns time_ns,{}",
                       on_cable ? "source_v" : "e_v_per_m"));
  }
  std::vector<double> times_s = numbers(axis, dimension::duration);
  if (!unit_of(axis, dimension::duration) && std::ranges::max(times_s) >= 0.1) {
    warnings.add(describe(axis.file->origin) +
                 ": its times have no unit, and are taken as seconds; if they are not, head them as in time_ns, or "
                 "name them with --columns");
  }
  return times_s;
}

std::vector<double> field_of(Trace trace, Warnings& warnings, bool on_cable) {
  const Place& origin = trace.file->origin;
  if (is_other_than_field(trace)) {
    refuse(origin, name_of(trace),
           on_cable
               ? "a cable's source is a voltage. To take only this shape, name it source_v with --columns and give the "
                 "peak with --amplitude"
               : "a waveform is E in V/m; for a magnetic field, give 376.73 times H. To take only its shape, name it "
                 "e_v_per_m with --columns and give the peak with --amplitude");
  }
  const auto note_scale = [&](std::string_view one) {
    warnings.note(fmt::format("{}: {} is no {}, so {} is taken as 1 {}; --amplitude sets the peak", describe(origin),
                              name_of(trace), on_cable ? "voltage" : "field strength", one, on_cable ? "V" : "V/m"));
  };
  if (unit_of(trace, dimension::electric_field)) {
    if (on_cable) note_scale("1 V/m");
    return numbers(trace, dimension::electric_field);
  }
  const std::string unit = apparent_unit(trace.heading);
  const bool in_volts = unit_of(trace, probe_voltage).has_value();
  // A scope that writes in capitals means millivolts.
  if (in_volts && std::ranges::count(trace.heading.words, "MV") > 0)
    refuse(
        origin, name_of(trace),
        fmt::format("MV is ambiguous; write mV for millivolts, or give megavolts {}", on_cable ? "in kV" : "as MV/m"));
  // A solver's port signal is in the root of a watt.
  if (!in_volts && !is_among({"a.u.", "au", "arb.", "arb.units", "arb.u.", "normalized"}, unit) &&
      !mentions(trace.heading.body, {"W^(1/2)", "sqrt(W)"}))
    return numbers(trace, dimension::electric_field);
  if (!in_volts || !on_cable) note_scale(in_volts ? "1 V" : "1");
  return in_volts ? numbers(trace, probe_voltage) : numbers(trace);
}

/// A scope may have times before and after those that it has samples for.
void drop_empty_ends(Trace& axis, Trace& field, Warnings& warnings) {
  const auto is_filled = [](std::string_view cell) { return !cell.empty(); };
  const std::ptrdiff_t first = std::ranges::find_if(field.cells, is_filled) - field.cells.begin();
  const std::ptrdiff_t end = field.cells.rend() - std::find_if(field.cells.rbegin(), field.cells.rend(), is_filled);
  if (end - first == std::ssize(field.cells) || first >= end || !axis.values.empty()) return;
  warnings.add(fmt::format("{}: {} rows at its ends have no sample, and are left out", describe(field.file->origin),
                           std::ssize(field.cells) - (end - first)));
  for (Trace* trace : {&axis, &field}) trace->cells = {trace->cells.begin() + first, trace->cells.begin() + end};
}

}  // namespace

WaveformSamples waveform_samples(DataFile file, const Selection& selection, Warnings& warnings, bool on_cable) {
  std::ranges::for_each(file.tables, supply_times);
  std::ranges::for_each(file.tables, take_stated_units);
  if (!selection.columns.empty()) name_columns(file, selection.columns);
  warnings.add(file.warnings);
  const std::vector<WaveformChoice> choices = waveform_choices(file, on_cable);
  const auto labels = each_of(choices, [](const WaveformChoice& each) { return label_of(*each.table, *each.field); });
  const WaveformChoice& choice =
      choices[choose_trace(labels, selection, file.origin,
                           "choose another with --trace, or with --columns, as in time,skip,field", warnings)];
  Trace axis = *choice.axis;
  Trace field = *choice.field;
  drop_empty_ends(axis, field, warnings);
  std::vector<double> times_s = times_of(axis, warnings, on_cable);
  return {std::move(axis), std::move(times_s), field_of(std::move(field), warnings, on_cable)};
}

}  // namespace shieldline
