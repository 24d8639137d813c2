// From a block's rows to its traces.

#include <fmt/format.h>

#include <algorithm>

#include "core/system/stop.hpp"
#include "formats/data/page.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

void read_row(const Page& page, std::string_view line, std::vector<std::string_view>& cells,
              std::vector<Trace>& traces) {
  cells.clear();
  split_cells(line, page.separator, cells);
  // A remark may stand beside a whole row, or beyond a gap. Anything else means that the cells have slipped.
  const auto beyond = cells.begin() + std::min(std::ssize(cells), std::ssize(traces));
  if (beyond != cells.end() && !beyond->empty() &&
      (page.separator == ' ' || holds_number(*beyond) || !std::all_of(cells.begin(), beyond, holds_number))) {
    while (cells.back().empty()) cells.pop_back();
    refuse(place_of(*page.file, line), "",
           fmt::format("this row has {} cells and the others have {}; mend it, or remove it", cells.size(),
                       traces.size()));
  }
  cells.resize(traces.size(), line.substr(line.size()));
  for (std::size_t i = 0; i < traces.size(); ++i) traces[i].cells.push_back(cells[i]);
}

DecimalMark decimal_mark_of(const std::vector<Trace>& traces, char separator) {
  bool points = false;
  bool any_point = false;
  for (const Trace& trace : traces) {
    if (!trace.values.empty() || !is_numeric(trace)) continue;
    for (const std::string_view cell : trace.cells) {
      if (points && cell.find(',') == std::string_view::npos) continue;
      const DecimalMark mark = decimal_mark_in(cell);
      if (mark == DecimalMark::comma) return mark;
      points = points || mark == DecimalMark::point;
      any_point = any_point || cell.find('.') != std::string_view::npos;
    }
  }
  // A semicolon separates cells where the comma is taken.
  return points ? DecimalMark::point : separator == ';' && !any_point ? DecimalMark::comma : DecimalMark::unknown;
}

/// The two parts of a column of complex numbers, or else the column as it is.
std::vector<Trace> parts_of(Trace trace, bool is_first) {
  const auto looked_at = trace.cells.begin() + std::min<std::ptrdiff_t>(std::ssize(trace.cells), 100);
  const auto example = std::find_if(trace.cells.begin(), looked_at, parse_complex);
  if (example == looked_at) return {std::move(trace)};
  const bool polar = parse_complex(*example).value_or(ComplexCell()).is_polar;
  std::vector<Trace> parts(2, trace);
  for (std::size_t row = 0; row < trace.cells.size(); ++row) {
    heed_stop();
    std::optional<ComplexCell> value = parse_complex(trace.cells[row]);
    // MATLAB and COMSOL leave out an imaginary part of 0.
    const std::optional<CellValue> real = value ? std::nullopt : parse_cell(trace.cells[row], DecimalMark::unknown);
    if (real && real->unit.empty() && !real->ambiguous) value = ComplexCell{real->number};
    if (!value || value->is_polar != polar) {
      refuse(place_of(trace, row), name_of(trace),
             in_quotes(trace.cells[row]) + " is not a complex number like the others; mend it, or remove the row");
    }
    parts[0].values.push_back(value->first);
    parts[1].values.push_back(value->second);
  }
  // In a complex array, even the frequencies are written so.
  if ((is_first || names_frequency(trace.heading)) &&
      std::ranges::count(parts[1].values, 0.0) == std::ssize(trace.cells))
    return {std::move(parts[0])};
  const std::string of_run = trace.heading.variant.empty() ? "" : " (" + trace.heading.variant + ")";
  const std::string name = replace_all(trace.heading.body, " (1)", "") + of_run;
  parts[0].heading = parse_heading(name + (polar ? " (dB)" : " real"));
  parts[1].heading = parse_heading(name + (polar ? " phase (deg)" : " imag"));
  return parts;
}

/// Some analysers repeat the unit in a column of its own.
void take_unit_columns(std::vector<Trace>& traces) {
  for (std::size_t i = 1; i < traces.size(); ++i) {
    const std::vector<std::string_view>& cells = traces[i].cells;
    if (!is_unit(cells[0]) || !is_numeric(traces[i - 1])) continue;
    const auto other = std::ranges::find_if(cells, [&](std::string_view cell) { return cell != cells[0]; });
    if (other == cells.end()) {
      traces[i - 1].heading = parse_heading(fmt::format("{} ({})", traces[i - 1].heading.text, cells[0]));
    } else if (cells[0].size() > 1) {
      refuse(place_of(*traces[i].file, *other), "",
             fmt::format("the unit changes here from {} to {}; give the whole column in one", in_quotes(cells[0]),
                         in_quotes(*other)));
    }
  }
}

}  // namespace

DataTable table_of(const Page& page, const Block& block, const std::vector<std::string>& headings) {
  if (headings.size() > max_columns)
    refuse(page.file->origin, "", fmt::format("a table may have {} columns at most", max_columns));
  std::vector<Trace> traces;
  traces.reserve(headings.size());
  for (const std::string& heading : headings) traces.push_back({.heading = parse_heading(heading), .file = page.file});
  // Short rows are filled up, and must not make a table far larger than its file.
  if (static_cast<double>(block.rows.size()) * static_cast<double>(headings.size()) > 2e8)
    refuse(page.file->origin, "", "a table may have 200 million cells at most");
  std::vector<std::string_view> cells;
  for (const std::string_view line : block.rows) {
    heed_stop();
    if (!is_blank(line) && !is_comment(line)) read_row(page, line, cells, traces);
  }
  DataTable table{.preamble = text_of(block.above)};
  if (traces.empty() || traces[0].cells.empty()) return table;
  take_unit_columns(traces);
  for (Trace& trace : traces)
    std::ranges::move(parts_of(std::move(trace), table.traces.empty()), std::back_inserter(table.traces));
  const DecimalMark mark = decimal_mark_of(table.traces, page.separator);
  for (Trace& trace : table.traces) trace.mark = mark;
  table.stated_rows =
      number_setting(table.preamble, {"numberpoints", "numberofpoints", "points", "npoints", "values"}).value_or(0);
  return table;
}

}  // namespace shieldline
