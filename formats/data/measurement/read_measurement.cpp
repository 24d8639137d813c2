#include "formats/data/measurement/read_measurement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/each_of.hpp"
#include "core/numerics/median.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/bench_run.hpp"
#include "formats/data/measurement/advice.hpp"
#include "formats/data/measurement/trace_sets.hpp"

namespace shieldline {
namespace {

std::vector<double> levels_in_db(const MeasuredTrace& each) {
  const Trace& trace = *each.trace;
  const LevelUnit& unit = each.meaning.unit;
  // Cells may repeat the column's unit, but have no other.
  const std::string own = replace_all(replace_all(std::string(unit_in_cells(trace)), "\u00b5", "u"), "\u03bc", "u");
  const std::array<Unit, 1> units{{{own}}};
  const Dimension of_cells{"a level in the column's unit", "", "", "", false, units};
  std::vector<double> values = numbers(trace, find_level_unit(own) ? of_cells : dimension::level);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (unit.decade_db != 0 && values[row] < 0)
      refuse(place_of(trace, row), name_of(trace),
             "it is negative, which a level in this unit cannot be; check the unit");
    values[row] = level_db(values[row], unit);
  }
  return values;
}

std::vector<double> linear_sizes_db(const MeasuredTrace& each) {
  using enum TraceMeaning::Part;
  const TraceMeaning::Part part = each.meaning.part;
  std::vector<double> values = numbers(*each.trace, dimension::fraction);
  for (std::size_t row = 0; row < values.size(); ++row) {
    const double value = values[row];
    if (value < (part == vswr ? 1 : 0))
      refuse(place_of(*each.trace, row), name_of(*each.trace),
             "it is less than such a ratio can be; if it is in dB, say so in its heading, or with --columns");
    values[row] = part == power ? power_db(value) : field_db(part == vswr ? (value - 1) / (value + 1) : value);
  }
  return values;
}

/// A loss is taken as positive.
SParameterTrace trace_of(const TraceParts& parts) {
  using enum TraceMeaning::Part;
  const MeasuredTrace& lead = *leading_trace(parts);
  const TraceMeaning::Part part = lead.meaning.part;
  SParameterTrace trace;
  if (part == real) {
    const std::vector<double> imaginaries = numbers(*parts.at(imaginary).trace);
    for (const double value : numbers(*lead.trace)) append(trace, {value, imaginaries[trace.db.size()]});
    return trace;
  }
  trace.db = part > negated_db ? linear_sizes_db(lead) : levels_in_db(lead);
  if (part == loss_db || part == negated_db) std::ranges::transform(trace.db, trace.db.begin(), std::negate());
  // Far above any receiver's range. An instrument writes 9.91e37 for "not a number".
  if (const auto beyond = std::ranges::find_if(trace.db, [](double db) { return db > 2000; });
      beyond != trace.db.end() && (part != loss_db || std::isinf(*beyond)))
    refuse(place_of(*lead.trace, beyond - trace.db.begin()), name_of(*lead.trace),
           "no level is this high; mend it, or remove the row");
  if (const auto phase = parts.find(angle); phase != parts.end()) {
    const std::string& name = phase->second.trace->heading.name;
    const bool radians = (mentions(name, {"radian"}) || name.ends_with("rad")) && !name.ends_with("grad");
    for (const double deg : numbers(*phase->second.trace, dimension::angle, {"", 0, radians ? degrees_per_radian : 1}))
      trace.rad.push_back(deg / degrees_per_radian);
  }
  return trace;
}

/// Complex values, as from SPICE, are against a source of 1 in their own unit.
LevelKind kind_of_level(const TraceParts& parts) {
  const TraceMeaning& meaning = leading_trace(parts)->meaning;
  return meaning.part == TraceMeaning::Part::real || meaning.subject != TraceMeaning::Subject::level
             ? LevelKind::ratio
             : meaning.unit.kind;
}

/// Turns a loss that the file has with the sign of a gain.
void settle_sign(const TraceParts& parts, Channel channel, std::vector<double>& levels_db, MeasuredData& data) {
  const MeasuredTrace& lead = *leading_trace(parts);
  if (lead.meaning.part != TraceMeaning::Part::loss_db) return;
  // Nothing reflects more than all, but a resonance or an amplifier may give a gain on the way through.
  const bool reflected = channel > Channel::s12;
  const bool is_turned =
      reflected ? median_of(levels_db) > 0 : median_of(levels_db) > 3 && std::ranges::min(levels_db) > -0.5;
  if (!reflected) data.loss_sign = is_turned ? -1 : 1;
  if (!is_turned) return;
  std::ranges::transform(levels_db, levels_db.begin(), std::negate());
  if (reflected) return;
  data.warnings.add(
      fmt::format("{}: {} is negative throughout, which would be a gain of up to {:.3g} dB, so it is taken as a loss "
                  "with the other sign; if it is a gain, name it se_db with --columns",
                  data.name, name_of(*lead.trace), -std::ranges::min(levels_db)));
}

void read_channels(const TraceSet& set, MeasuredData& data) {
  SParameterTrace level;
  const std::array<SParameterTrace*, 5> targets{&data.s21, &level, &data.s12, &data.s11, &data.s22};
  for (const auto& [channel, parts] : set.channels) {
    SParameterTrace& target = *targets.at(static_cast<std::size_t>(channel));
    target = trace_of(parts);
    if (set.reference.empty() || channel > Channel::level) settle_sign(parts, channel, target.db, data);
    if (channel != Channel::level) continue;
    data.levels_db = std::move(level.db);
    data.level_kind = kind_of_level(parts);
    data.is_magnetic = mentions(leading_trace(parts)->meaning.unit.symbol, {"A/m"});
  }
  if (data.s21.db.empty() && !data.s12.db.empty()) {
    data.s21 = data.s12;
    data.warnings.add(data.name + ": it has no S21, so its S12 is taken for that");
  }
}

/// The levels against those of the reference in the same table.
std::vector<double> against_reference(const TraceSet& set, const TraceParts& parts, Warnings& warnings) {
  TraceParts own = parts;
  TraceParts reference = set.reference;
  const std::string names = name_of(*leading_trace(own)->trace) + " and " + name_of(*leading_trace(reference)->trace);
  if (kind_of_level(own) == LevelKind::unknown || kind_of_level(reference) == LevelKind::unknown) {
    const LevelUnit unit = leading_trace(kind_of_level(own) == LevelKind::unknown ? reference : own)->meaning.unit;
    for (TraceParts* each : {&own, &reference}) each->begin()->second.meaning.unit = unit;
    warnings.add(fmt::format("{}: a level has no unit, so all are taken to be in {}", describe(origin_of(*set.table)),
                             unit.symbol.empty() ? "the same decibels" : unit.symbol));
  } else if (kind_of_level(own) != kind_of_level(reference)) {
    refuse_columns(*set.table, names + " measure different quantities");
  }
  std::vector<double> levels_db = trace_of(own).db;
  std::ranges::transform(levels_db, trace_of(reference).db, levels_db.begin(), std::minus());
  return levels_db;
}

/// A reference and positions side by side. Together they give the least SE of any.
void read_positions(const std::vector<const TraceSet*>& positions, MeasuredData& data) {
  const TraceSet& first = *positions[0];
  data.levels_db.clear();
  data.s21 = {std::vector(data.xs.size(), -infinity)};
  for (const TraceSet* set : positions) {
    const TraceParts& parts = set->channels.begin()->second;
    std::vector<double> levels_db = against_reference(*set, parts, data.warnings);
    std::ranges::transform(data.s21.db, levels_db, data.s21.db.begin(),
                           [](double a, double b) { return std::fmax(a, b); });
    const Heading& heading = leading_trace(parts)->trace->heading;
    if (positions.size() > 1)
      data.positions.push_back(
          {std::string(trim(heading.text.substr(0, heading.text.find_first_of("([")))), std::move(levels_db)});
  }
  if (leading_trace(first.noise) != nullptr) data.noise_db = against_reference(first, first.noise, data.warnings);
  data.has_own_reference = true;
  const auto labels = each_of(positions, [](const TraceSet* set) { return in_quotes(set->label); });
  const std::string names = one_line(listing({labels.begin(), labels.end()}, "and"), 400);
  data.warnings.note(fmt::format(
      "{}: {} is taken as the reference{}", data.name, name_of(*leading_trace(first.reference)->trace),
      positions.size() > 1
          ? ", and se_db is the least of " + names + "; choose one with --trace, or name the columns with --columns"
          : ", and " + names + " as the sample"));
}

void sort_rows(const Trace& axis, MeasuredData& data) {
  // A sweep in segments may repeat a frequency. Anything less orderly is two traces in one column.
  if (std::ranges::is_sorted(data.xs)) return;
  std::vector<std::vector<double>*> all{&data.levels_db, &data.noise_db, &data.s11.db,  &data.s11.rad, &data.s21.db,
                                        &data.s21.rad,   &data.s12.db,   &data.s12.rad, &data.s22.db,  &data.s22.rad};
  for (PositionLevels& position : data.positions) all.push_back(&position.levels_db);
  std::erase_if(all, [](const std::vector<double>* column) { return column->empty(); });
  const std::vector<std::size_t> rows =
      rising_rows(axis, data.xs, {all.begin(), all.end()}, data.over_angle ? "angle" : "frequency");
  all.push_back(&data.xs);
  for (std::vector<double>* column : all) *column = at_rows(*column, rows);
}

}  // namespace

