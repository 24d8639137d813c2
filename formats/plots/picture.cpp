#include "formats/plots/picture.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/units/range.hpp"
#include "formats/plots/figure_builder.hpp"
#include "formats/plots/polar.hpp"

namespace shieldline {
namespace {

/// More curves than these cannot be told apart, and are shaded in their order.
constexpr std::size_t most_named_samples = 13;
constexpr std::size_t most_stacked_samples = 6;

Figure figure_of_sample(const TableModel& all, std::size_t sample, const PlotOptions& options, bool log,
                        std::size_t buckets) {
  heed_stop();
  TableModel table = all.samples[sample].model();
  table.chart = all.chart;
  table.axes.back().log = log;
  FigureBuilder builder(table, options, buckets);
  Remarks unused;
  table.produce([&](const Chunk& chunk) { builder.add(chunk); }, unused);
  return builder.finish();
}

/// Colour tells the samples apart, and the first panel names them.
void add_curves(Figure& figure, Figure own, std::size_t sample, std::size_t count) {
  const bool crowd = count > most_named_samples;
  constexpr std::size_t named_of_crowd = 6;
  const bool named = !crowd || sample == 0 ||
                     sample * (named_of_crowd - 1) / (count - 1) != (sample - 1) * (named_of_crowd - 1) / (count - 1);
  for (std::size_t panel = 0; panel < own.plots.size(); ++panel) {
    std::vector<PlottedTrace>& traces = own.plots[panel].traces;
    const bool several = std::ranges::count_if(traces, std::not_fn(is_shared), &PlottedTrace::stroke) > 1;
    for (PlottedTrace& trace : traces) {
      const bool leads = panel == 0 && &trace == traces.data() && named;
      if (sample > 0 || (leads && !several)) trace.label.clear();
      if (leads) trace.label += (trace.label.empty() ? "" : ", ") + own.title;
      trace.colour = sample;
      trace.is_series = !leads;
      if (crowd) trace.shade = static_cast<double>(sample) / static_cast<double>(count - 1);
      figure.plots[panel].traces.push_back(std::move(trace));
    }
  }
  if (crowd) figure.plots[0].caption = "In order, from dark to light; some are named";
}

Figure figure_of_samples(const TableModel& table, const PlotOptions& options) {
  double lowest = infinity;
  double highest = -infinity;
  bool stacked = false;
  for (const Table& sample : table.samples) {
    const std::vector<Axis>& axes = sample.model().axes;
    lowest = std::min(lowest, axes.back().lowest);
    highest = std::max(highest, axes.back().highest);
    stacked = stacked || sample.row_count() > axes.back().size;
  }
  const bool log = unit_of(table.columns[0]) == "Hz" && spans_decades({lowest, highest});
  const std::size_t all = table.samples.size();
  const std::size_t count = stacked ? std::min(all, most_stacked_samples) : all;
  const std::size_t buckets = count > most_named_samples ? 200 : most_buckets;
  Figure figure;
  for (std::size_t sample = 0; sample < count; ++sample) {
    Figure own = figure_of_sample(table, sample, options, log, buckets);
    if (sample == 0) {
      figure = {table.title, own.x, own.marks, stacked ? std::vector<Plot>() : own.plots};
      figure.marked = !stacked;
      for (Plot& plot : figure.plots) plot.traces.clear();
    }
    if (own.x.label != figure.x.label)
      throw InputError("the samples have too few frequencies to be drawn together; draw one at a time");
    if (!stacked) {
      add_curves(figure, std::move(own), sample, count);
      continue;
    }
    // Each is a map or a family of curves already, and so has plots of its own.
    const std::string name = count < all ? fmt::format("{} ({} of {})", own.title, sample + 1, all) : own.title;
    for (Plot& plot : own.plots) plot.caption = name + (plot.caption.empty() ? "" : "; " + plot.caption);
    std::ranges::move(own.plots, std::back_inserter(figure.plots));
  }
  return figure;
}

Figure figure_of_bars(const TableModel& table, const Chunk& rows) {
  Figure figure{table.title, {.categories = table.chart.categories}};
  for (const Panel& panel : table.chart.panels) {
    Plot plot{.y = {.label = panel.label, .stands_on_zero = true}, .height = panel.height};
    for (const Series& series : panel.series) {
      const std::size_t column = column_index(table.columns, series.column);
      if (column == table.columns.size()) continue;
      plot.y.unit = unit_of(table.columns[column]);
      plot.columns.push_back(series.column);
      plot.traces.push_back({series.label, Stroke::bars, plot.traces.size()});
      for (const double value : rows[column])
        plot.traces.back().points.push_back({static_cast<double>(plot.traces.back().points.size()), value});
    }
    if (!plot.traces.empty()) figure.plots.push_back(std::move(plot));
  }
  return figure;
}

Drawing plain_drawing(const TableModel& table, const PlotOptions& options) {
  if (!has_picture(table)) throw InputError("this table has nothing to plot against; write it as .csv or .json");
  if (!table.samples.empty()) return {[](const Chunk&) {}, [=] { return figure_of_samples(table, options); }};
  if (!table.chart.categories.empty()) {
    const auto rows = std::make_shared<Chunk>();
    return {[=](const Chunk& chunk) { append(*rows, chunk); }, [=] { return figure_of_bars(table, *rows); }};
  }
  const auto builder = std::make_shared<FigureBuilder>(table, options);
  return {[=](const Chunk& chunk) { builder->add(chunk); }, [=] { return builder->finish(); }};
}

}  // namespace

Drawing drawing_of(const TableModel& table, const PlotOptions& options) {
  TableModel drawn = table;
  if (options.columns) drawn.chart = chart_of_columns(table, *options.columns);
  const Drawing plain = plain_drawing(drawn, options);
  return {plain.add, [options, finish = plain.finish, polar = drawn.chart.polar, is_measured = drawn.chart.is_noisy] {
            Figure figure = finish();
            lay_over(figure, options, is_measured);
            if (polar) figure = in_the_round(std::move(figure));
            apply_axis_options(figure, options);
            if (options.untitled) figure.title.clear();
            figure.page = options.page;
            return figure;
          }};
}

Drawn figure_of(const Table& table, const PlotOptions& options) {
  const Drawing drawing = drawing_of(table.model(), options);
  Remarks remarks = table.stream(drawing.add);
  return {drawing.finish(), std::move(remarks)};
}

Drawn figure_of(const Table& table) { return figure_of(table, {}); }

}  // namespace shieldline
