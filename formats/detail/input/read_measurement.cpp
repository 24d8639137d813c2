#include <fmt/core.h>

#include <map>

#include <shieldline/formats/detail/input/material_table.hpp>
#include <shieldline/formats/detail/input/read_measurement.hpp>
#include <shieldline/formats/detail/input/read_touchstone.hpp>
#include <shieldline/models/detail/text.hpp>
#include <shieldline/studies/detail/table_model.hpp>

namespace shieldline::detail {
namespace {

[[noreturn]] void refuse_columns(const DataTable& table, const std::string& doubt) {
  refuse(table.origin(), "",
         doubt +
             "; name all the columns in order, as in --columns frequency_hz,s21_db,s21_deg,skip or --columns "
             "frequency_mhz,level_dbm");
}

bool mentions(std::string_view name, const Names& words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

enum class Part { db, size, angle, real, imaginary };
using ParameterColumns = std::map<std::string, std::map<Part, std::size_t>>;

Part part_of(const DataTable& table, std::size_t column, std::string_view rest) {
  if (mentions(rest, {"db", "log"})) return Part::db;
  if (mentions(rest, {"ang", "phase", "deg", "arg", "rad"}) || table.headings()[column].unit == "°") return Part::angle;
  if (rest.starts_with("im") || rest.ends_with("im") || mentions(rest, {"imag"})) return Part::imaginary;
  if (rest.starts_with("re") || rest.ends_with("re") || mentions(rest, {"real"})) return Part::real;
  // No size is negative, so such a column is in dB whatever it is called.
  if (std::ranges::min(table.numbers(column, dimension::level)) < 0) return Part::db;
  if (mentions(rest, {"mag", "abs", "lin"}) || table.headings()[column].text.starts_with('|')) return Part::size;
  refuse_columns(table, "it is not clear whether " + table.name_of(column) + " is in dB");
}

ParameterColumns parameter_columns(const DataTable& table, const std::vector<std::size_t>& candidates) {
  ParameterColumns found;
  for (const std::size_t column : candidates) {
    const Heading& heading = table.headings()[column];
    if (mentions(lower(heading.text), {"u(", "uncert", "std"})) continue;
    for (const char* name : {"s11", "s21", "s12", "s22"}) {
      const std::size_t at = heading.name.find(name);
      if (at == std::string::npos) continue;
      const auto [known, is_new] =
          found[name].try_emplace(part_of(table, column, std::string(heading.name).erase(at, 3)), column);
      if (!is_new)
        refuse_columns(table,
                       table.name_of(known->second) + " and " + table.name_of(column) + " seem to hold the same thing");
    }
  }
  return found;
}

Parameter read_parameter(const DataTable& table, const std::map<Part, std::size_t>& parts) {
  Parameter parameter;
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
    const bool radians = mentions(table.headings()[parts.at(Part::angle)].name, {"radian"});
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

/// From the column's cells or heading, or else the last one that the lines above the table name.
LevelUnit level_unit_of(const DataTable& table, std::size_t column) {
  const Heading& heading = table.headings()[column];
  const std::string_view last_word = std::string_view(heading.text).substr(heading.text.find_first_of("_ ") + 1);
  for (const std::string_view symbol :
       {parse_cell(table.cell(0, column), DecimalMark::unknown).value_or(CellValue()).unit,
        std::string_view(heading.unit), last_word}) {
    if (const std::optional<LevelUnit> unit = find_level_unit(symbol)) return *unit;
  }
  LevelUnit named;
  bool on_unit_line = false;
  for (const std::string_view line : split(table.preamble(), '\n')) {
    const bool of_unit = mentions(lower(line), {"unit"});
    std::string words(line);
    std::ranges::replace_if(
        words, [](char c) { return c == ';' || c == '\t' || c == ':' || c == '=' || c == '"' || c == ' '; }, ',');
    for (const std::string_view word : split(words, ',')) {
      const std::optional<LevelUnit> unit = find_level_unit(word);
      // An attenuation in dB, or a supply in V, is not the trace's unit.
      if (!unit || (!of_unit && (on_unit_line || unit->kind == LevelKind::ratio || unit->decade_db != 0))) continue;
      named = *unit;
      on_unit_line = of_unit;
    }
  }
  return named;
}

void read_trace(const DataTable& table, std::vector<std::size_t> candidates, MeasuredModel& data) {
  const auto is_se = [&](std::size_t column) {
    const std::string& name = table.headings()[column].name;
    return name == "se" || name == "sedb" || name.starts_with("shielding") || name.starts_with("insertionloss");
  };
  if (const auto se = std::ranges::find_if(candidates, is_se); se != candidates.end()) {
    std::ranges::transform(table.numbers(*se, dimension::level), std::back_inserter(data.s21.db), std::negate());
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

MeasuredModel read_analyser_table(const DataTable& table) {
  require_stated_count(table);
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < table.headings().size(); ++i) {
    if (table.is_numeric(i) && !table.is_index(i) && table.headings()[i].name != "skip") candidates.push_back(i);
  }
  MeasuredModel data{.name = describe(table.origin())};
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

MeasuredModel read_measurement(std::string text, const Place& origin, const std::vector<std::string>& columns) {
  const std::string ending = lower(std::filesystem::path(describe(origin)).extension().string());
  const bool named = ending.size() >= 4 && ending[1] == 's' && is_digit(ending[2]) && ending.ends_with('p');
  if (looks_like_touchstone(text) || (named && columns.empty()))
    return read_touchstone(text, origin, named ? std::strtoul(&ending[2], nullptr, 10) : 0);
  DataTable table(std::move(text), origin);
  if (!columns.empty()) table.rename(columns);
  return read_analyser_table(table);
}

}  // namespace shieldline::detail
