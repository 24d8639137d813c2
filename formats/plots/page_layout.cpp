#include "formats/plots/page_layout.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

constexpr double metres_per_inch = 0.0254;
constexpr double usual_width = 840;

bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }

/// Sets the entries in centred rows that hang from a height of 0, and gives the depth of those.
double set_key(Frame& frame, const Plot& plot, double width) {
  const auto add = [&](std::string_view label, const LineStyle& style, bool is_bar) {
    if (!label.empty()) frame.key.push_back({{}, fitted(label, width - key_sample_width - 40), style, is_bar});
  };
  for (const Mark& level : plot.levels) add(level.label, level_style(), false);
  for (std::size_t i = 0; i < plot.traces.size(); ++i) {
    const PlottedTrace& trace = plot.traces[i];
    const bool empty = std::ranges::none_of(trace.points, [](const Point& point) { return std::isfinite(point.y); });
    // A sample that lacks this column may have the others, and is named here all the same.
    if (!empty || !trace.is_series) add(trace.label, frame.styles[i], trace.stroke == Stroke::bars);
  }
  constexpr double gap = 16;
  double depth = 0;
  for (auto first = frame.key.begin(); first != frame.key.end(); depth += line_height) {
    double used = 0;
    auto end = first;
    for (; end != frame.key.end(); ++end) {
      const double own = key_sample_width + 6 + text_width(end->label);
      if (end != first && used + own > width - gap) break;
      end->at = {used, -depth - line_height / 2};
      used += own + gap;
    }
    for (; first != end; ++first) first->at.x += (width - used + gap) / 2;
  }
  return depth;
}

/// Names them all if they have room, and gives the height that the names take.
double set_categories(PageLayout& page, const std::vector<std::string>& names) {
  const double slot = (page.width - 110) / static_cast<double>(names.size());
  const double widest = std::ranges::max(each_of(names, text_width));
  constexpr double longest = 130;
  page.slanted = widest > slot - 8;
  const auto step = static_cast<std::size_t>(std::ceil(line_height / slot));
  for (std::size_t i = 0; i < names.size(); i += step)
    page.categories.push_back({static_cast<double>(i), fitted(names[i], page.slanted ? longest : slot)});
  return page.slanted ? 24 + 0.87 * std::min(widest, longest) : 34;
}

std::vector<std::string> title_lines(const std::string& title, double room) {
  std::size_t best = std::string::npos;
  const auto off_middle = [&](std::size_t at) { return std::max(at, title.size() - at); };
  for (std::size_t at = title.find(' '); at != std::string::npos; at = title.find(' ', at + 1)) {
    if (best == std::string::npos || off_middle(at) < off_middle(best)) best = at;
  }
  if (text_width(title) <= room || best == std::string::npos) return {title};
  return {title.substr(0, best), title.substr(best + 1)};
}

double widest_label(const std::vector<Mark>& ticks) {
  double widest = 0;
  for (const Mark& tick : ticks) widest = std::max(widest, text_width(tick.label));
  return widest;
}

/// As many as stand clear of each other.
std::vector<Mark> ticks_along(const PlotAxis& axis, double length) {
  const double guess = widest_label(axis.ticks(length / 60));
  return axis.ticks(std::min(10.0, length / std::max(46.0, guess + 16)));
}

void set_margins(PageLayout& page, const Figure& figure) {
  double ticks_width = 0;
  std::size_t lines = 1;
  for (Frame& frame : page.frames) {
    const double height = frame.top - frame.bottom;
    frame.y_ticks = frame.y.ticks(std::min(9.0, height / 22));
    frame.y_title = title_lines(frame.y.title(), height + (page.frames.size() == 1 ? 40 : 6));
    ticks_width = std::max(ticks_width, widest_label(frame.y_ticks));
    lines = std::max(lines, frame.y_title.size());
  }
  page.y_title_gap = ticks_width + 12 + 16 * static_cast<double>(lines);
  const double left = page.y_title_gap + 13;
  const double right = page.width - (figure.plots[0].map                            ? 104
                                     : page.x.is_log() || !figure.x.regions.empty() ? 34
                                                                                    : 22);
  for (std::size_t i = 0; i < page.frames.size(); ++i) {
    Frame& frame = page.frames[i];
    std::tie(frame.left, frame.right) = std::pair(left, right);
    frame.caption.at.x = figure.bare ? 12 : left;
    frame.caption.text = fitted(figure.plots[i].caption, page.width - frame.caption.at.x - 4);
    if (!figure.bare && !figure.to_scale) continue;
    // It is narrowed until both axes have one scale, where it is wide enough for that.
    const double aspect = (page.x.high() - page.x.low()) / (frame.y.high() - frame.y.low()) *
                          (figure.bare ? 1 : page.x.unit_size() / frame.y.unit_size());
    const double half = std::clamp((frame.top - frame.bottom) * aspect, 0.1 * (right - left), right - left) / 2;
    const double middle = figure.bare ? page.width / 2 : (left + right) / 2;
    std::tie(frame.left, frame.right) = std::pair(middle - half, middle + half);
  }
  page.x_ticks = ticks_along(page.x, page.frames[0].right - page.frames[0].left);
}

}  // namespace

