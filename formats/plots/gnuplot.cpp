#include "formats/plots/gnuplot.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <numeric>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "core/text.hpp"
#include "formats/plots/plot_axis.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

/// Okabe and Ito's palette, which colour-blind readers can tell apart.
constexpr auto palette =
    std::to_array({"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"});

/// Between single quotes gnuplot expands nothing. Backticks go too, so that no later change can make them run.
std::string literal(std::string_view text) {
  std::string safe = one_line(text, 100);
  for (const auto& [from, to] : {std::pair("`", "\u2018"), {"'", "\u2019"}, {"\\", "/"}})
    safe = replace_all(safe, from, to);
  return "'" + safe + "'";
}

std::string terminal(Format format, double width, double height) {
  if (format == Format::svg) {
    return fmt::format("svg size {},{} dynamic noenhanced font 'sans-serif,13' background '#ffffff'", width, height);
  }
  if (format == Format::png) {
    return fmt::format("pngcairo size {},{} noenhanced font 'sans,10' fontscale 1.5 linewidth 1.5 pointscale 1.5",
                       1.5 * width, 1.5 * height);
  }
  return fmt::format("pdfcairo size {}in,{}in noenhanced font 'sans,13' pointscale 0.7", width / 110, height / 110);
}

std::string axis_commands(char letter, const PlotAxis& axis, bool exact_range) {
  std::string text = fmt::format("set {}label {}\n", letter, literal(axis.title()));
  // Lines at the very ends would hide in the frame, and a point there may be rounded to beyond it.
  const double margin = exact_range ? 1e-8 * std::max(-axis.low(), axis.high()) : 0.04 * (axis.high() - axis.low());
  text += fmt::format("set {}range [{}:{}]\n", letter, axis.low() - margin, axis.high() + margin);
  if (axis.ticks().empty()) return text + fmt::format("set {}tics autofreq\n", letter);
  std::string ticks;
  for (const Mark& tick : axis.ticks()) {
    ticks +=
        fmt::format("{}{} {} {}", ticks.empty() ? "" : ", ", literal(tick.label), tick.at, tick.label.empty() ? 1 : 0);
  }
  return text + fmt::format("set {}tics ({})\n", letter, ticks);
}

std::string style_of(const PlottedTrace& trace) {
  constexpr std::size_t few_points = 25;
  const std::string colour = fmt::format("lc rgb '{}'", palette.at(trace.colour % palette.size()));
  if (trace.stroke == Stroke::points) {
    constexpr std::size_t most_marks = 50;
    return fmt::format("every {} with points pt 6 ps 0.9 lw 1.5 {}", trace.points.size() / (most_marks + 1) + 1,
                       colour);
  }
  if (trace.stroke == Stroke::dots) return "with points pt 7 ps 0.25 " + colour;
  if (trace.stroke == Stroke::total) return "with lines lw 7 lc rgb '#bbbbbb'";
  if (trace.stroke == Stroke::limit) {
    return fmt::format("with {} lw 2 lc rgb '#222222'",
                       trace.points.size() <= few_points ? "linespoints pt 2" : "lines");
  }
  const bool solid = trace.stroke == Stroke::line;
  return fmt::format("with {} lw {} dt {} {}", trace.points.size() <= few_points ? "linespoints pt 7 ps 0.5" : "lines",
                     solid ? 2.2 : 1.5, solid ? 1 : 2 + trace.colour % 3, colour);
}

std::string sketch_commands(const Plot& plot, const PlotAxis& x, const PlotAxis& y) {
  std::string text;
  for (const auto& [from, to, faint] : plot.sketch) {
    text += fmt::format("set arrow from {:e},{:e} to {:e},{:e} nohead {}\n", x(from.x), y(from.y), x(to.x), y(to.y),
                        faint ? "back lc rgb '#d0d0d0'" : "front lw 2.5 lc rgb '#000000'");
  }
  for (const auto& [at, label] : plot.tags)
    text += fmt::format("set label {} at {:e},{:e} center front\n", literal(label), x(at.x), y(at.y));
  return text;
}

