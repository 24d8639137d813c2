#include "formats/plots/polar.hpp"

#include <fmt/format.h>

#include "models/constants.hpp"

namespace shieldline {

Figure in_the_round(Figure figure) {
  Plot& plot = figure.plots.front();
  double top_db = -infinity;
  double lowest_peak_db = infinity;
  for (const PlottedTrace& trace : plot.traces) {
    double peak_db = -infinity;
    for (const Point& point : trace.points) peak_db = std::fmax(peak_db, point.y);
    if (std::isfinite(peak_db))
      std::tie(top_db, lowest_peak_db) = std::pair(std::max(top_db, peak_db), std::min(lowest_peak_db, peak_db));
  }
  if (!std::isfinite(top_db)) return figure;
  const double step_db = 10 * std::ceil((top_db - lowest_peak_db + 20) / 60);
  const double rim_db = step_db * std::ceil(top_db / step_db);
  const double span_db = step_db * std::ceil((rim_db - lowest_peak_db + 20) / step_db);
  const auto at = [](double radius, double angle_deg) {
    return Point{radius * std::sin(angle_deg / degrees_per_radian), radius * std::cos(angle_deg / degrees_per_radian)};
  };
  for (PlottedTrace& trace : plot.traces) {
    for (Point& point : trace.points)
      point = at(std::isnan(point.y) ? no_value : std::max(0.0, 1 + (point.y - rim_db) / span_db), point.x);
  }
  for (int ring = 0; ring * step_db < span_db; ++ring) {
    const double radius = 1 - ring * step_db / span_db;
    for (int angle_deg = 0; angle_deg < 360; angle_deg += 3)
      plot.sketch.push_back({at(radius, angle_deg), at(radius, angle_deg + 3), true});
    plot.tags.push_back(
        {at(radius, 105), fmt::format("{:g}{}", rim_db - ring * step_db + 0.0, ring == 0 ? " dB" : "")});
  }
  for (int angle_deg = 0; angle_deg < 360; angle_deg += 30) {
    plot.sketch.push_back({{}, at(1, angle_deg), true});
    plot.tags.push_back({at(1.1, angle_deg), fmt::format("{}°", angle_deg)});
  }
  plot.caption = plot.y.label;
  figure.bare = true;
  figure.x = plot.y = {};
  return figure;
}

}  // namespace shieldline
