#include <fmt/format.h>

#include "core/documents/variable.hpp"
#include "formats/plots/plot_options.hpp"

namespace shieldline {
namespace {

double read_limit(Node end, const std::string& unit, bool bare_is_si) {
  using namespace dimension;
  for (const Dimension* known : {&frequency, &length, &duration, &angle, &level, &conductivity, &resistance, &density,
                                 &areal_mass, &area, &power, &electric_field, &current}) {
    if (known->base_unit != unit) continue;
    if (known->needs_unit && (end.text == "0" || (bare_is_si && is_digit(end.text.back())))) end.text += " " + unit;
    return read_number(end, {"", *known, {}});
  }
  if (end.text.ends_with(unit)) end.text.resize(end.text.size() - unit.size());
  return read_number(end, {"", unit.empty() ? fraction : number, {}});
}

void set_limits(Scale& scale, const Node& limits, bool bare_is_si) {
  const auto [from, to] = ends_of(limits);
  if (from) scale.from = read_limit(*from, scale.unit, bare_is_si);
  if (to) scale.to = read_limit(*to, scale.unit, bare_is_si);
  if (from && to && !(*scale.to - *scale.from > 1e-9 * std::abs(*scale.to)))
    refuse(limits, "FROM must be below TO; write the lower limit first");
  if (std::max(std::abs(scale.from.value_or(0)), std::abs(scale.to.value_or(0))) > 1e100)
    refuse(limits, "no axis reaches so far; leave that end empty");
  if (scale.log && (scale.from.value_or(1) <= 0 || scale.to.value_or(1) <= 0))
    refuse(limits, "the axis is logarithmic, so its limits must be above 0; change them, or make its scale linear");
}

/// An empty picture most likely comes of a limit in the wrong unit.
void require_something_shown(const Scale& scale, const std::vector<double>& values, const Node& flag) {
  double lowest = infinity;
  double highest = -infinity;
  for (const double value : values) {
    if (std::isfinite(value)) std::tie(lowest, highest) = std::pair(std::min(lowest, value), std::max(highest, value));
  }
  if (lowest > highest) return;
  const std::string span =
      fmt::format("the values run from {} to {}", with_unit(lowest, scale.unit), with_unit(highest, scale.unit));
  if (scale.log && highest <= 0) refuse(flag, span + ", and a logarithmic axis shows none of them; use a linear one");
  if (highest < scale.from.value_or(-infinity) || lowest > scale.to.value_or(infinity))
    refuse(flag, span + ", and these limits show none of them; change the limits, or their unit");
}

/// Plots that show the same quantity, as several maps do, count as one panel.
std::vector<std::vector<Plot*>> panels_in(Figure& figure) {
  std::vector<std::vector<Plot*>> panels;
  for (Plot& plot : figure.plots) {
    const auto alike = std::ranges::find_if(panels, [&](const std::vector<Plot*>& panel) {
      return panel[0]->y.label == plot.y.label && panel[0]->columns == plot.columns;
    });
    (alike != panels.end() ? *alike : panels.emplace_back()).push_back(&plot);
  }
  return panels;
}

void set_y_axes(Figure& figure, const PlotOptions& options) {
  const std::vector<std::vector<Plot*>> panels = panels_in(figure);
  for (const std::vector<Node>* flags : {&options.y_limits, &options.y_scales}) {
    if (flags->size() <= panels.size()) continue;
    refuse(flags->back(), fmt::format("it is given {} times, and the picture has {}; give one for each at most",
                                      flags->size(), counted(panels.size(), "panel")));
  }
  for (std::size_t i = 0; i < std::max(options.y_limits.size(), options.y_scales.size()); ++i) {
    Scale y = panels[i][0]->y;
    if (i < options.y_scales.size()) y.log = is_log(options.y_scales[i]);
    if (i < options.y_limits.size()) set_limits(y, options.y_limits[i], options.bare_is_si);
    std::vector<double> values;
    for (Plot* plot : panels[i]) {
      plot->y = y;
      std::ranges::copy(y_values(*plot, figure.x), std::back_inserter(values));
    }
    require_something_shown(y, values,
                            y.from || y.to                ? options.y_limits[i]
                            : i < options.y_scales.size() ? options.y_scales[i]
                                                          : options.y_limits[i]);
  }
}

}  // namespace

std::array<std::optional<Node>, 2> ends_of(const Node& limits) {
  const std::vector<std::string_view> parts = split(limits.text, ':');
  if (parts.size() != 2)
    refuse(limits, fmt::format("{} is not FROM:TO; write the two ends with a colon between them, of which either may "
                               "be left out",
                               in_quotes(limits.text)));
  const auto end = [&](std::string_view text) {
    return trim(text).empty() ? std::nullopt : std::optional(text_node("", limits.place, trim(text)));
  };
  return {end(parts[0]), end(parts[1])};
}

bool is_log(const Node& scale) { return read_word(scale, {"linear", "log"}) == 1; }

Scale x_scale_with(Scale scale, const PlotOptions& options) {
  if (options.x_scale) {
    scale.log = is_log(*options.x_scale);
    scale.regions.clear();
  }
  if (options.x_limits) set_limits(scale, *options.x_limits, options.bare_is_si);
  return scale;
}

void apply_axis_options(Figure& figure, const PlotOptions& options) {
  const std::optional<Node> of_x = options.x_limits ? options.x_limits : options.x_scale;
  if (of_x && !figure.x.categories.empty()) refuse(*of_x, "the bars stand over names, and not numbers; leave it out");
  if (of_x && !figure.bare) require_something_shown(figure.x, x_values(figure), *of_x);
  if (figure.bare) {
    for (const std::vector<Node>& flags :
         {of_x ? std::vector{*of_x} : std::vector<Node>(), options.y_limits, options.y_scales}) {
      if (!flags.empty()) refuse(flags[0], "a polar plot has no such axis; leave it out");
    }
  }
  set_y_axes(figure, options);
  if (!options.z_limits) return;
  for (Plot& plot : figure.plots) {
    if (!plot.map) refuse(*options.z_limits, "the picture is no map, and has no scale of colours; leave it out");
    set_limits(plot.map->z, *options.z_limits, options.bare_is_si);
  }
}

}  // namespace shieldline
