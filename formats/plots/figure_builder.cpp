#include "formats/plots/figure_builder.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

constexpr std::size_t most_curves = 8;
constexpr std::size_t most_maps = 4;
constexpr std::size_t most_map_cells = 400;

/// `count` of the numbers below `size`, spread evenly.
std::vector<std::size_t> spread(std::size_t size, std::size_t count) {
  std::vector<std::size_t> picks(std::min(size, count));
  for (std::size_t i = 1; i < picks.size(); ++i) picks[i] = i * (size - 1) / (picks.size() - 1);
  return picks;
}

/// How many rows, or runs if `skipped` is the x axis, lie between two values of an axis.
std::size_t stride_of(const std::vector<Axis>& axes, std::size_t axis, std::size_t skipped) {
  std::size_t stride = 1;
  for (std::size_t i = axis + 1; i < axes.size(); ++i) stride *= i == skipped ? 1 : axes[i].size;
  return stride;
}

std::string joined(const std::string& a, const std::string& b) { return a.empty() || b.empty() ? a + b : a + ", " + b; }

bool has_total(const Panel& panel) { return std::ranges::count(panel.series, Stroke::total, &Series::stroke) > 0; }

/// A limit goes with the first member of a family, and a total with the first of its parts.
bool is_drawn_already(const Series& series, std::size_t member, std::size_t part) {
  return is_shared(series.stroke) && (series.stroke == Stroke::total ? part : member) > 0;
}

/// Keeps the parts that come nearest to their totals, cuts off what is too far above those to matter, and names the
/// rest.
void keep_near_total(Plot& plot) {
  constexpr double headroom_db = 60;
  // Those of the colours that are neither the total's grey nor the limit's black.
  constexpr std::ptrdiff_t most_parts = 6;
  std::vector<PlottedTrace>& traces = plot.traces;
  double top_db = -infinity;
  for (const PlottedTrace& trace : traces) {
    for (const Point& point : trace.points)
      top_db = std::fmax(top_db, trace.stroke == Stroke::total ? point.y + headroom_db : top_db);
  }
  const auto least_db = [](const PlottedTrace& trace) {
    double least = infinity;
    for (const Point& point : trace.points) least = std::fmin(least, point.y);
    return is_shared(trace.stroke) ? -infinity : least;
  };
  std::vector<std::string> better;
  for (auto best = std::ranges::max_element(traces, {}, least_db);
       least_db(*best) > top_db || std::ranges::count(traces, Stroke::line, &PlottedTrace::stroke) > most_parts;
       best = std::ranges::max_element(traces, {}, least_db)) {
    better.push_back(best->label);
    traces.erase(best);
  }
  if (!better.empty())
    plot.caption = better.size() == 1 ? "Not shown, as it leaks less: " + better[0]
                                      : fmt::format("{} that leak less are not shown", better.size());
  std::size_t colour = 0;
  for (PlottedTrace& trace : traces) {
    if (is_shared(trace.stroke)) continue;
    trace.colour = colour++;
    for (Point& point : trace.points) point.y = point.y > top_db ? no_value : point.y;
  }
}

}  // namespace

FigureBuilder::FigureBuilder(const TableModel& table, const PlotOptions& options, std::size_t buckets) : table_(table) {
  for (Panel& panel : table_.chart.panels) {
    std::erase_if(panel.series, [&](const Series& series) {
      const std::size_t column = column_index(table.columns, series.column);
      if (column < table.columns.size()) drawn_columns_.push_back(column);
      return column == table.columns.size();
    });
  }
  std::erase_if(table_.chart.panels, [](const Panel& panel) { return panel.series.empty(); });
  choose_axes();

  const std::vector<Axis>& axes = table_.axes;
  x_ = scale_of(axes[x_axis_].column, axes[x_axis_].log);
  constexpr std::size_t most_regions = 14;
  if (table_.columns[axes[x_axis_].column].name == table_.chart.along && table_.chart.regions.size() <= most_regions)
    x_.regions = table_.chart.regions;
  x_ = x_scale_with(x_, options);
  run_count_ = table.rows / axes[x_axis_].size;
  bucket_count_ = std::min(axes[x_axis_].size, map_axis_ ? most_map_cells : buckets);
  if (!map_axis_) {
    // The parts of a total are the last axis. Of a family of totals, the two ends are drawn.
    const bool in_parts = has_total(table_.chart.panels[0]);
    const std::size_t parts = in_parts ? axes.back().size : 1;
    for (const std::size_t whole : spread(run_count_ / parts, in_parts ? 2 : most_curves)) {
      for (std::size_t part = 0; part < parts; ++part) runs_[whole * parts + part];
    }
    return;
  }
  const std::size_t size = axes[*map_axis_].size;
  const std::size_t stride = stride_of(axes, *map_axis_, x_axis_);
  for (std::size_t map = 0; map < run_count_ / size; ++map) {
    for (const std::size_t y : spread(size, most_map_cells)) runs_[(map / stride * size + y) * stride + map % stride];
  }
}

