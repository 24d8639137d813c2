#include "formats/plots/line_styles.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

namespace shieldline {
namespace {

/// Okabe and Ito's palette, which colour-blind readers can tell apart.
constexpr auto palette =
    std::to_array({"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"});
constexpr auto greys = std::to_array({"#000000", "#000000", "#000000", "#777777", "#777777", "#777777"});
constexpr auto dash_patterns =
    std::to_array<std::string_view>({"", "7,5", "2,3", "10,3,2,3", "4,7", "16,5", "9,3,2,3,2,3", "2,3,2,9"});
/// Open circles, squares, triangles both ways and diamonds; then the same filled; then crosses and a star.
constexpr auto marker_types = std::to_array({6, 4, 8, 10, 12, 7, 5, 9, 11, 13, 2, 1, 3});
constexpr std::size_t few_points = 25;

bool is_curve(const PlottedTrace& trace) { return trace.stroke == Stroke::line || trace.stroke == Stroke::dashed; }

/// Whether a family has several curves for each member. Then the dashes tell the series, and markers the members.
bool has_members_of_several(const Plot& plot) {
  std::map<std::size_t, int> curves;
  return std::ranges::any_of(plot.traces,
                             [&](const PlottedTrace& trace) { return is_curve(trace) && ++curves[trace.colour] > 1; });
}

/// `series` counts the curves of its own member from 1, if members have several. Otherwise it is 0.
LineStyle curve_style(const PlottedTrace& trace, std::size_t series, LineStyle style) {
  style.width = trace.stroke == Stroke::line ? 2.2 : 1.6;
  style.dashes = dash_patterns.at((series > 0 ? series - 1 : trace.colour) % dash_patterns.size());
  if (!std::isnan(trace.shade)) {
    return {style.colour, 1.2, series > 0 ? style.dashes : "", trace.points.size() == 1 ? 7 : 0, 0.5};
  }
  if (series > 0 || trace.colour >= dash_patterns.size()) {
    style.width = 1.4;
    style.marker_size = 1;
    style.most_markers = 9;
  } else if (trace.points.size() > few_points) {
    style.marker = 0;
  } else {
    style.marker_size = 0.7;
  }
  return style;
}

LineStyle style_of(const PlottedTrace& trace, const Plot& plot, std::size_t series, bool grey) {
  const std::string colour = !std::isnan(trace.shade) ? shade_at(0.9 * trace.shade, grey)
                             : grey                   ? greys.at(trace.colour % greys.size())
                                                      : palette.at(trace.colour % palette.size());
  const int marker = marker_types.at(trace.colour % marker_types.size());
  const bool few = trace.points.size() <= few_points;
  switch (trace.stroke) {
    case Stroke::points:
      return {.colour = colour, .marker = marker, .most_markers = 50};
    case Stroke::dots:
      return {.colour = colour, .marker = 7, .marker_size = 0.25};
    case Stroke::measured:
      return {.colour = colour, .width = few ? 0 : 0.8, .marker = marker, .most_markers = few_points};
    case Stroke::total:
      return {"#c8c8c8", 7};
    case Stroke::limit:
      return {.colour = "#222222", .width = 1.1, .marker = few ? 2 : 0};
    case Stroke::bars:
      return {shade_at(
          0.25 + 0.7 * static_cast<double>(trace.colour) / std::max(1.0, static_cast<double>(plot.traces.size()) - 1),
          grey)};
    default:
      return curve_style(trace, series, {.colour = colour, .marker = marker});
  }
}

}  // namespace

std::vector<std::vector<LineStyle>> line_styles(const Figure& figure) {
  const bool by_markers = figure.marked || std::ranges::any_of(figure.plots, has_members_of_several);
  return each_of(figure.plots, [&](const Plot& plot) {
    std::map<std::size_t, std::size_t> curves;
    std::vector<LineStyle> styles;
    styles.reserve(plot.traces.size());
    for (const PlottedTrace& trace : plot.traces) {
      const std::size_t series = by_markers && is_curve(trace) ? ++curves[trace.colour] : 0;
      styles.push_back(style_of(trace, plot, series, figure.page.grey));
    }
    return styles;
  });
}

LineStyle level_style() { return {"#555555", 1, "8,8"}; }

std::string shade_at(double share, bool grey) {
  using Rgb = std::array<double, 3>;
  constexpr auto viridis = std::to_array<Rgb>(
      {{0x44, 0x01, 0x54}, {0x3b, 0x52, 0x8b}, {0x21, 0x91, 0x8c}, {0x5e, 0xc9, 0x62}, {0xfd, 0xe7, 0x25}});
  const double at = share * (viridis.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(at), viridis.size() - 2);
  std::string colour = "#";
  for (std::size_t i = 0; i < 3; ++i) {
    const double level =
        std::lerp(viridis.at(below).at(i), viridis.at(below + 1).at(i), at - static_cast<double>(below));
    colour += fmt::format("{:02x}", std::lround(grey ? 230 * share : level));
  }
  return colour;
}

}  // namespace shieldline
