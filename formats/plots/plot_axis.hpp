#pragma once

#include "formats/plots/figure.hpp"

namespace shieldline {

/// One axis of a plot. It turns values into evenly spaced coordinates, and knows how they are labelled.
class PlotAxis {
 public:
  /// `values` are all that it has to show.
  PlotAxis(Scale scale, const std::vector<double>& values);

  /// NaN for a value that it cannot show.
  [[nodiscard]] double operator()(double value) const;
  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }
  /// With the unit, unless each tick has its own.
  [[nodiscard]] std::string title() const;
  /// In coordinates. Minor ticks have no label. An even axis has none, and any round numbers will do.
  [[nodiscard]] std::vector<Mark> ticks() const;

 private:
  Scale scale_;
  /// Of a linear axis: the unit with its prefix, and its size.
  std::string shown_unit_;
  double unit_size_ = 1;
  double low_ = 0;
  double high_ = 1;
};

}  // namespace shieldline