void FigureBuilder::choose_axes() {
  std::vector<std::size_t> numeric;
  for (std::size_t i = table_.axes.size(); i-- > 0;) {
    if (table_.columns[table_.axes[i].column].words.empty()) numeric.push_back(i);
  }

  // The fastest axis is the usual one, unless it has only a few values and another has more.
  const auto size_of = [&](std::size_t axis) { return table_.axes[axis].size; };
  for (const std::size_t axis : numeric) {
    if (table_.columns[table_.axes[axis].column].name != table_.chart.along || size_of(axis) <= most_curves) continue;
    x_axis_ = axis;
    return;
  }
  x_axis_ = size_of(numeric[0]) > most_curves ? numeric[0] : *std::ranges::max_element(numeric, {}, size_of);
  std::erase(numeric, x_axis_);
  if (numeric.empty() || !table_.chart.may_be_a_map) return;
  const std::size_t other = *std::ranges::max_element(numeric, {}, size_of);
  if (size_of(other) > most_curves && table_.rows <= most_maps * size_of(other) * size_of(x_axis_)) map_axis_ = other;
}

/// Infinite beyond the limits. The buckets follow the rows, unless the user has set the axis: then they follow that.
double FigureBuilder::bucket_of(double x, std::size_t x_index) const {
  const Axis& axis = table_.axes[x_axis_];
  if (bucket_count_ == axis.size) return static_cast<double>(x_index);
  if (!is_within(x_, x) || (x_.log && x <= 0)) return x > x_.to.value_or(infinity) ? infinity : -infinity;
  const auto count = static_cast<double>(bucket_count_);
  if ((!x_.from && !x_.to && x_.log == axis.log) || !x_.regions.empty())
    return std::floor(static_cast<double>(x_index) * count / static_cast<double>(axis.size));
  const double to = x_.to.value_or(axis.highest);
  const double from = x_.from.value_or(x_.log && axis.lowest <= 0 ? to / static_cast<double>(axis.size) : axis.lowest);
  const double share = x_.log ? std::log(x / from) / std::log(to / from) : (x - from) / (to - from);
  return std::isfinite(share) ? std::floor(share * count) : 0;
}

void FigureBuilder::keep(Run& run, const Chunk& chunk, std::size_t row, std::size_t x_index) const {
  const Axis& axis = table_.axes[x_axis_];
  if (run.first.empty()) {
    for (const std::vector<double>& column : chunk) run.first.push_back(column[row]);
    run.buckets.resize(chunk.size());
  }
  const double bucket = bucket_of(chunk[axis.column][row], x_index);
  const bool is_new = std::exchange(run.bucket, bucket) != bucket;
  for (const std::size_t column : drawn_columns_) {
    const Point point{chunk[axis.column][row], chunk[column][row]};
    if (is_new) run.buckets[column].emplace_back(point, point);
    auto& [lowest, highest] = run.buckets[column].back();
    if (std::isinf(bucket)) {
      // Beyond the limits only the ends matter, for the line to the edge.
      highest = point;
      continue;
    }
    if (point.y < lowest.y || std::isnan(lowest.y)) lowest = point;
    if (point.y > highest.y || std::isnan(highest.y)) highest = point;
  }
}

void FigureBuilder::add(const Chunk& chunk) {
  const std::size_t stride = stride_of(table_.axes, x_axis_, table_.axes.size());
  const std::size_t size = table_.axes[x_axis_].size;
  for (std::size_t row = 0; row < row_count(chunk); ++row, ++rows_seen_) {
    const auto run = runs_.find(rows_seen_ / (stride * size) * stride + rows_seen_ % stride);
    if (run != runs_.end()) keep(run->second, chunk, row, rows_seen_ / stride % size);
  }
}

std::vector<Point> FigureBuilder::points_of(const Run& run, std::size_t column) const {
  std::vector<Point> points;
  for (const auto& [lowest, highest] : run.buckets[column]) {
    points.push_back(lowest);
    // A map has one value to a cell, and it is the dips that matter: of SE, and of reflection.
    if ((!map_axis_ || !is_within(x_, lowest.x)) && highest.x != lowest.x) points.push_back(highest);
  }
  std::ranges::stable_sort(points, {}, &Point::x);
  return points;
}

