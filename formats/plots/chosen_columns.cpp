#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.hpp"
#include "formats/plots/plot_options.hpp"

namespace shieldline {
namespace {

struct ChosenSeries {
  Series series;
  std::string_view unit;
  /// The panel that the study draws it in, if any.
  const Panel* home = nullptr;
};

ChosenSeries chosen_series(const TableModel& table, const Node& flag, std::string_view name) {
  Names drawable;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::vector<Axis>& axes = table.samples.empty() ? table.axes : table.samples[0].model().axes;
    if (table.columns[i].words.empty() && std::ranges::count(axes, i, &Axis::column) == 0)
      drawable.push_back(table.columns[i].name);
  }
  const std::size_t index = index_of(drawable, name);
  if (index == drawable.size()) {
    refuse(flag, fmt::format("{} is not a column that can be drawn here; {}", in_quotes(name),
                             suggestion(name, drawable, "use " + listing(drawable))));
  }
  const std::string column(drawable[index]);
  const auto [label, unit] = name_parts(column);
  for (const Panel& panel : table.chart.panels) {
    const auto known = std::ranges::find(panel.series, column, &Series::column);
    if (known != panel.series.end()) return {{column, known->label, known->stroke}, unit, &panel};
  }
  if (label == "sigma") return {{column, "conductivity"}, unit};
  // "s11" and "se" are written in capitals.
  std::string spelt = label;
  const std::string_view word = split(label, ' ').front();
  if (word == "se" || (word.size() == 3 && word[0] == 's' && is_digit(word[1])))
    spelt.replace(0, word == "se" ? 2 : 1, word == "se" ? "SE" : "S");
  return {{column, spelt}, unit};
}

Panel panel_of(std::vector<ChosenSeries> chosen) {
  const Panel* home = chosen[0].home;
  const bool at_home = home != nullptr && std::ranges::count(chosen, home, &ChosenSeries::home) == std::ssize(chosen);
  Panel panel = at_home ? Panel{home->label, {}, home->log, 1, home->levels} : Panel();
  Names labels;
  for (ChosenSeries& each : chosen) {
    if (each.series.label.empty() && !at_home) each.series.label = each.home->label;
    labels.push_back(each.series.label);
    panel.series.push_back(each.series);
  }
  if (at_home) return panel;
  panel.label = capitalised(fmt::format("{}", fmt::join(labels, ", ")));
  if (chosen.size() == 1) panel.series[0].label.clear();
  return panel;
}

}  // namespace

Chart chart_of_columns(const TableModel& table, const Node& columns) {
  Chart chart = table.chart;
  chart.panels.clear();
  std::size_t count = 0;
  for (const std::string_view group : split(columns.text, '/')) {
    std::vector<std::vector<ChosenSeries>> by_unit;
    for (const std::string_view name : split(group, ',')) {
      constexpr std::size_t most_columns = 24;
      if (++count > most_columns) refuse(columns, fmt::format("{} columns at most fit in a picture", most_columns));
      const ChosenSeries chosen = chosen_series(table, columns, trim(name));
      const auto alike = std::ranges::find(by_unit, chosen.unit, [](const auto& panel) { return panel[0].unit; });
      (alike != by_unit.end() ? *alike : by_unit.emplace_back()).push_back(chosen);
    }
    for (const std::vector<ChosenSeries>& chosen : by_unit) chart.panels.push_back(panel_of(chosen));
  }
  // A map and a polar plot have room for only so much.
  chart.may_be_a_map = chart.may_be_a_map && count == 1;
  chart.polar = chart.polar && chart.panels.size() == 1;
  return chart;
}

}  // namespace shieldline
