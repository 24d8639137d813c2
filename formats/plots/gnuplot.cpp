#include "formats/plots/gnuplot.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

/// Between single quotes gnuplot expands nothing. Backticks go too, so that no later change can make them run.
std::string literal(std::string_view text) {
  std::string safe = one_line(text, 400);
  for (const auto& [from, to] : {std::pair("`", "\u2018"), {"'", "\u2019"}, {"\\", "/"}})
    safe = replace_all(safe, from, to);
  return "'" + safe + "'";
}

std::string terminal(Format format, const PageLayout& page) {
  if (format == Format::svg) {
    return fmt::format("svg size {:.0f},{:.0f} dynamic noenhanced font 'sans-serif,{}' background '#ffffff'",
                       page.width, page.height, type_size);
  }
  // Cairo's terminals set type at 96 dots to the inch, and measure it in 72nds. Their dashes are half as long as SVG's.
  const double dots = (format == Format::png ? page.dpi : 72) / page.units_per_inch;
  const std::string type = fmt::format("noenhanced font 'sans,{}' fontscale {:f} dashlength 2", type_size, 0.75 * dots);
  if (format == Format::pdf) {
    return fmt::format("pdfcairo size {:f}in,{:f}in {} linewidth {:f} pointscale {:f}",
                       page.width / page.units_per_inch, page.height / page.units_per_inch, type, 2 * dots, dots);
  }
  if (std::max(page.width, page.height) * dots > 12'000 || std::min(page.width, page.height) * dots < 50) {
    throw InputError(
        fmt::format("--dpi: the picture would be {:.0f} by {:.0f} pixels, and each side must have 50 to "
                    "12,000; change the resolution or the size",
                    page.width * dots, page.height * dots));
  }
  return fmt::format("pngcairo size {0:.0f},{1:.0f} {2} linewidth {3:f} pointscale {3:f}", page.width * dots,
                     page.height * dots, type, dots);
}

std::string on_screen(const PageLayout& page, double x, double y) {
  return fmt::format("screen {:f}, screen {:f}", x / page.width, y / page.height);
}

std::string label_command(const PageLayout& page, const Tag& tag, std::string_view manner) {
  return fmt::format("set label {} at {} {}\n", literal(tag.text), on_screen(page, tag.at.x, tag.at.y), manner);
}

std::string axis_commands(std::string_view name, const PlotAxis& axis, const std::vector<Mark>& ticks, bool labelled) {
  // A point at the very end may be rounded to beyond it.
  const double margin = 1e-8 * std::max(-axis.low(), axis.high());
  const std::string range =
      fmt::format("set {}range [{:.17e}:{:.17e}]\n", name, axis.low() - margin, axis.high() + margin);
  std::string list;
  for (const Mark& tick : ticks) {
    list += fmt::format("{}{} {:.17e} {}", list.empty() ? "" : ", ", literal(labelled ? tick.label : ""), tick.at,
                        tick.label.empty() ? 1 : 0);
  }
  return range + (list.empty() ? fmt::format("unset {}tics\n", name)
                               : fmt::format("set {}tics nomirror out scale 0.6, 0.3 ({})\n", name, list));
}

std::string line_properties(const LineStyle& style) {
  return fmt::format("lw {} dt {} lc rgb '{}'", style.width,
                     style.dashes.empty() ? "solid" : fmt::format("({})", style.dashes), style.colour);
}

std::string marker_properties(const LineStyle& style) {
  return fmt::format("pt {} ps {} lw 1.3 lc rgb '{}'", style.marker, style.marker_size, style.colour);
}

std::string key_commands(const PageLayout& page, const std::vector<KeyEntry>& key) {
  std::string text;
  for (const auto& [at, label, style, is_bar] : key) {
    const double end = at.x + key_sample_width;
    if (is_bar) {
      text += fmt::format("set object rect from {} to {} noclip fc rgb '{}' fs solid border lc rgb '#000000' lw 0.6\n",
                          on_screen(page, end - 20, at.y - 5), on_screen(page, end, at.y + 5), style.colour);
    }
    if (style.width > 0) {
      text += fmt::format("set arrow from {} to {} nohead {}\n", on_screen(page, at.x, at.y),
                          on_screen(page, end, at.y), line_properties(style));
    }
    if (style.marker != 0)
      text += label_command(page, {{(at.x + end) / 2, at.y}}, "front point " + marker_properties(style));
    text += label_command(page, {{end + 6, at.y}, label}, "left");
  }
  return text;
}

