#include "formats/data/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "core/units/range.hpp"
#include "formats/data/page.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

std::optional<Unit> unit_spelt(std::string_view word, const Dimension& dimension) {
  const auto found =
      std::ranges::find(dimension.units, lower(word), [](const Unit& unit) { return lower(unit.symbol); });
  return found == dimension.units.end() ? std::nullopt : std::optional(*found);
}

/// The unit with which a line such as "Start,30,MHz" gives one of a column's two ends.
Unit unit_of_ends(const DataTable& table, const Trace& axis, const Dimension& dimension) {
  const auto is_at = [](std::string_view cell, double number) {
    return parse_cell(cell, DecimalMark::unknown).value_or(CellValue()).number == number;
  };
  for (const std::string_view line : split(table.preamble, '\n')) {
    const std::size_t first = line.find_first_of("123456789");
    if (axis.cells.empty() || !mentions(lower(line), {"start", "stop"}) || first == std::string_view::npos) continue;
    std::string rest(line.substr(first));
    std::erase_if(rest, [](char c) { return std::string_view(",;\t \"").find(c) != std::string_view::npos; });
    const CellValue value = parse_cell(rest, DecimalMark::point).value_or(CellValue());
    if (!is_at(axis.cells.front(), value.number) && !is_at(axis.cells.back(), value.number)) continue;
    if (const std::optional<Unit> unit = unit_spelt(value.unit, dimension)) return *unit;
  }
  return {};
}

bool is_axis_of(const Trace& trace, const Dimension& dimension, bool (*names)(const Heading&)) {
  try {
    return names(trace.heading) || (!unit_in_cells(trace).empty() && unit_of(trace, dimension));
  } catch (const InputError& error) {
    refuse(trace.file->origin, name_of(trace), error.what());
  }
}

/// Of curves side by side, one may end before the others.
void drop_empty_rows_at_end(DataTable& table) {
  const auto ends_empty = [](const Trace& trace) {
    return trace.values.empty() && trace.cells.size() > 1 && trace.cells.back().empty();
  };
  while (std::ranges::all_of(table.traces, ends_empty)) {
    for (Trace& trace : table.traces) trace.cells.pop_back();
  }
}

}  // namespace

bool is_frequency(const Trace& trace) { return is_axis_of(trace, dimension::frequency, names_frequency); }
bool is_time(const Trace& trace) { return is_axis_of(trace, dimension::duration, names_time); }

bool is_plain_axis(const Trace& trace) {
  return std::ranges::all_of(trace.heading.words, [](const std::string& word) {
    return is_among({"f", "freq", "frequency", "frequencies", "stimulus", "x", "t", "time"}, word) || is_unit(word) ||
           is_digit(word[0]);
  });
}

const Trace* main_axis(const std::vector<const Trace*>& traces, bool (*is_axis)(const Trace&)) {
  const auto rank = [&](const Trace* trace) {
    const bool is_named = trace->heading.name.starts_with("freq") || trace->heading.name.starts_with("time");
    return std::tuple(!is_axis(*trace), !is_plain_axis(*trace), is_constant(*trace), !is_named);
  };
  const auto best = std::ranges::min_element(traces, {}, rank);
  return best != traces.end() && is_axis(**best) ? *best : nullptr;
}

Unit stated_axis_unit(const DataTable& table, const Trace& axis, const Dimension& dimension) {
  Unit stated = unit_of_ends(table, axis, dimension);
  for (const std::string& word : stated_units(table.preamble)) stated = unit_spelt(word, dimension).value_or(stated);
  return stated;
}

