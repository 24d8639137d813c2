#include "formats/data/zt_table.hpp"

#include <fmt/format.h>

#include "core/documents/variable.hpp"
#include "core/each_of.hpp"
#include "formats/data/axes.hpp"
#include "solver/cables/shield_fit.hpp"

namespace shieldline {
namespace {

bool names_a_phase(const Trace& trace) {
  return has_stem(trace.heading, {"phase", "deg", "angle", "arg", "phi"}) || unit_of(trace, dimension::angle);
}

bool names_a_real_part(const Trace& trace) { return has_word(trace.heading, {"re", "real"}); }

bool names_an_imaginary_part(const Trace& trace) { return has_word(trace.heading, {"im", "imag", "imaginary"}); }

bool names_zt(const Trace& trace) {
  return has_stem(trace.heading, {"zt", "transfer"}) || trace.heading.name.starts_with("zt");
}

/// The first that passes the test, which is taken out of the list. Null if none does.
const Trace* take_trace(std::vector<const Trace*>& traces, bool (*is_wanted)(const Trace&)) {
  const auto found = std::ranges::find_if(traces, [&](const Trace* trace) { return is_wanted(*trace); });
  if (found == traces.end()) return nullptr;
  const Trace* trace = *found;
  traces.erase(found);
  return trace;
}

/// What 0 dB stands for, from the text behind "dB": "mohm/m", "(ohm/m)" or " re 1 mohm/m".
std::optional<double> reference_ohm_per_m(std::string text) {
  std::erase_if(text, [](char c) { return std::string_view(" _()[].").find(c) != std::string_view::npos; });
  text = replace_all(std::move(text), "perm", "/m");
  for (const std::string_view word : {"relative", "rel", "ref", "re", "to", "1"}) {
    if (lower(text).starts_with(word)) text.erase(0, word.size());
  }
  const std::optional<Unit> unit = find_unit(text, dimension::resistance_per_length);
  return unit ? std::optional(in_base_unit(1, *unit)) : std::nullopt;
}

/// Such tables are in milliohms as often as in ohms, so the unit is never guessed.
std::vector<double> sizes_ohm_per_m(const Trace& trace) {
  if (const std::size_t db = lower(trace.heading.body).find("db"); db != std::string::npos) {
    Trace levels = trace;
    levels.heading = parse_heading("zt");
    if (const std::optional<double> ohm = reference_ohm_per_m(trace.heading.body.substr(db + 2)))
      return each_of(numbers(levels, dimension::level), [&](double level) { return *ohm * field_ratio(level); });
  } else if (unit_of(trace, dimension::resistance_per_length)) {
    return numbers(trace, dimension::resistance_per_length);
  }
  refuse(
      trace.file->origin, name_of(trace),
      "it does not say that it is a transfer impedance per metre; head it zt_ohm_per_m, Zt (mohm/m) or Zt (dB ohm/m)");
}

void read_zt_values(std::vector<const Trace*> traces, const DataFile& file, const Selection& selection,
                    MeasuredShield& table, Warnings& warnings) {
  // Alone, "re" may be that of "dB re 1 ohm/m".
  const Trace* imaginary = take_trace(traces, names_an_imaginary_part);
  const Trace* real = imaginary != nullptr ? take_trace(traces, names_a_real_part) : nullptr;
  if (real != nullptr) {
    const std::vector<double> ys = sizes_ohm_per_m(*imaginary);
    for (const double x : sizes_ohm_per_m(*real)) {
      table.phases_rad.push_back(std::atan2(ys[table.ohm_per_m.size()], x));
      table.ohm_per_m.push_back(std::hypot(x, ys[table.ohm_per_m.size()]));
    }
    return;
  }
  const Trace* phase = take_trace(traces, names_a_phase);
  const auto is_named = [](const Trace* trace) { return names_zt(*trace); };
  if (selection.trace.empty() && std::ranges::any_of(traces, is_named)) std::erase_if(traces, std::not_fn(is_named));
  if (traces.empty())
    refuse(file.origin, "", "it has no transfer impedance; give a column zt_ohm_per_m beside the frequencies");
  const std::size_t chosen = choose_trace(each_of(traces, [](const Trace* trace) { return trace->heading.text; }),
                                          selection, file.origin, "to take another, save it alone", warnings);
  table.ohm_per_m = sizes_ohm_per_m(*traces[chosen]);
  if (phase != nullptr && chosen == 0)
    table.phases_rad = each_of(numbers(*phase, dimension::angle), [](double deg) { return deg / degrees_per_radian; });
}

MeasuredShield listed_shield(const Node& list) {
  MeasuredShield table{"the list of transfer_impedance"};
  for (const Node& row : list.items) {
    if (row.type != Node::Type::list || row.items.size() != 2)
      refuse(
          row,
          R"(each row is a frequency and the size of Zt, as in [["100 kHz", "14 mohm/m"], ["10 MHz", "90 mohm/m"]])");
    const double hz = read_number(row.items[0], {"frequency", dimension::frequency, frequency_range});
    if (!table.frequencies_hz.empty() && hz <= table.frequencies_hz.back())
      refuse(row, "give the rows in the order of rising frequency");
    table.frequencies_hz.push_back(hz);
    table.ohm_per_m.push_back(read_number(row.items[1], {"Zt", dimension::resistance_per_length, measured_zt_range}));
  }
  if (table.frequencies_hz.size() < 2) refuse(list, "needs two rows at least; or give its resistance and inductance");
  return table;
}

}  // namespace

MeasuredShield read_zt_table(const DataFile& file, const Selection& selection, Warnings& warnings) {
  if (file.is_network) {
    refuse(file.origin, "",
           "S-parameters give Zt only with the lengths and loads of their test set; convert them, and give a column "
           "zt_ohm_per_m");
  }
  warnings.add(file.warnings);
  const DataTable& data = file.tables.front();
  std::vector<const Trace*> traces = numeric_traces(data);
  if (traces.size() < 2)
    refuse(file.origin, "", "a transfer impedance needs two columns: frequency_hz and zt_ohm_per_m");
  const Trace* named_axis = main_axis(traces, is_frequency);
  const Trace& axis = named_axis != nullptr ? *named_axis : *traces.front();
  std::erase(traces, &axis);
  const std::string name = describe(Place{file.origin.origin});
  MeasuredShield table{name.substr(name.rfind('/') + 1), frequencies_in(data, axis, warnings)};
  read_zt_values(std::move(traces), file, selection, table, warnings);
  std::vector<std::size_t> rows = rising_rows(axis, table.frequencies_hz, {&table.ohm_per_m}, "frequency");
  for (const std::size_t row : rows) {
    if (!contains(measured_zt_range, table.ohm_per_m[row]))
      refuse(place_of(axis, row), "Zt", range_complaint(table.ohm_per_m[row], measured_zt_range, "ohm/m"));
  }
  std::erase_if(rows, [&](std::size_t row) { return table.frequencies_hz[row] < frequency_range.low; });
  if (rows.size() < 2) refuse(file.origin, "", "it needs two rows above 0 Hz at least");
  return {table.name, at_rows(table.frequencies_hz, rows), at_rows(table.ohm_per_m, rows),
          at_rows(table.phases_rad, rows)};
}

MeasuredShield read_transfer_impedance(const Node& node, Warnings& warnings) {
  if (node.type == Node::Type::list) return with_fitted_wall(listed_shield(node));
  if (node.type == Node::Type::number || trim(node.text).ends_with("/m"))
    refuse(
        node,
        R"(one value does not say how Zt rises; write { resistance = "14 mohm/m", inductance = "1 nH/m" }, or name a file)");
  return with_fitted_wall(read_zt_table(read_data_file(file_at(node, data_limit)), {}, warnings));
}

}  // namespace shieldline