std::string sketch_commands(const Plot& plot, const PlotAxis& x, const PlotAxis& y) {
  std::string text;
  for (const auto& [from, to, faint] : plot.sketch) {
    if (std::isnan(x(from.x) + y(from.y) + x(to.x) + y(to.y))) continue;
    text += fmt::format("set arrow from {:e},{:e} to {:e},{:e} nohead {}\n", x(from.x), y(from.y), x(to.x), y(to.y),
                        faint ? "back lc rgb '#d0d0d0'" : "front lw 2.5 lc rgb '#000000'");
  }
  for (const auto& [at, label] : plot.tags) {
    if (x.shows(at.x) && y.shows(at.y))
      text += fmt::format("set label {} at {:e},{:e} center front\n", literal(label), x(at.x), y(at.y));
  }
  return text;
}

/// Evenly along the axis, and from another start for each trace, so that those of close curves do not hide each other.
std::vector<Point> marked_points(const PlottedTrace& trace, const PlotAxis& x, std::size_t most) {
  if (most == 0 || trace.points.size() <= most) return trace.points;
  std::vector<Point> points;
  if (!std::ranges::is_sorted(trace.points, {}, &Point::x)) {
    // Round a polar plot they go by the count.
    for (std::size_t i = 0; i < most; ++i) points.push_back(trace.points[i * trace.points.size() / most]);
    return points;
  }
  const double from = std::fmax(x.low(), x(trace.points.front().x));
  const double step = std::abs(std::fmin(x.high(), x(trace.points.back().x)) - from) / static_cast<double>(most);
  const double gap = std::max(step, (x.high() - x.low()) / 60);
  const double start = from + gap * std::fmod(0.38 * static_cast<double>(trace.colour), 1);
  double last = -1;
  for (const Point& point : trace.points) {
    const double slot = std::floor((x(point.x) - start) / gap);
    if (slot >= 0 && slot != last) points.push_back(point);
    last = slot;
  }
  return points.empty() ? std::vector{trace.points.front()} : points;
}

/// Those between two gaps, which a line leaves out.
std::vector<Point> lone_points(const std::vector<Point>& points, const PlotAxis& x, const PlotAxis& y) {
  const auto is_there = [&](std::size_t i) {
    return i < points.size() && !std::isnan(x(points[i].x) + y(points[i].y));
  };
  std::vector<Point> lone;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (is_there(i) && !is_there(i + 1) && (i == 0 || !is_there(i - 1))) lone.push_back(points[i]);
  }
  return lone;
}

std::string curve_commands(const Plot& plot, const PlotAxis& x, const Frame& frame) {
  const PlotAxis& y = frame.y;
  std::string data;
  // Something is always plotted, since gnuplot fails on a plot with no valid point.
  std::string plots = fmt::format("{:.17e} with lines lc rgb '#ff000000'", y.low());
  const auto add = [&](const std::vector<Point>& points, const std::string& manner) {
    if (std::ranges::all_of(points, [&](const Point& point) { return std::isnan(x(point.x) + y(point.y)); })) return;
    plots += ", '-' using " + manner;
    for (const Point& point : points)
      fmt::format_to(std::back_inserter(data), "{:.9g} {:.9g}\n", x(point.x), y(point.y));
    data += "e\n";
  };
  for (const Mark& level : plot.levels) {
    if (y.shows(level.at)) plots += fmt::format(", {:e} with lines {}", y(level.at), line_properties(level_style()));
  }
  for (std::size_t i = 0; i < plot.traces.size(); ++i) {
    const PlottedTrace& trace = plot.traces[i];
    const LineStyle& style = frame.styles[i];
    if (trace.stroke == Stroke::bars) {
      const double width = 0.8 / static_cast<double>(plot.traces.size());
      add(trace.points, fmt::format("($1 + {:f}):2:({:f}) with boxes fc rgb '{}' fs solid {}",
                                    (static_cast<double>(i) + 0.5) * width - 0.4, width, style.colour,
                                    trace.points.size() > 30 ? "noborder" : "border lc rgb '#000000' lw 0.6"));
    }
    if (style.width > 0) add(trace.points, "1:2 with lines " + line_properties(style));
    if (style.width > 0 && style.marker == 0) {
      add(lone_points(trace.points, x, y), fmt::format("1:2 with points pt 7 ps 0.4 lc rgb '{}'", style.colour));
    }
    if (style.marker != 0)
      add(marked_points(trace, x, style.most_markers), "1:2 with points " + marker_properties(style));
  }
  return fmt::format("plot {}\n{}", plots, replace_all(data, "nan", "NaN"));
}

