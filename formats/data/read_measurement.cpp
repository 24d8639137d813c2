#include "formats/data/read_measurement.hpp"

#include <fmt/core.h>

#include <map>

#include "core/text.hpp"
#include "formats/data/material_table.hpp"
#include "formats/data/read_touchstone.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

[[noreturn]] void refuse_columns(const DataTable& table, const std::string& doubt) {
  refuse(table.origin(), "",
         doubt +
             "; name all the columns in order, as in --columns frequency_hz,s21_db,s21_deg,skip or --columns "
             "frequency_mhz,level_dbm");
}

enum class Part { db, size, angle, real, imaginary };
using ParameterColumns = std::map<std::string, std::map<Part, std::size_t>>;

Part part_of(const DataTable& table, std::size_t column, std::string_view rest) {
  const Heading& heading = table.headings()[column];
  if (mentions(rest, {"db", "log"})) return Part::db;
  if (mentions(lower(heading.text), {"^", "\u00b2", "(mu)", "power"}))
    refuse_columns(table, table.name_of(column) + " is no plain size, and not in dB");
  if (rest == "ph" || mentions(rest, {"ang", "pha", "deg", "arg", "rad"}) || heading.unit == "°") return Part::angle;
  if (rest.starts_with("im") || rest.ends_with("im") || mentions(rest, {"imag"})) return Part::imaginary;
  if (rest.starts_with("re") || rest.ends_with("re") || mentions(rest, {"real"})) return Part::real;
  // No size is negative, so such a column is in dB whatever it is called.
  const bool of_size = rest.empty() || mentions(rest, {"mag", "abs", "lin", "amp", "level", "tr"});
  if (of_size && std::ranges::min(table.numbers(column, dimension::level)) < 0) return Part::db;
  if (mentions(rest, {"mag", "abs", "lin"}) || heading.text.starts_with('|')) return Part::size;
  refuse_columns(table, "it is not clear whether " + table.name_of(column) + " is in dB");
}

ParameterColumns parameter_columns(const DataTable& table, const std::vector<std::size_t>& candidates) {
  ParameterColumns found;
  for (const std::size_t column : candidates) {
    const Heading& heading = table.headings()[column];
    if (mentions(lower(heading.text), {"u(", "uncert", "std"})) continue;
    for (const char* name : {"s11", "s21", "s12", "s22"}) {
      std::string spelt =
          mentions(heading.name, {"s21", "loss"}) ? heading.name : replace_all(heading.name, "transmission", "s21");
      // Some analysers write U for no unit.
      if (heading.unit == "U") spelt.pop_back();
      const std::size_t at = spelt.find(name);
      if (at == std::string::npos) continue;
      const auto [known, is_new] =
          found[name].try_emplace(part_of(table, column, std::string(spelt).erase(at, 3)), column);
      if (!is_new)
        refuse_columns(table,
                       table.name_of(known->second) + " and " + table.name_of(column) + " seem to hold the same thing");
    }
  }
  return found;
}

SParameterTrace read_parameter(const DataTable& table, const std::map<Part, std::size_t>& parts) {
  SParameterTrace parameter;
  if (parts.contains(Part::real) && parts.contains(Part::imaginary)) {
    const std::vector<double> imaginary = table.numbers(parts.at(Part::imaginary));
    for (const double real : table.numbers(parts.at(Part::real)))
      append(parameter, {real, imaginary[parameter.db.size()]});
    return parameter;
  }
  if (parts.contains(Part::db)) {
    parameter.db = table.numbers(parts.at(Part::db), dimension::level);
  } else if (parts.contains(Part::size)) {
    std::ranges::transform(table.numbers(parts.at(Part::size)), std::back_inserter(parameter.db), field_db);
  }
  if (parts.contains(Part::angle) && !parameter.db.empty()) {
    const std::string& name = table.headings()[parts.at(Part::angle)].name;
    const bool radians = (mentions(name, {"radian"}) || name.ends_with("rad")) && !name.ends_with("grad") &&
                         !table.unit_of(parts.at(Part::angle), dimension::angle);
    for (const double deg : table.numbers(parts.at(Part::angle), dimension::angle))
      parameter.rad.push_back(radians ? deg : deg / degrees_per_radian);
  }
  return parameter;
}

