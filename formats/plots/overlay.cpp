#include <fmt/format.h>

#include <span>

#include "core/text.hpp"
#include "formats/plots/plot_options.hpp"

namespace shieldline {
namespace {

/// The measured columns that go with a panel. Unless the user chose its columns, that is one SE or one reflection,
/// whatever the study calls its own: `ngspice_db`, `se_h_db` or `mean_se_db`.
std::vector<std::string> columns_for(const Plot& plot, const Results& measured, bool chosen) {
  std::vector<std::string> columns = plot.columns;
  std::erase_if(columns, [&](const std::string& name) { return !measured.has(name); });
  if (plot.y.unit != "dB" || (chosen && !columns.empty())) return columns;
  if (!columns.empty()) return {columns.front()};
  if (plot.y.label == "Shielding effectiveness" && measured.has("se_db")) return {"se_db"};
  if (plot.y.label == "Reflection" && measured.has("s11_db")) return {"s11_db"};
  return {};
}

std::vector<Point> measured_points(const Results& measured, const std::string& column) {
  const std::vector<double>& hz = measured["frequency_hz"];
  const std::vector<double>& values = measured[column];
  std::vector<Point> points;
  // Of a long trace, the lowest and the highest point of each short run are kept, as of a model's.
  const std::size_t run = hz.size() / 4000 + 1;
  for (std::size_t first = 0; first < hz.size(); first += run) {
    const std::span part = std::span(values).subspan(first, std::min(run, hz.size() - first));
    const auto [lowest, highest] = std::ranges::minmax_element(part);
    for (const auto at : {std::min(lowest, highest), std::max(lowest, highest)}) {
      points.push_back({hz[first + (at - part.begin())], *at});
      if (lowest == highest) break;
    }
  }
  return points;
}

/// Beside a measurement of the same quantity, that quantity's name would not tell the two apart.
void name_as_model(Plot& plot, const std::string& column) {
  for (PlottedTrace& trace : plot.traces) {
    if (trace.stroke != Stroke::measured && same_name(trace.label, name_parts(column).label)) trace.label = "model";
  }
}

}  // namespace

void lay_over(Figure& figure, const PlotOptions& options, bool is_measured) {
  std::size_t colour = 0;
  for (Plot& plot : figure.plots) {
    for (PlottedTrace& trace : plot.traces) {
      if (!is_shared(trace.stroke) && std::isnan(trace.shade)) colour = std::max(colour, trace.colour + 1);
      // A curve that was alone needed no name.
      if (!options.overlays.empty() && figure.plots.size() == 1 && plot.traces.size() == 1 && trace.label.empty())
        trace.label = "model";
    }
  }
  for (const Overlay& overlay : options.overlays) {
    if (figure.x.unit != "Hz" || figure.plots[0].map || !overlay.measured.has("frequency_hz"))
      refuse(overlay.file, "only curves over frequency can be laid over each other; leave it out");
    std::size_t most = 0;
    for (Plot& plot : figure.plots) {
      const std::vector<std::string> columns = columns_for(plot, overlay.measured, options.columns.has_value());
      if (columns.size() == 1 && !is_measured) name_as_model(plot, columns[0]);
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string what = columns.size() > 1 ? ", " + name_parts(columns[i]).label : "";
        plot.traces.push_back(
            {overlay.label + what, Stroke::measured, colour + i, measured_points(overlay.measured, columns[i])});
      }
      most = std::max(most, columns.size());
    }
    if (most == 0) {
      Names names =
          each_of(overlay.measured.columns, [](const Column& column) -> std::string_view { return column.name; });
      names.erase(names.begin());
      refuse(overlay.file, fmt::format("{} has none of the columns that are drawn, but {}; choose with --plot",
                                       in_quotes(overlay.file.text), listing(names, "and")));
    }
    colour += most;
  }
}

}  // namespace shieldline