std::string curve_commands(const Plot& plot, const PlotAxis& x) {
  std::vector<double> values;
  for (const Tag& tag : plot.tags) values.push_back(tag.at.y);
  for (const Mark& level : plot.levels) values.push_back(level.at);
  for (const PlottedTrace& trace : plot.traces) {
    for (const Point& point : trace.points) values.push_back(point.y);
  }
  const PlotAxis y(plot.y, values);
  std::string data;
  // Something is always plotted, since gnuplot fails on a plot with no valid point.
  std::string plots = fmt::format("{} with lines lc rgb '#ff000000' notitle", y.low());
  for (const Mark& level : plot.levels) {
    plots += fmt::format(", {} with lines dt 2 lc rgb '#555555' title {}", y(level.at), literal(level.label));
  }
  for (const PlottedTrace& trace : plot.traces) {
    if (std::ranges::all_of(trace.points, [&](const Point& point) { return std::isnan(y(point.y)); })) continue;
    plots += fmt::format(", '-' using 1:2 {} title {}", style_of(trace), literal(trace.label));
    for (const Point& point : trace.points) data += fmt::format("{:.9g} {:.9g}\n", x(point.x), y(point.y));
    data += "e\n";
  }
  return fmt::format("{}plot {}\n{}", axis_commands('y', y, false) + sketch_commands(plot, x, y), plots,
                     replace_all(data, "nan", "NaN"));
}

/// For each pixel along an axis, the index of the nearest of `values`.
std::vector<std::size_t> nearest_values(const std::vector<double>& values, const PlotAxis& axis, std::size_t pixels) {
  std::vector<std::size_t> nearest(pixels);
  for (std::size_t i = 0; i < pixels; ++i) {
    const double at = std::lerp(axis.low(), axis.high(), (static_cast<double>(i) + 0.5) / static_cast<double>(pixels));
    const auto distance = [&](double value) { return std::abs(axis(value) - at); };
    nearest[i] = std::ranges::min_element(values, {}, distance) - values.begin();
  }
  return nearest;
}

std::string map_commands(const Plot& plot, const HeatMap& map, const PlotAxis& x) {
  constexpr std::size_t width = 500;
  constexpr std::size_t height = 300;
  const PlotAxis y(plot.y, map.ys);
  const PlotAxis z(map.z, map.values);
  const double dx = (x.high() - x.low()) / width;
  const double dy = (y.high() - y.low()) / height;
  std::string text = axis_commands('y', y, true) + sketch_commands(plot, x, y);
  text += fmt::format("set cblabel {}\nset cbrange [{}:{}]\n", literal(z.title()), z.low(), z.high());
  text += "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725')\n";
  text += fmt::format("plot '-' matrix using ({} + ($1 + 0.5) * {:e}):({} + ($2 + 0.5) * {:e}):3 with image notitle\n",
                      x.low(), dx, y.low(), dy);
  const std::vector<std::size_t> columns = nearest_values(map.xs, x, width);
  for (const std::size_t row : nearest_values(map.ys, y, height)) {
    for (const std::size_t column : columns) {
      const double value = z(map.values[row * map.xs.size() + column]);
      text += std::isnan(value) ? "NaN " : fmt::format("{:.5g} ", value);
    }
    text += "\n";
  }
  return text + "e\n";
}

std::string mark_commands(const std::vector<Mark>& marks, const PlotAxis& x) {
  std::string text;
  for (const Mark& mark : marks) {
    if (!(x(mark.at) >= x.low() && x(mark.at) <= x.high())) continue;
    text += fmt::format(
        "set arrow from {0}, graph 0 to {0}, graph 1 nohead dt 3 lc rgb '#555555'\n"
        "set label {1} at {0}, graph 0.97 right rotate by 90 offset -1,0 tc rgb '#555555' front\n",
        x(mark.at), literal(mark.label));
  }
  return text;
}

/// Shades every other region, and names each above the frame.
std::string region_commands(const std::vector<Region>& regions, const PlotAxis& x) {
  std::string text;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const double from = std::max(static_cast<double>(i), x.low());
    const double to = std::min(static_cast<double>(i + 1), x.high());
    if (from >= to) continue;
    const auto letters = static_cast<std::size_t>(88 * (to - from) / (x.high() - x.low()));
    text += fmt::format("set object rect from {}, graph 0 to {}, graph 1 behind fc rgb '{}' fs solid noborder\n", from,
                        to, i % 2 == 0 ? "#ffffff" : "#eef2f6");
    if (letters > 5)
      text += fmt::format("set label {} at {}, graph 1 center offset 0,0.7\n",
                          literal(one_line(regions[i].label, letters - 3)), (from + to) / 2);
  }
  return text;
}

PlotAxis x_axis_of(const Figure& figure) {
  std::vector<double> values;
  for (const Plot& plot : figure.plots) {
    for (const Tag& tag : figure.bare ? plot.tags : std::vector<Tag>()) values.push_back(tag.at.x);
    if (plot.map) values.insert(values.end(), plot.map->xs.begin(), plot.map->xs.end());
    for (const PlottedTrace& trace : plot.traces) {
      for (const Point& point : trace.points) values.push_back(point.x);
    }
  }
  return {figure.x, values};
}