std::vector<double> frequencies_in(const DataTable& table, const Trace& axis, Warnings& warnings) {
  if (has_stem(axis.heading, {"norm", "angular", "offset"}))
    refuse(origin_of(table), name_of(axis), "these are not the frequencies themselves; give those, in Hz");
  const Unit stated = stated_axis_unit(table, axis, dimension::frequency);
  std::vector<double> frequencies_hz = numbers(axis, dimension::frequency, stated);
  for (std::size_t row = 0; row < frequencies_hz.size(); ++row) {
    if (frequencies_hz[row] == 0 || contains(frequency_range, frequencies_hz[row])) continue;
    refuse(place_of(axis, row), name_of(axis), range_complaint(frequencies_hz[row], frequency_range, "Hz"));
  }
  if (!stated.symbol.empty() || unit_of(axis, dimension::frequency)) return frequencies_hz;
  const double highest = std::ranges::max(frequencies_hz);
  if (highest < 1000) {
    refuse(origin_of(table), name_of(axis),
           "it has no unit, and its values are too low to be taken for Hz; head it Frequency (GHz), or the like");
  }
  if (highest < 1e5) {
    warnings.add(
        fmt::format("{}: its frequencies have no unit, and are taken as Hz; if they are not, head them Frequency "
                    "(MHz), or the like",
                    describe(origin_of(table))));
  }
  return frequencies_hz;
}

Trace sample_times(const DataTable& table, const Trace* counts, double start_s, double step_s) {
  const Trace& first = table.traces.front();
  Trace times{parse_heading("time (s)"), first.cells, std::vector<double>(row_count(table)), first.mark, first.file};
  const std::vector<double> counted = counts != nullptr ? numbers(*counts) : std::vector<double>();
  for (std::size_t row = 0; row < times.values.size(); ++row)
    times.values[row] = start_s + step_s * (counted.empty() ? static_cast<double>(row) : counted[row] - counted[0]);
  return times;
}

std::vector<DataTable> split_at_axes(DataTable table) {
  std::vector<DataTable> parts;
  const std::vector<const Trace*> traces = each_of(table.traces, [](const Trace& trace) { return &trace; });
  const auto is_axis = main_axis(traces, is_frequency) != nullptr ? is_frequency : is_time;
  const Trace* first = main_axis(traces, is_axis);
  const Trace* last = first;
  std::vector<bool> starts;
  for (const Trace* trace : traces) {
    const bool again = first != nullptr && trace > first && trace != traces.back() && is_axis(*trace) &&
                       (is_plain_axis(*trace) || !is_constant(*trace));
    // The same axis in a second unit stands right beside the first, and starts no curve.
    starts.push_back(starts.empty() || (again && trace != last + 1));
    if (again) last = trace;
  }
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (starts[i]) parts.push_back({{}, table.title, table.preamble, table.stated_rows});
    parts.back().traces.push_back(std::move(table.traces[i]));
  }
  std::ranges::for_each(parts, drop_empty_rows_at_end);
  return parts;
}

std::vector<DataTable> split_into_runs(const DataTable& table, const std::vector<std::size_t>& swept) {
  std::map<std::vector<std::string_view>, std::size_t> known;
  std::vector<std::vector<std::size_t>> runs;
  for (std::size_t row = 0; row < row_count(table); ++row) {
    heed_stop();
    const auto [run, is_new] =
        known.try_emplace(each_of(swept, [&](std::size_t i) { return table.traces[i].cells[row]; }), runs.size());
    if (is_new) runs.emplace_back();
    if (runs.size() > max_tables)
      refuse(place_of(table.traces[0], row), "", fmt::format("a file may have {} runs at most", max_tables));
    runs[run->second].push_back(row);
  }
  return each_of(runs, [&](const std::vector<std::size_t>& rows) {
    DataTable run{.title = table.title, .preamble = table.preamble};
    for (std::size_t i = 0; i < table.traces.size(); ++i) {
      const Trace& all = table.traces[i];
      if (std::ranges::count(swept, i) > 0) {
        run.title += fmt::format("{}{} = {}", run.title.empty() ? "" : ", ", all.heading.text, all.cells[rows[0]]);
        continue;
      }
      run.traces.push_back({all.heading, at_rows(all.cells, rows), at_rows(all.values, rows), all.mark, all.file});
    }
    return run;
  });
}

}  // namespace shieldline