MeasuredData read_measurement(DataFile file, const Selection& selection) {
  const Place origin = file.origin;
  if (selection.ports.size() > 2)
    refuse(origin, "--ports", "name two at most: the one in front of the wall, and the one behind it");
  MeasuredData data{.name = describe(origin), .port_ohm = file.port_ohm};
  if (!file.is_network) {
    for (const Trace& trace : file.tables[0].traces) data.headings += trace.heading.text;
    if (!selection.columns.empty()) name_columns(file, selection.columns);
  }
  if (is_among({"", "1", "level", "level_dbm"}, selection.trace) || selection.is_borrowed) {
    if (std::optional<BenchRun> run = file.tables.size() == 1 ? bench_run_in(file.tables[0]) : std::nullopt)
      return measurement_of(std::move(*run), std::move(data));
  }
  const std::vector<TraceSet> sets = trace_sets(file, selection);
  data.warnings = file.warnings;
  const auto has_reference = [](const TraceSet& set) { return leading_trace(set.reference) != nullptr; };
  std::vector<const TraceSet*> chosen;
  for (const TraceSet& set : sets) {
    if (selection.trace.empty() && has_reference(sets[0]) && has_reference(set) && set.table == sets[0].table)
      chosen.push_back(&set);
  }
  if (chosen.size() < sets.size()) {
    const std::size_t index =
        choose_trace(each_of(sets, [](const TraceSet& set) { return set.label; }), selection, origin,
                     "choose another with --trace, or name the columns with --columns", data.warnings);
    if (chosen.empty()) chosen = {&sets[index]};
  }
  const TraceSet& set = *chosen[0];
  data.trace_label = set.label;
  data.over_angle = set.over_angle;
  data.xs =
      set.over_angle ? numbers(*set.axis, dimension::angle) : frequencies_in(*set.table, *set.axis, data.warnings);
  read_channels(set, data);
  if (has_reference(set)) {
    if (set.over_angle) refuse_columns(*set.table, "a scan over angle needs its reference in a file of its own");
    read_positions(chosen, data);
  } else if (leading_trace(set.noise) != nullptr &&
             kind_of_level(set.noise) == kind_of_level(set.channels.begin()->second)) {
    data.noise_db = trace_of(set.noise).db;
  }
  sort_rows(*set.axis, data);
  return data;
}

}  // namespace shieldline