std::string FigureBuilder::label_of(const Run& run, std::size_t skipped_axis) const {
  std::string label;
  for (std::size_t i = 0; i < table_.axes.size(); ++i) {
    if (i == x_axis_ || i == skipped_axis || table_.axes[i].size == 1) continue;
    const Column& column = table_.columns[table_.axes[i].column];
    const double value = run.first[table_.axes[i].column];
    const auto [name, unit] = name_parts(column.name);
    const bool obvious = unit == "deg" || unit == "Hz";
    label += label.empty() ? "" : ", ";
    label += column.words.empty() ? (obvious ? "" : name + " ") + with_unit(value, unit)
                                  : column.words[static_cast<std::size_t>(value)];
  }
  return label;
}

Scale FigureBuilder::scale_of(std::size_t column, bool log) const {
  const auto [label, unit] = name_parts(table_.columns[column].name);
  return {capitalised(label), std::string(unit), log};
}

std::vector<PlottedTrace> FigureBuilder::traces_of(const Panel& panel, bool names_members) const {
  const bool family = runs_.size() > 1 || has_total(panel);
  const auto leader =
      std::ranges::find_if(panel.series, [](const Series& series) { return !is_shared(series.stroke); });
  const bool several = std::ranges::count_if(panel.series, [](const Series& series) {
                         return !series.minor && !is_shared(series.stroke);
                       }) > 1;
  std::vector<PlottedTrace> traces;
  std::size_t member = 0;
  for (const auto& [number, run] : runs_) {
    for (auto series = panel.series.begin(); series != panel.series.end(); ++series) {
      if ((family && series->minor) || is_drawn_already(*series, member, number % table_.axes.back().size)) continue;
      // In a family, colour tells the members apart and stroke the series. Each is named once.
      std::string label = member == 0 ? series->label : "";
      if (family && series == leader) label = joined(several ? label : "", names_members ? label_of(run, x_axis_) : "");
      traces.push_back({label, series->stroke,
                        family ? member : static_cast<std::size_t>(series - panel.series.begin()),
                        points_of(run, column_index(table_.columns, series->column))});
    }
    ++member;
  }
  return traces;
}

std::vector<Plot> FigureBuilder::curves() const {
  std::vector<Plot> plots;
  bool members_named = false;
  for (const Panel& panel : table_.chart.panels) {
    const Column& first = table_.columns[column_index(table_.columns, panel.series[0].column)];
    plots.push_back({"",
                     {panel.label, std::string(unit_of(first)), panel.log},
                     panel.height,
                     panel.levels,
                     traces_of(panel, !members_named)});
    plots.back().columns = each_of(panel.series, [](const Series& series) { return series.column; });
    if (has_total(panel)) keep_near_total(plots.back());
    members_named = members_named || panel.series.size() > 1 || panel.series[0].stroke != Stroke::limit;
  }
  if (runs_.size() < run_count_) plots[0].caption = fmt::format("{} of {} curves", runs_.size(), run_count_);
  return plots;
}

std::vector<Plot> FigureBuilder::maps() const {
  const Panel& panel = table_.chart.panels[0];
  const std::size_t column = column_index(table_.columns, panel.series[0].column);
  const Axis& y_axis = table_.axes[*map_axis_];
  const std::size_t stride = stride_of(table_.axes, *map_axis_, x_axis_);
  std::vector<Plot> plots(run_count_ / y_axis.size);
  for (const auto& [number, run] : runs_) {
    Plot& plot = plots[number / (stride * y_axis.size) * stride + number % stride];
    const std::vector<Point> points = points_of(run, column);
    if (!plot.map) {
      plot = {.caption = label_of(run, *map_axis_), .y = scale_of(y_axis.column, y_axis.log)};
      plot.map = HeatMap{.z = {panel.label, std::string(unit_of(table_.columns[column]))}};
      for (const Point& point : points) plot.map->xs.push_back(point.x);
    }
    plot.map->ys.push_back(run.first[y_axis.column]);
    for (const Point& point : points) plot.map->values.push_back(point.y);
  }
  return plots;
}

Figure FigureBuilder::finish() const {
  const bool is_last = std::all_of(table_.axes.begin() + static_cast<std::ptrdiff_t>(x_axis_) + 1, table_.axes.end(),
                                   [&](const Axis& later) { return !table_.columns[later.column].words.empty(); });
  Figure figure{table_.title, x_, is_last ? table_.chart.marks : std::vector<Mark>{}, map_axis_ ? maps() : curves()};
  for (Plot& plot : figure.plots) std::tie(plot.sketch, plot.tags) = std::tie(table_.chart.sketch, table_.chart.tags);
  figure.to_scale = !table_.chart.tags.empty();
  figure.marked = table_.chart.is_noisy && figure.plots[0].traces.size() > 1;
  return figure;
}

}  // namespace shieldline
