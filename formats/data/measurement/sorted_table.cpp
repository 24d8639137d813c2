#include "formats/data/measurement/sorted_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/data/axes.hpp"
#include "formats/data/measurement/advice.hpp"
#include "formats/data/measurement/parameter_name.hpp"

namespace shieldline {
namespace {

/// By its heading, or else the one that only rises, or only falls.
void find_axis(SortedTable& sorted, const std::vector<const Trace*>& traces) {
  const Trace* frequency = main_axis(traces, is_frequency);
  const auto angle = std::ranges::find_if(traces, [](const Trace* trace) {
    return mentions(trace->heading.name, {"angle", "azimuth", "theta", "phi", "deg"}) && !is_constant(*trace) &&
           !find_parameter(trace->heading.body) && !has_word(trace->heading, {"phase"});
  });
  sorted.over_angle = angle != traces.end() && (frequency == nullptr || is_constant(*frequency));
  if (sorted.over_angle || frequency != nullptr) {
    sorted.axis = sorted.over_angle ? *angle : frequency;
    return;
  }
  std::vector<const Trace*> steady;
  for (const Trace* trace : traces) {
    if (trace == traces[0] && is_time(*trace) && is_plain_axis(*trace) && unit_of(*trace, dimension::duration))
      throw UnclearTable(describe(origin_of(*sorted.table)) + ": " + name_of(*trace) +
                         " holds times; a waveform is for `shieldline pulse --waveform`");
    if (!unit_in_cells(*trace).empty() || is_unit(apparent_unit(trace->heading))) continue;
    const std::vector<double> values = numbers(*trace, dimension::level);
    const bool has_unit =
        trace == traces[0] && !stated_axis_unit(*sorted.table, *trace, dimension::frequency).symbol.empty();
    if ((has_unit || std::ranges::max(values) >= 1000) &&
        (std::ranges::is_sorted(values) || std::ranges::is_sorted(values, std::greater())))
      steady.push_back(trace);
  }
  if (steady.size() != 1)
    refuse_columns(*sorted.table, "it is not clear which column is the frequency, or in what unit");
  sorted.axis = steady[0];
}

/// The same frequency may end one segment and start the next, but a sweep has them all again, or goes back.
bool comes_round_again(const SortedTable& sorted) {
  std::vector<double> points = numbers(*sorted.axis, sorted.over_angle ? dimension::angle : dimension::frequency);
  const bool goes_back = !std::ranges::is_sorted(points) && !std::ranges::is_sorted(points, std::greater());
  std::ranges::sort(points);
  const std::size_t repeats = points.end() - std::unique(points.begin(), points.end());
  return repeats > 0 && (goes_back || 3 * repeats >= points.size());
}

/// The columns before the results, or else those after them, which say which run of a sweep each row is of.
std::vector<std::size_t> swept_columns(const SortedTable& sorted) {
  const auto is_result = [&](const Trace* trace) {
    const auto found = std::ranges::find(sorted.traces, trace, &MeasuredTrace::trace);
    return found != sorted.traces.end() &&
           (found->meaning.subject < TraceMeaning::Subject::level || level_unit_in(trace->heading));
  };
  const bool has_result = std::ranges::any_of(sorted.traces, is_result, &MeasuredTrace::trace);
  std::vector<std::size_t> swept;
  for (const Trace& trace : sorted.table->traces) {
    const bool ends_them = has_result ? is_result(&trace) : &trace == sorted.traces.back().trace;
    if (ends_them && !swept.empty()) break;
    if (ends_them || &trace == sorted.axis || trace.cells.empty() || is_constant(trace) ||
        (is_frequency(trace) && is_plain_axis(trace)))
      continue;
    if (trace.heading.name != "skip" && (!counts_rows(trace) || is_constant(*sorted.axis)))
      swept.push_back(&trace - sorted.table->traces.data());
  }
  return swept;
}

}  // namespace

SortedTable sorted_table(const DataTable& table) {
  if (table.stated_rows > static_cast<double>(row_count(table))) {
    refuse(place_of(table.traces[0], row_count(table) - 1), "",
           fmt::format("the file ends after {} of its {} points, so it was cut off; export it again", row_count(table),
                       table.stated_rows));
  }
  const std::vector<const Trace*> traces = numeric_traces(table);
  SortedTable sorted{&table};
  find_axis(sorted, traces);
  const TableContext context = context_of(table);
  for (const Trace* trace : traces) {
    if (trace != sorted.axis && !is_frequency(*trace)) sorted.traces.push_back({trace, meaning_of(*trace, context)});
  }
  for (const Trace& trace : table.traces) {
    // Its first cell shows what is wrong with it.
    if (!is_numeric(trace) && find_parameter(trace.heading.body) && std::ranges::any_of(trace.cells[0], is_digit))
      static_cast<void>(numbers(trace));
  }
  return sorted;
}

std::vector<DataTable> runs_in(const DataTable& table) {
  const SortedTable sorted = sorted_table(table);
  if (sorted.traces.empty() || !comes_round_again(sorted)) return {table};
  std::vector<DataTable> runs = split_into_runs(table, swept_columns(sorted));
  // A column that differs in nearly every row is a result.
  return 2 * runs.size() <= row_count(table) || is_constant(*sorted.axis) ? runs : std::vector{table};
}

}  // namespace shieldline
