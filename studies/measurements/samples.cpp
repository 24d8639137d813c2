#include "studies/measurements/samples.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

/// Ever longer names of a file: "a", "a.s2p", "monday/a" and so on.
std::vector<std::string> names_of_file(std::string_view file) {
  const std::size_t start = file.rfind('/') + 1;
  const std::size_t dot = file.rfind('.');
  // In "cnt-0.5wt" the dot is a decimal point.
  const bool has_ending =
      dot != std::string_view::npos && dot > start && dot + 1 < file.size() && is_letter(file[dot + 1]);
  const std::string_view bare = has_ending ? file.substr(0, dot) : file;
  std::vector<std::string> names;
  for (std::size_t from = start + 1; from-- > 0;) {
    if (from > 0 && file[from - 1] != '/') continue;
    names.emplace_back(bare.substr(from));
    names.emplace_back(file.substr(from));
  }
  return names;
}

/// A column that only some have comes before the one that it comes before there.
std::vector<Column> columns_of_all(const std::vector<SampleTable>& samples) {
  std::vector<Column> columns;
  for (const SampleTable& sample : samples) {
    std::size_t next = columns.size();
    for (auto column = sample.table.columns.rbegin(); column != sample.table.columns.rend(); ++column) {
      const std::size_t known = column_index(columns, column->name);
      if (known == columns.size()) {
        columns.insert(columns.begin() + static_cast<std::ptrdiff_t>(next), *column);
      } else {
        next = known;
      }
    }
  }
  return columns;
}

/// With empty cells in the columns that it lacks.
TableModel widened_to(const std::vector<Column>& columns, const SampleTable& sample) {
  const TableModel& own = sample.table;
  TableModel table{.title = sample.label, .columns = columns, .rows = own.rows, .axes = own.axes};
  for (Axis& axis : table.axes) axis.column = column_index(columns, own.columns[axis.column].name);
  const auto sources = each_of(columns, [&](const Column& column) { return column_index(own.columns, column.name); });
  table.produce = [sources, produce = own.produce](const Sink& sink, Remarks& remarks) {
    const auto widen = [&](const Chunk& chunk) {
      sink(each_of(sources, [&](std::size_t source) {
        return source < chunk.size() ? chunk[source] : std::vector(row_count(chunk), no_value);
      }));
    };
    produce(widen, remarks);
  };
  return table;
}

/// What is said of several samples alike is said once.
std::vector<std::string> named_remarks(const std::vector<SampleTable>& samples,
                                       std::vector<std::string> Remarks::*kind) {
  std::vector<std::string> messages;
  std::map<std::string, Names> labels_of;
  for (const SampleTable& sample : samples) {
    const std::string lead = one_line(sample.file, 1000) + ": ";
    for (std::string message : sample.table.remarks.*kind) {
      if (message.starts_with(lead)) message.erase(0, lead.size());
      if (!labels_of.contains(message)) messages.push_back(message);
      labels_of[message].push_back(sample.label);
    }
  }
  Warnings named;
  for (const std::string& message : messages) {
    constexpr std::size_t most_named = 8;
    Names labels = labels_of[message];
    const std::size_t count = labels.size();
    const std::string rest = fmt::format("{} others", count - most_named + 1);
    if (count > most_named) {
      labels.resize(most_named);
      labels.back() = rest;
    }
    const bool of_all = count == samples.size() && count > 1;
    named.add(fmt::format("{}: {}", of_all ? "every sample" : one_line(listing(labels, "and"), 1000), message));
  }
  return named.messages();
}

}  // namespace

std::vector<std::string> sample_labels(const std::vector<std::string>& files) {
  std::map<std::string, std::size_t> files_by_name;
  for (const std::string& file : std::set(files.begin(), files.end())) {
    const std::vector<std::string> names = names_of_file(file);
    for (const std::string& name : std::set(names.begin(), names.end())) ++files_by_name[name];
  }
  std::set<std::string> taken;
  return each_of(files, [&](const std::string& file) {
    const std::vector<std::string> names = names_of_file(file);
    const auto own = std::ranges::find(names, 1, [&](const std::string& name) { return files_by_name[name]; });
    // "a.s2p" beside "old/a.s2p" has no name of its own, but the other will not take this one.
    const std::string& name = own != names.end() ? *own : names[names.size() - 2];
    std::string label = name;
    for (int copy = 2; !taken.insert(label).second; ++copy) label = fmt::format("{} ({})", name, copy);
    return label;
  });
}

