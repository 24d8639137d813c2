#include "formats/data/bench_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/each_of.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/measurement/meaning.hpp"
#include "formats/data/page.hpp"
#include "formats/tables/number_text.hpp"

namespace shieldline {
namespace {

constexpr auto all_bench_columns = std::to_array<BenchColumn>({{"frequency_hz", &BenchRow::frequency_hz},
                                                               {"level_dbm", &BenchRow::level_dbm},
                                                               {"generator_dbm", &BenchRow::generator_dbm},
                                                               {"forward_dbm", &BenchRow::forward_dbm},
                                                               {"levelled", &BenchRow::levelled}});

/// A row of units repeats the one in the name.
bool is_headed(const Heading& heading, std::string_view name) {
  return same_name(heading.name, name) || same_name(heading.name, std::string(name) + "dbm");
}

/// Whether it says what goes through or comes back, and so needs no reference.
bool has_a_result(const DataTable& table) {
  const TableContext context = context_of(table);
  return std::ranges::any_of(numeric_traces(table), [&](const Trace* trace) {
    const TraceMeaning::Subject subject = meaning_of(*trace, context).subject;
    return subject < TraceMeaning::Subject::level && subject != TraceMeaning::Subject::attenuation;
  });
}

/// NaN for an empty cell.
std::vector<double> readings_in(const Trace& trace) {
  if (!trace.values.empty()) refuse(trace.file->origin, name_of(trace), "a run has no complex numbers; mend it");
  std::vector<std::size_t> filled;
  for (std::size_t row = 0; row < trace.cells.size(); ++row) {
    if (!trace.cells[row].empty() && lower(trace.cells[row]) != "nan") filled.push_back(row);
  }
  std::vector<double> readings(trace.cells.size(), no_value);
  if (filled.empty()) return readings;
  static constexpr auto units = std::to_array<Unit>({{"dBm"}});
  const std::vector<double> values = numbers({trace.heading, at_rows(trace.cells, filled), {}, trace.mark, trace.file},
                                             {"a level in dBm", "dBm", "", "-45.2", false, units});
  for (std::size_t i = 0; i < filled.size(); ++i) {
    if (std::abs(values[i]) > 2000)
      refuse(place_of(trace, filled[i]), name_of(trace), "no level is this large; mend it, or remove the row");
    readings[filled[i]] = values[i];
  }
  return readings;
}

std::vector<std::string> remarks_in(std::string_view text) {
  std::vector<std::string> remarks;
  for (const std::string_view line : split(text, '\n')) {
    if (is_comment(line) && unpadded(line).starts_with('#')) remarks.emplace_back(trim(unpadded(line).substr(1)));
  }
  return remarks;
}

/// Of a remark such as "bandwidth: 10 kHz". NaN if there is none, or it has been made into something else.
double remarked_number(const BenchRun& run, std::string_view key, const Dimension& dimension) {
  try {
    return parse_quantity(remarked_value(run.remarks, key), dimension);
  } catch (const InputError&) {
    return no_value;
  }
}

}  // namespace

std::span<const BenchColumn> bench_columns(bool has_power_meter) {
  return std::span(all_bench_columns).first(has_power_meter ? 5 : 3);
}

std::string bench_heading_line(bool has_power_meter) {
  std::string line;
  for (const BenchColumn& column : bench_columns(has_power_meter)) line.append(column.name) += ',';
  line.back() = '\n';
  return line;
}

std::string bench_row_line(const BenchRow& row, bool has_power_meter) {
  std::string line;
  for (const BenchColumn& column : bench_columns(has_power_meter)) {
    append_number(line, row.*column.value);
    line += ',';
  }
  line.back() = '\n';
  return line;
}

std::string bench_remark_line(std::string_view text) {
  std::string line = "# ";
  bool starts_a_cell = false;
  // A spreadsheet splits it into cells, would run one that starts like a formula, and reads on to a closing quote.
  for (const char c : replace_all(one_line(text, 2000), "\"", "'")) {
    if (starts_a_cell && starts_a_formula(c)) line += '\'';
    starts_a_cell = c == ',' || c == ';' || (starts_a_cell && c == ' ');
    line += c;
  }
  return line + "\n";
}

bool heads_a_bench_run(const std::vector<std::string>& headings) {
  const std::vector<Heading> parsed = each_of(headings, parse_heading);
  const auto count = [&](std::string_view name) {
    return std::ranges::count_if(parsed, [&](const Heading& heading) { return is_headed(heading, name); });
  };
  // Several runs side by side, or one beside its reference, are a table like any other.
  const auto is_of_another_run = [](const Heading& heading) {
    return setup_of(heading) != TraceMeaning::Setup::sample;
  };
  return count("level_dbm") == 1 && count("generator_dbm") + count("forward_dbm") > 0 &&
         std::ranges::any_of(parsed, names_frequency) && std::ranges::none_of(parsed, is_of_another_run);
}

std::optional<BenchRun> bench_run_in(const DataTable& table) {
  if (!heads_a_bench_run(each_of(table.traces, [](const Trace& trace) { return trace.heading.text; })) ||
      has_a_result(table))
    return std::nullopt;
  BenchRun run{.rows = std::vector<BenchRow>(row_count(table)), .remarks = remarks_in(table.traces[0].file->text)};
  const Trace* axis = main_axis(each_of(table.traces, [](const Trace& trace) { return &trace; }), is_frequency);
  for (const Trace& trace : table.traces) {
    const auto is_its = [&](const BenchColumn& column) {
      return column.value == &BenchRow::frequency_hz ? &trace == axis : is_headed(trace.heading, column.name);
    };
    const auto column = std::ranges::find_if(bench_columns(true), is_its);
    if (column == bench_columns(true).end()) {
      run.has_other_columns = true;
      continue;
    }
    Warnings of_no_unit;
    const std::vector<double> values = &trace == axis ? frequencies_in(table, trace, of_no_unit) : readings_in(trace);
    for (std::size_t row = 0; row < values.size(); ++row) run.rows[row].*column->value = values[row];
    run.has_power_meter |= column->value == &BenchRow::forward_dbm;
  }
  // With a frequency twice it is a scan over angle, or several samples one below the other.
  std::vector<double> frequencies_hz = each_of(run.rows, [](const BenchRow& row) { return row.frequency_hz; });
  std::ranges::sort(frequencies_hz);
  if (run.has_other_columns && std::ranges::adjacent_find(frequencies_hz) != frequencies_hz.end()) return std::nullopt;
  return run;
}

std::string_view remarked_value(const std::vector<std::string>& remarks, std::string_view key) {
  std::string_view value;
  for (const std::string_view remark : remarks) {
    const std::size_t colon = remark.find(':');
    if (colon != std::string_view::npos && same_name(remark.substr(0, colon), key))
      value = trim(remark.substr(colon + 1));
  }
  return value;
}

bool lacks_a_reading(const BenchRow& row, bool has_forward_power) {
  return std::isnan(row.level_dbm) || (has_forward_power && std::isnan(row.forward_dbm));
}

MeasuredData measurement_of(BenchRun run, MeasuredData data) {
  const auto has = [&](double BenchRow::*value) {
    return std::ranges::any_of(run.rows, [&](const BenchRow& row) { return !std::isnan(row.*value); });
  };
  const bool has_forward = has(&BenchRow::forward_dbm);
  const bool has_generator = has(&BenchRow::generator_dbm);
  data.level_kind = LevelKind::voltage;
  data.bench = {.bandwidth_hz = remarked_number(run, "bandwidth", dimension::frequency),
                .source_is_off = remarked_value(run.remarks, "rf_output") == "off" || (!has_forward && !has_generator)};
  const LevelUnit dbm = find_level_unit("dBm").value();
  std::size_t unlevelled = 0;
  std::ranges::stable_sort(run.rows, {}, &BenchRow::frequency_hz);
  for (const BenchRow& row : run.rows) {
    if (lacks_a_reading(row, has_forward)) continue;
    unlevelled += row.levelled == 0 ? 1 : 0;
    data.xs.push_back(row.frequency_hz);
    data.levels_db.push_back(level_db(row.level_dbm, dbm));
    if (has_generator) data.bench->generator_dbm.push_back(row.generator_dbm);
    if (has_forward) data.bench->forward_dbm.push_back(row.forward_dbm);
  }
  if (data.xs.empty()) refuse_data(data, "none of its rows has a reading; its lines that start with # say why");
  const double planned =
      std::fmax(remarked_number(run, "frequencies", dimension::number), static_cast<double>(run.rows.size()));
  data.bench->has_gaps = static_cast<double>(data.xs.size()) < planned;
  if (data.bench->has_gaps) {
    data.warnings.add(
        fmt::format("{}: it has readings at only {} of its {:g} frequencies; `acquire --resume` takes the others",
                    data.name, data.xs.size(), planned));
  }
  const bool was_to_be_levelled = unlevelled < data.xs.size() || !remarked_value(run.remarks, "forward").empty();
  if (has_forward && was_to_be_levelled && unlevelled > 0) {
    data.warnings.add(fmt::format("{}: it is not levelled in {}, whose SE rests on the power meter's reading there",
                                  data.name, counted(unlevelled, "row")));
  }
  return data;
}

}  // namespace shieldline