double text_width(std::string_view text) {
  double width = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (!starts_character(c)) continue;
    const auto is_in = [&](std::string_view letters) { return letters.find(c) != std::string_view::npos; };
    width += byte >= 0xE0 || is_in("mwMW%@") ? 12.6
             : is_in(" .,:;'ijlI/")          ? 4.1
             : is_in("frt()-[]")             ? 5.1
             : c >= 'A' && c <= 'Z'          ? 9.2
                                             : 8.2;
  }
  return width;
}

std::string fitted(std::string_view text, double width) {
  std::string line = one_line(text, 300);
  if (text_width(line) <= width) return line;
  std::size_t head = line.size() / 2;
  while (head > 0 && !starts_character(line[head])) --head;
  std::size_t tail = head;
  const auto shortened = [&] { return line.substr(0, head) + "\u2026" + line.substr(tail); };
  while (text_width(shortened()) > width && (head > 0 || tail < line.size())) {
    if (head > line.size() - tail) {
      while (--head > 0 && !starts_character(line[head])) {
      }
    } else {
      while (++tail < line.size() && !starts_character(line[tail])) {
      }
    }
  }
  return shortened();
}

PageLayout lay_out(const Figure& figure) {
  const PageStyle& style = figure.page;
  PageLayout page{.x = {figure.x, x_values(figure)}};
  page.units_per_inch = style.font_pt ? 72 * type_size / *style.font_pt : 110;
  const auto in_units = [&](double length_m) { return length_m / metres_per_inch * page.units_per_inch; };
  page.width = style.width_m ? in_units(*style.width_m) : usual_width / 110 * page.units_per_inch;
  page.dpi = style.dpi.value_or(style.width_m ? 300 : 165);
  const auto too_small = [&](std::string_view side, double units) {
    return InputError(fmt::format("--plot-size: this picture needs a {} of {:.0f} mm; enlarge it, or lower --font-size",
                                  side, std::ceil(units / in_units(1e-3))));
  };
  if (const double least = figure.plots[0].map ? 270 : 190; page.width < least) throw too_small("width", least);
  page.title = fitted(figure.title, (page.width - 8) * type_size / (type_size + 1));

  const std::vector<std::vector<LineStyle>> styles = line_styles(figure);
  std::vector<double> headrooms;
  const double head = (page.title.empty() ? 0 : 30) + (figure.x.regions.empty() ? 0 : 18);
  const double foot = figure.bare ? 10 : figure.x.categories.empty() ? 54 : set_categories(page, figure.x.categories);
  double taken = head + foot;
  double weight = 0;
  for (std::size_t i = 0; i < figure.plots.size(); ++i) {
    const Plot& plot = figure.plots[i];
    // Lines at the very ends would hide in the frame.
    page.frames.push_back({.y = {plot.y, y_values(plot, figure.x), plot.map ? 0 : 0.04}, .styles = styles[i]});
    headrooms.push_back(14 + set_key(page.frames.back(), plot, page.width) + (plot.caption.empty() ? 0 : line_height));
    taken += headrooms.back();
    weight += plot.height;
  }
  const auto count = static_cast<double>(figure.plots.size());
  const double usual = (figure.bare ? 520 : 280 + 100 * count) * page.width / usual_width;
  const double frames = style.height_m ? in_units(*style.height_m) - taken : std::max(usual, 60 + 80 * count);
  if (frames < 45 * count) throw too_small("height", taken + 45 * count);
  page.height = taken + frames;

  double top = page.height - (page.title.empty() ? 0 : 30);
  for (std::size_t i = 0; i < figure.plots.size(); ++i) {
    Frame& frame = page.frames[i];
    frame.caption.at.y = top - 7 - line_height / 2;
    for (KeyEntry& entry : frame.key) entry.at.y += top - 7 - (figure.plots[i].caption.empty() ? 0 : line_height);
    frame.top = top - headrooms[i] - (i == 0 && !figure.x.regions.empty() ? 18 : 0);
    top = frame.bottom = frame.top - frames * figure.plots[i].height / weight;
  }
  set_margins(page, figure);
  return page;
}

}  // namespace shieldline