MeasuredData points_in_band(MeasuredData data, const Range& band_hz) {
  if (data.over_angle) refuse_data(data, "a scan over angle has no band; leave out --freq");
  // A file in GHz has its ends only to within rounding.
  constexpr double rounding = 1e-9;
  const std::vector<double> all_hz = data.xs;
  const auto first = std::ranges::lower_bound(all_hz, band_hz.low * (1 - rounding));
  const auto end = std::ranges::upper_bound(all_hz, band_hz.high * (1 + rounding));
  const auto span = [](double from_hz, double to_hz, std::string_view word) {
    return fmt::format("{} {} {}", with_unit(from_hz, "Hz", 7), word, with_unit(to_hz, "Hz", 7));
  };
  if (first == end) {
    const bool between = first != all_hz.begin() && first != all_hz.end();
    refuse_data(data, between
                          ? fmt::format("none of its points is within --freq, and the nearest are {}; widen the band",
                                        span(*(first - 1), *first, "and"))
                          : fmt::format("it runs from {}, which --freq misses; change the band, or leave the file out",
                                        span(all_hz.front(), all_hz.back(), "to")));
  }
  // An end that lies within one step of the band's is as near as that grid comes.
  const std::size_t last = all_hz.size() - 1;
  const double below_hz = all_hz[0] - (all_hz[std::min<std::size_t>(1, last)] - all_hz[0]);
  const double above_hz = all_hz[last] + (all_hz[last] - all_hz[last - std::min<std::size_t>(1, last)]);
  if ((band_hz.low > 0 && band_hz.low * (1 + rounding) < below_hz) ||
      (std::isfinite(band_hz.high) && band_hz.high * (1 - rounding) > above_hz))
    data.warnings.add(fmt::format("the data cover only {} of the band", span(*first, *(end - 1), "to")));

  const auto crop = [&](std::vector<double>& values) {
    if (!values.empty()) values = {values.begin() + (first - all_hz.begin()), values.begin() + (end - all_hz.begin())};
  };
  for (std::vector<double>* values : {&data.xs, &data.levels_db, &data.noise_db}) crop(*values);
  if (data.bench) {
    crop(data.bench->generator_dbm);
    crop(data.bench->forward_dbm);
  }
  for (SParameterTrace* parameter : {&data.s11, &data.s21, &data.s12, &data.s22}) {
    crop(parameter->db);
    crop(parameter->rad);
  }
  for (PositionLevels& position : data.positions) crop(position.levels_db);
  return data;
}

TableModel joined_samples(const std::vector<SampleTable>& samples) {
  const TableModel& first = samples.front().table;
  TableModel table{.title = samples.size() == 1 ? first.title : fmt::format("{} samples", samples.size()),
                   .columns = columns_of_all(samples),
                   .minor_columns = first.minor_columns,
                   .chart = first.chart};
  for (const auto kind : {&Remarks::findings, &Remarks::notes, &Remarks::warnings, &Remarks::misses})
    table.remarks.*kind = named_remarks(samples, kind);
  for (const SampleTable& sample : samples) {
    table.samples.emplace_back(widened_to(table.columns, sample));
    table.rows += sample.table.rows;
  }
  table.columns.push_back({"sample", each_of(samples, [](const SampleTable& sample) { return sample.label; })});
  table.produce = [parts = table.samples](const Sink& sink, Remarks& remarks) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto name = [&](Chunk chunk) {
        chunk.emplace_back(row_count(chunk), static_cast<double>(i));
        sink(chunk);
      };
      parts[i].model().produce(name, remarks);
    }
  };
  return table;
}

TableModel listed_samples(const std::vector<SampleTable>& samples, bool named) {
  TableModel table = samples.front().table;
  if (named) {
    const Table joined(joined_samples(samples));
    Results results = joined.collect();
    std::rotate(results.columns.begin(), results.columns.end() - 1, results.columns.end());
    std::rotate(results.values.begin(), results.values.end() - 1, results.values.end());
    table = held_table(joined.title(), std::move(results));
    table.minor_columns = joined.model().minor_columns;
    table.chart = joined.model().chart;
  }
  table.axes.clear();
  table.is_list = true;
  table.chart.categories = each_of(samples, [](const SampleTable& sample) { return sample.label; });
  return table;
}

}  // namespace shieldline