/// Narrows the frame until both axes have one scale, where it is wide enough for that. `height` is in screen widths.
std::string scale_commands(const Plot& plot, double height) {
  double aspect = 1 / 1.08;
  if (plot.map)
    aspect = (std::ranges::max(plot.map->xs) - std::ranges::min(plot.map->xs)) /
             (std::ranges::max(plot.map->ys) - std::ranges::min(plot.map->ys));
  const double half = std::clamp(height * aspect, 0.1, 0.74) / 2;
  const double middle = plot.map ? 0.48 : 0.5;
  return fmt::format("set lmargin at screen {}\nset rmargin at screen {}\n", middle - half, middle + half);
}

/// In pixels: what a plot needs above its frame, for its caption and its key.
double headroom(const Plot& plot) {
  std::size_t entries = plot.levels.size();
  std::size_t longest = 9;
  for (const PlottedTrace& trace : plot.traces) {
    entries += trace.label.empty() ? 0 : 1;
    longest = std::max(longest, std::min<std::size_t>(trace.label.size(), 100));
  }
  const std::size_t per_row = std::max<std::size_t>(1, 80 / (longest + 7));
  const std::size_t rows = (entries + per_row - 1) / per_row;
  return 14 + 20 * static_cast<double>(rows + (plot.caption.empty() ? 0 : 1));
}

}  // namespace

std::string gnuplot_script(const Figure& figure, Format format) {
  constexpr double width = 840;
  constexpr double title_height = 34;
  constexpr double foot_height = 64;
  double weight = 0;
  double headrooms = 0;
  for (const Plot& plot : figure.plots) {
    weight += plot.height;
    headrooms += headroom(plot);
  }
  const double frames = figure.bare ? 520 : 280 + 100 * static_cast<double>(figure.plots.size());
  const double names_height = figure.x.regions.empty() ? 0 : 18;
  const double height = title_height + names_height + headrooms + frames + foot_height;
  const PlotAxis x = x_axis_of(figure);

  std::string script =
      fmt::format("set encoding utf8\nset terminal {}\nset output 'figure'\n", terminal(format, width, height));
  script += fmt::format(
      "set multiplot\nset label 1 {} at screen 0.5, screen {} center font ',14'\n"
      "set grid lt 1 lc rgb '#e4e4e4'\nset border lc rgb '#444444'\nset tics nomirror out scale 0.6, 0.3\n"
      "set lmargin at screen 0.11\nset rmargin at screen {}\n",
      literal(figure.title), 1 - 20 / height, figure.plots[0].map ? 0.85 : 0.955);
  if (figure.bare) script += "unset border\nunset grid\nset tics scale 0\nset format ''\n";
  script += mark_commands(figure.marks, x) + region_commands(figure.x.regions, x);
  double top = height - title_height;
  for (const Plot& plot : figure.plots) {
    const double caption_height = plot.caption.empty() ? 0 : 20;
    script +=
        fmt::format("set label 1000 {} at screen 0.11, screen {} left\n", literal(plot.caption), (top - 20) / height);
    script += fmt::format("set key at screen 0.53, screen {} center top horizontal Left reverse samplen 2.5\n",
                          (top - 8 - caption_height) / height);
    top -= headroom(plot) + (&plot == &figure.plots.front() ? names_height : 0);
    script += fmt::format("set tmargin at screen {}\n", top / height);
    top -= frames * plot.height / weight;
    script += fmt::format("set bmargin at screen {}\n{}", top / height, axis_commands('x', x, true));
    if (figure.bare || figure.to_scale) script += scale_commands(plot, frames * plot.height / weight / width);
    const bool last = &plot == &figure.plots.back();
    script += last ? "set xtics textcolor rgb '#000000'\n" : "unset xlabel\nset xtics textcolor rgb '#ffffff'\n";
    script += plot.map ? map_commands(plot, *plot.map, x) : curve_commands(plot, x);
    script += "unset label\n";
  }
  return script + "unset multiplot\nunset output\n";
}

std::string render(const Figure& figure, Format format, const Control& control) {
  const ScratchFolder folder;
  folder.write("script", gnuplot_script(figure, format));
  const auto run = []() -> int {
    // -d keeps it from reading the user's start-up file.
    execlp("gnuplot", "gnuplot", "-d", "script", nullptr);
    throw EngineError("it could not be started; install the package gnuplot-nox");
  };
  run_child({"gnuplot", run}, folder, control);
  std::string bytes = folder.read("figure");
  if (bytes.empty()) throw EngineError("gnuplot drew nothing: " + child_complaint(folder));
  return bytes;
}

Writer picture_writer(const TableModel& table, const ByteSink& out, Format format, const Control& control) {
  const auto builder = std::make_shared<FigureBuilder>(table);
  return {[=](const Chunk& chunk) { builder->add(chunk); },
          [=](const Remarks&) { out(render(builder->finish(), format, control)); }};
}

}  // namespace shieldline