/// The column that the rows run through: by its heading, or else the one that only rises, or only falls.
std::size_t axis_column(const DataTable& table, const std::vector<std::size_t>& candidates, bool& over_angle) {
  for (const std::size_t column : candidates) {
    if (is_frequency_column(table, column) &&
        (table.row_count() == 1 || table.cell(0, column) != table.cell(1, column)))
      return column;
  }
  for (const std::size_t column : candidates) {
    over_angle = mentions(table.headings()[column].name, {"angle", "azimuth", "theta", "phi", "deg"}) &&
                 !mentions(table.headings()[column].name, {"s11", "s21"});
    if (over_angle) return column;
  }
  std::vector<std::size_t> steady;
  for (const std::size_t column : candidates) {
    if (!parse_cell(table.cell(0, column), DecimalMark::unknown).value_or(CellValue()).unit.empty()) continue;
    const std::vector<double> values = table.numbers(column);
    if (std::ranges::max(values) >= 1000 &&
        (std::ranges::is_sorted(values) || std::ranges::is_sorted(values, std::greater())))
      steady.push_back(column);
  }
  if (steady.size() != 1) refuse_columns(table, "it is not clear which column is the frequency, or in what unit");
  return steady[0];
}

/// What the lines above the table give as the unit. Unknown, if they give two.
LevelUnit level_unit_above(const DataTable& table) {
  std::vector<LevelUnit> units;
  const auto gather = [&](const std::vector<std::string>& words, bool any) {
    for (const std::string& word : words) {
      const std::optional<LevelUnit> unit = find_level_unit(word);
      // An attenuation in dB, or a supply in V, is not the trace's unit.
      if (unit && (any || (unit->kind != LevelKind::ratio && unit->decade_db == 0))) units.push_back(*unit);
    }
  };
  gather(stated_units(table), true);
  if (units.empty()) gather(words_of(replace_all(std::string(table.preamble()), "\n", " ")), false);
  const bool agree =
      !units.empty() && std::ranges::count(units, units[0].symbol, &LevelUnit::symbol) == std::ssize(units);
  return agree ? units[0] : LevelUnit();
}

LevelUnit level_unit_of(const DataTable& table, std::size_t column) {
  const std::string_view text = table.headings()[column].text;
  // The unit of "dB(uV)" is not what its brackets hold.
  const std::size_t db = lower(text).rfind("db");
  for (const std::string_view symbol :
       {parse_cell(table.cell(0, column), DecimalMark::unknown).value_or(CellValue()).unit,
        text.substr(std::min(db, text.size())), std::string_view(table.headings()[column].unit),
        text.substr(text.find_first_of("_ ") + 1)}) {
    const std::optional<LevelUnit> unit = find_level_unit(symbol);
    if (unit && (db == std::string::npos || unit->decade_db == 0)) return *unit;
  }
  if (db != std::string::npos || text.ends_with(')') || text.ends_with(']')) {
    refuse_columns(table, "the unit of " + table.name_of(column) + " is not known");
  }
  const LevelUnit above = level_unit_above(table);
  // A reference level in dBm says nothing of a column of volts.
  return above.decade_db == 0 && mentions(table.headings()[column].name, {"volt", "watt", "linear"}) ? LevelUnit()
                                                                                                     : above;
}

void read_trace(const DataTable& table, std::vector<std::size_t> candidates, MeasuredData& data) {
  std::vector<std::size_t> of_se;
  for (const std::size_t column : candidates) {
    std::string_view name = table.headings()[column].name;
    if (name.starts_with("emi")) name.remove_prefix(3);
    if (name.ends_with("db")) name.remove_suffix(2);
    const bool named = name == "se" || name == "set" || name == "totalse" || name.starts_with("setot") ||
                       name.starts_with("shielding") || name.starts_with("insertionloss") ||
                       name.starts_with("transmissionloss");
    if (named && !mentions(name, {"refl", "absor", "multi"})) of_se.push_back(column);
  }
  if (of_se.size() > 1) refuse_columns(table, "it is not clear which column is the SE");
  if (!of_se.empty()) {
    std::ranges::transform(table.numbers(of_se[0], dimension::level), std::back_inserter(data.s21.db), std::negate());
    return;
  }
  std::erase_if(candidates, [&](std::size_t column) { return is_frequency_column(table, column); });
  if (!data.s11.db.empty()) return;
  if (candidates.size() != 1) refuse_columns(table, "it is not clear which column is the level");
  const LevelUnit unit = level_unit_of(table, candidates[0]);
  // Cells may repeat the column's unit, but have no other.
  const std::string own = replace_all(
      replace_all(
          std::string(parse_cell(table.cell(0, candidates[0]), DecimalMark::unknown).value_or(CellValue()).unit),
          "\u00b5", "u"),
      "\u03bc", "u");
  const std::array<Unit, 1> units{{{!find_level_unit(own) ? "dB" : std::string_view(own)}}};
  for (const double value : table.numbers(candidates[0], {"a level in the column's unit", "", "", "", false, units})) {
    if (unit.decade_db != 0 && value < 0)
      refuse(table.place_of(data.levels_db.size()), table.name_of(candidates[0]),
             "it is negative, which a level in this unit cannot be; check the unit");
    data.levels_db.push_back(level_db(value, unit));
  }
  data.level_kind = unit.kind;
}