/// For each pixel along an axis, the index of the nearest of `values`; none, beyond their ends.
std::vector<std::optional<std::size_t>> nearest_values(const std::vector<double>& values, const PlotAxis& axis,
                                                       std::size_t pixels) {
  const auto places = each_of(values, [&](double value) { return std::fmax(axis(value), -infinity); });
  const auto [lowest, highest] = std::ranges::minmax(places);
  std::vector<std::optional<std::size_t>> nearest(pixels);
  for (std::size_t i = 0; i < pixels; ++i) {
    const double at = std::lerp(axis.low(), axis.high(), (static_cast<double>(i) + 0.5) / static_cast<double>(pixels));
    const auto distance = [&](double place) { return std::abs(place - at); };
    if (at >= lowest && at <= highest) nearest[i] = std::ranges::min_element(places, {}, distance) - places.begin();
  }
  return nearest;
}

std::string map_commands(const HeatMap& map, const PageLayout& page, const Frame& frame, bool grey) {
  constexpr std::size_t width = 500;
  constexpr std::size_t height = 300;
  const PlotAxis& x = page.x;
  const PlotAxis& y = frame.y;
  const PlotAxis z(map.z, map.values);
  const double tall = frame.top - frame.bottom;
  std::string text = axis_commands("cb", z, z.ticks(std::min(9.0, tall / 22)), true);
  text += fmt::format("set colorbox user origin {} size {}\n", on_screen(page, frame.right + 10, frame.bottom),
                      on_screen(page, 14, tall));
  text += label_command(page, {{frame.right + 88, frame.bottom + tall / 2}, z.title()}, "center rotate by 90");
  text += fmt::format("set palette defined (0 '{}', 1 '{}', 2 '{}', 3 '{}', 4 '{}')\n", shade_at(0, grey),
                      shade_at(0.25, grey), shade_at(0.5, grey), shade_at(0.75, grey), shade_at(1, grey));
  text +=
      fmt::format("plot '-' matrix using ({:.17e} + ($1 + 0.5) * {:e}):({:.17e} + ($2 + 0.5) * {:e}):3 with image\n",
                  x.low(), (x.high() - x.low()) / width, y.low(), (y.high() - y.low()) / height);
  const auto columns = nearest_values(map.xs, x, width);
  for (const std::optional<std::size_t> row : nearest_values(map.ys, y, height)) {
    for (const std::optional<std::size_t> column : columns) {
      const double value = row && column ? z(map.values[*row * map.xs.size() + *column]) : no_value;
      text += std::isnan(value) ? "NaN " : fmt::format("{:.5g} ", value);
    }
    text += "\n";
  }
  return text + "e\n";
}

/// Only the first panel names them.
std::string mark_commands(const std::vector<Mark>& marks, const PlotAxis& x, bool named) {
  std::string text;
  for (const Mark& mark : marks) {
    if (!x.shows(mark.at)) continue;
    text += fmt::format(
        "set arrow from {0:e}, graph 0 to {0:e}, graph 1 nohead dt 3 lc rgb '#555555'\n"
        "set label {1} at {0:e}, graph 0.97 right rotate by 90 offset -1,0 tc rgb '#555555' front\n",
        x(mark.at), literal(named ? mark.label : ""));
  }
  return text;
}

