#pragma once

// What a user asks of a picture. Each Node is a flag's text, which has a meaning only once the axes are known.

#include <array>

#include "core/documents/document.hpp"
#include "formats/plots/figure.hpp"

namespace shieldline {

/// Measured columns over frequency, to be laid over a model's.
struct Overlay {
  /// The flag that names its file.
  Node file;
  std::string label;
  Results measured;
};

struct PlotOptions {
  /// "a,b/c": the columns to draw, with a stroke before each new panel.
  std::optional<Node> columns;
  /// "FROM:TO", of which either may be empty; and "linear" or "log". Those of y go to the panels in turn.
  std::optional<Node> x_limits;
  std::optional<Node> x_scale;
  std::vector<Node> y_limits;
  std::vector<Node> y_scales;
  std::optional<Node> z_limits;
  /// Whether a length or a time may lack its unit.
  bool bare_is_si = false;
  bool untitled = false;
  std::vector<Overlay> overlays;
  PageStyle page;
};

/// The texts of the two ends of "FROM:TO". An open end has none. Throws InputError.
[[nodiscard]] std::array<std::optional<Node>, 2> ends_of(const Node& limits);

/// Whether the word is "log". Throws InputError unless it is that or "linear".
[[nodiscard]] bool is_log(const Node& scale);

// Each throws InputError for an option that does not suit the table or the figure.

/// The table's chart, with these columns in its panels. Those of different units get different panels.
[[nodiscard]] Chart chart_of_columns(const TableModel& table, const Node& columns);

[[nodiscard]] Scale x_scale_with(Scale scale, const PlotOptions& options);

/// Sets the y and z axes, and checks that something is left to see.
void apply_axis_options(Figure& figure, const PlotOptions& options);

/// `is_measured` says that its own curves are no model's.
void lay_over(Figure& figure, const PlotOptions& options, bool is_measured);

}  // namespace shieldline