/// Analysers say how many points follow, which shows a file that was cut off between two rows.
void require_stated_count(const DataTable& table) {
  double stated = 0;
  for (const std::string_view line : split(table.preamble(), '\n')) {
    const std::size_t gap = line.find_first_of(",;\t:=");
    const Names keys{"numberpoints", "numberofpoints", "points", "values"};
    if (gap == std::string_view::npos || index_of(keys, trim(line.substr(0, gap))) == keys.size()) continue;
    const std::string_view rest = line.substr(gap + 1);
    stated =
        parse_cell(trim(rest.substr(0, rest.find_first_of(",;\t"))), DecimalMark::point).value_or(CellValue()).number;
  }
  if (stated <= static_cast<double>(table.row_count())) return;
  refuse(table.place_of(table.row_count() - 1), "",
         fmt::format("the file ends after {} of its {} points, so it was cut off; export it again", table.row_count(),
                     stated));
}

MeasuredData read_analyser_table(const DataTable& table) {
  require_stated_count(table);
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < table.headings().size(); ++i) {
    if (table.is_numeric(i) && !table.is_index(i) && table.headings()[i].name != "skip") candidates.push_back(i);
  }
  MeasuredData data{.name = describe(table.origin())};
  const std::size_t axis = axis_column(table, candidates, data.over_angle);
  data.xs = data.over_angle ? table.numbers(axis, dimension::angle) : frequencies_in(table, axis);
  std::erase(candidates, axis);

  ParameterColumns columns = parameter_columns(table, candidates);
  for (const auto& [name, parameter] :
       {std::pair("s11", &data.s11), {"s21", &data.s21}, {"s12", &data.s12}, {"s22", &data.s22}})
    *parameter = read_parameter(table, columns[name]);
  if (data.s21.db.empty() && !data.s12.db.empty()) {
    data.s21 = data.s12;
    data.warnings.add(data.name + ": it has no S21, so its S12 is taken for that");
  }
  if (data.s21.db.empty()) read_trace(table, candidates, data);
  // Our own tables give S21 as SE and a phase.
  if (data.s21.rad.empty() && !data.s21.db.empty() && columns["s21"].contains(Part::angle)) {
    for (const double deg : table.numbers(columns["s21"][Part::angle], dimension::angle))
      data.s21.rad.push_back(deg / degrees_per_radian);
  }

  std::vector<std::vector<double>*> all{&data.levels_db, &data.s11.db,  &data.s11.rad, &data.s21.db, &data.s21.rad,
                                        &data.s12.db,    &data.s12.rad, &data.s22.db,  &data.s22.rad};
  std::erase_if(all, [](const std::vector<double>* column) { return column->empty(); });
  // A sweep in segments may repeat a frequency. Anything less orderly is two traces in one file.
  if (std::ranges::is_sorted(data.xs)) return data;
  const std::vector<std::size_t> rows =
      rising_rows(table, data.xs, {all.begin(), all.end()}, data.over_angle ? "angle" : "frequency");
  all.push_back(&data.xs);
  for (std::vector<double>* column : all) *column = each_of(rows, [&](std::size_t row) { return (*column)[row]; });
  return data;
}

}  // namespace

MeasuredData read_measurement(std::string text, const Place& origin, const std::vector<std::string>& columns) {
  const std::string ending = lower(std::filesystem::path(describe(origin)).extension().string());
  const bool named = ending.size() >= 4 && ending[1] == 's' && is_digit(ending[2]) && ending.ends_with('p');
  if (looks_like_touchstone(text) || (named && columns.empty()))
    return read_touchstone(text, origin, named ? std::strtoul(&ending[2], nullptr, 10) : 0);
  DataTable table(std::move(text), origin);
  std::string headings;
  for (const Heading& heading : table.headings()) headings += heading.text;
  if (!columns.empty()) table.rename(columns);
  MeasuredData data = read_analyser_table(table);
  data.headings = headings;
  return data;
}

}  // namespace shieldline