/// Shades every other region, and names each above the first frame.
std::string region_commands(const Figure& figure, const PlotAxis& x, const Frame& frame, bool named) {
  std::string text;
  for (std::size_t i = 0; i < figure.x.regions.size(); ++i) {
    const double from = std::max(static_cast<double>(i), x.low());
    const double to = std::min(static_cast<double>(i + 1), x.high());
    if (from >= to) continue;
    const double room = (frame.right - frame.left) * (to - from) / (x.high() - x.low()) - 4;
    text += fmt::format("set object rect from {}, graph 0 to {}, graph 1 behind fc rgb '{}' fs solid noborder\n", from,
                        to, i % 2 == 0 ? "#ffffff" : "#f0f0f0");
    if (named && room > 36)
      text += fmt::format("set label {} at {}, graph 1 center offset 0,0.7\n",
                          literal(fitted(figure.x.regions[i].label, room)), (from + to) / 2);
  }
  return text;
}

/// Under the last frame. The names are labels and not ticks, in which a per cent sign would be a format.
std::string foot_commands(const PageLayout& page, const Frame& frame) {
  std::string text =
      label_command(page, {{(frame.left + frame.right) / 2, frame.bottom - 40}, page.x.title()}, "center");
  for (const Mark& name : page.categories) {
    const double x = std::lerp(frame.left, frame.right, (name.at - page.x.low()) / (page.x.high() - page.x.low()));
    text += label_command(page, {{x, frame.bottom - (page.slanted ? 9 : 16)}, name.label},
                          page.slanted ? "right rotate by 60" : "center");
  }
  return text;
}

std::string frame_commands(const Figure& figure, const PageLayout& page, std::size_t index) {
  const Plot& plot = figure.plots[index];
  const Frame& frame = page.frames[index];
  const bool last = index + 1 == figure.plots.size();
  std::string text = fmt::format(
      "set lmargin at screen {:f}\nset rmargin at screen {:f}\nset tmargin at screen {:f}\nset bmargin at screen "
      "{:f}\n",
      frame.left / page.width, frame.right / page.width, frame.top / page.height, frame.bottom / page.height);
  text += axis_commands("x", page.x, figure.bare ? std::vector<Mark>() : page.x_ticks, last);
  text += axis_commands("y", frame.y, figure.bare ? std::vector<Mark>() : frame.y_ticks, true);
  text += label_command(page, frame.caption, "left") + key_commands(page, frame.key);
  for (std::size_t line = 0; line < frame.y_title.size(); ++line) {
    const Point at{frame.left - page.y_title_gap + 16 * static_cast<double>(line), (frame.top + frame.bottom) / 2};
    text += label_command(page, {at, frame.y_title[line]}, "center rotate by 90");
  }
  if (last) text += foot_commands(page, frame);
  text += mark_commands(figure.marks, page.x, index == 0) + region_commands(figure, page.x, frame, index == 0) +
          sketch_commands(plot, page.x, frame.y);
  text += plot.map ? map_commands(*plot.map, page, frame, figure.page.grey) : curve_commands(plot, page.x, frame);
  return text + "unset label\nunset arrow\nunset object\n";
}

}  // namespace

std::string gnuplot_script(const Figure& figure, const PageLayout& page, Format format) {
  std::string script = fmt::format(
      "set encoding utf8\nset terminal {}\nset output 'figure'\nset multiplot\nunset key\nset clip two\n"
      "set grid lt 1 lc rgb '#e4e4e4'\nset border lc rgb '#444444'\n",
      terminal(format, page));
  if (figure.bare) script += "unset border\nunset grid\n";
  script += label_command(page, {{page.width / 2, page.height - 18}, page.title},
                          fmt::format("center font ',{}'", type_size + 1));
  for (std::size_t i = 0; i < figure.plots.size(); ++i) script += frame_commands(figure, page, i);
  return script + "unset multiplot\nunset output\n";
}

}  // namespace shieldline
