#include "formats/data/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include <shieldline/core/error.hpp>

#include "core/numerics/numbers.hpp"
#include "core/system/stop.hpp"

namespace shieldline {
namespace {

void require_plain_heading(const Trace& trace, const Dimension& dimension, bool has_unit) {
  const Heading& heading = trace.heading;
  const auto fault = [&](std::string_view what) { refuse(trace.file->origin, name_of(trace), what); };
  // Beside a level or an angle, brackets also hold words such as "LogMag" or "phase".
  const bool linear =
      !dimension.base_unit.empty() && &dimension != &dimension::level && &dimension != &dimension::angle;
  if (has_scale_factor(heading) || (!has_unit && has_word(heading, {"%"})) ||
      (linear && has_word(heading, {"log", "log10", "lg", "ln", "sqrt"}))) {
    fault("its values have a scale factor; multiply them out, and take it from the heading");
  }
  if (const std::string other = apparent_unit(heading); linear && !has_unit && !other.empty()) {
    fault(fmt::format("{} is no unit of {} that is known; write one such as ({})", in_quotes(other), dimension.noun,
                      dimension.base_unit));
  }
}

double scaled_by(double value, const Unit& unit) {
  return unit.exponent == 0 ? value * unit.factor : in_base_unit(value, unit);
}

double number_at(const Trace& trace, std::size_t row, const Dimension& dimension, const Unit& usual) {
  heed_stop();
  const std::string_view text = trace.cells[row];
  const auto fault = [&](std::string_view what) { refuse(place_of(trace, row), name_of(trace), what); };
  if (text.empty()) fault("the cell is empty; fill it in, or remove the row");
  const std::optional<CellValue> value = parse_cell(text, trace.mark);
  // Nothing at all is that many decibels down.
  if (!value && &dimension == &dimension::level && is_among({"inf", "infinity"}, text))
    return text.starts_with('-') ? -infinity : infinity;
  std::optional<Unit> unit = usual;
  try {
    if (value && !value->unit.empty()) unit = find_unit(value->unit, dimension);
  } catch (const InputError& error) {
    fault(error.what());
  }
  if (!value || !unit) fault(fmt::format("{} is not {}; mend it, or remove the row", in_quotes(text), dimension.noun));
  if (value->ambiguous) {
    fault(fmt::format("{} is ambiguous; save the table without thousands separators, and with decimal points",
                      in_quotes(text)));
  }
  return scaled_by(value->number, *unit);
}

}  // namespace

Place place_of(const DataText& file, std::string_view part) {
  Place place = file.origin;
  const char* start = file.text.data();
  if (!std::less()(part.data(), start) && !std::less()(start + file.text.size(), part.data()))
    place.line = 1 + std::count(start, part.data(), '\n');
  return place;
}

Place place_of(const Trace& trace, std::size_t row) {
  return row < trace.cells.size() ? place_of(*trace.file, trace.cells[row]) : trace.file->origin;
}

std::string name_of(const Trace& trace) {
  return trace.heading.text.empty() ? "a column with no heading" : in_quotes(trace.heading.text);
}

std::string label_of(const DataTable& table, const Trace& trace) {
  return table.title + (table.title.empty() ? "" : ": ") + trace.heading.text;
}

bool has_headings(const DataTable& table) {
  return std::ranges::any_of(table.traces, [](const Trace& trace) { return !trace.heading.text.empty(); });
}

bool is_numeric(const Trace& trace) {
  if (!trace.values.empty()) return true;
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (std::size_t row = 0; row < trace.cells.size() && numbers + others < 100; ++row) {
    // Gaps do not make a column with a heading any less one of numbers, but without one it is remarks.
    if (trace.cells[row].empty() && !trace.heading.text.empty()) continue;
    ++(parse_cell(trace.cells[row], trace.mark) || same_name(trace.cells[row], "inf") ? numbers : others);
  }
  return numbers > 0 && numbers >= others;
}

bool is_constant(const Trace& trace) {
  return trace.cells.size() > 1 && std::ranges::adjacent_find(trace.cells, std::not_equal_to()) == trace.cells.end();
}

bool counts_rows(const Trace& trace) {
  if (!trace.values.empty()) return false;
  const std::size_t start = trace.cells.front() == "0" ? 0 : 1;
  for (std::size_t row = 0; row < trace.cells.size(); ++row) {
    if (trace.cells[row] != std::to_string(start + row)) return false;
  }
  return true;
}

std::vector<const Trace*> numeric_traces(const DataTable& table) {
  const Names passed_over{"index", "no", "nr", "n", "id", "point", "row", "unnamed0", "skip"};
  std::vector<const Trace*> found;
  for (const Trace& trace : table.traces) {
    const std::string& name = trace.heading.name;
    const bool leads = name == "i" || (name.empty() && &trace == table.traces.data() && table.traces.size() > 2);
    if (is_numeric(trace) && !is_among(passed_over, name) && !(leads && counts_rows(trace))) found.push_back(&trace);
  }
  return found;
}

std::string_view unit_in_cells(const Trace& trace) {
  return trace.values.empty() ? parse_cell(trace.cells.front(), trace.mark).value_or(CellValue()).unit : "";
}

std::optional<Unit> unit_of(const Trace& trace, const Dimension& dimension) {
  try {
    const std::string_view own = unit_in_cells(trace);
    return own.empty() ? unit_in(trace.heading, dimension) : find_unit(own, dimension);
  } catch (const InputError& error) {
    refuse(trace.file->origin, name_of(trace), error.what());
  }
}

std::vector<double> numbers(const Trace& trace, const Dimension& dimension, const Unit& assumed) {
  const std::optional<Unit> stated = unit_of(trace, dimension);
  require_plain_heading(trace, dimension, stated.has_value());
  const Unit usual = stated.value_or(assumed);
  std::vector<double> values(row_count(trace));
  for (std::size_t row = 0; row < values.size(); ++row)
    values[row] = trace.values.empty() ? number_at(trace, row, dimension, usual) : scaled_by(trace.values[row], usual);
  return values;
}

std::vector<std::size_t> rising_rows(const Trace& axis, const std::vector<double>& keys,
                                     const std::vector<const std::vector<double>*>& columns, std::string_view what) {
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(keys)) std::ranges::stable_sort(order, {}, [&](std::size_t row) { return keys[row]; });
  const auto repeats = [&](std::size_t kept, std::size_t row) {
    if (keys[kept] != keys[row]) return false;
    if (std::ranges::all_of(columns,
                            [&](const std::vector<double>* column) { return (*column)[kept] == (*column)[row]; }))
      return true;
    refuse(
        place_of(axis, row), "",
        fmt::format("line {} has this {} too, with other values; keep one of them", place_of(axis, kept).line, what));
  };
  order.erase(std::unique(order.begin(), order.end(), repeats), order.end());
  return order;
}

}  // namespace shieldline
