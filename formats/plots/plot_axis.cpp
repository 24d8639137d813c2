#include "formats/plots/plot_axis.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

bool ticks_have_units(std::string_view unit) { return unit == "Hz" || unit == "m" || unit == "s"; }

}  // namespace

PlotAxis::PlotAxis(Scale scale, const std::vector<double>& values, double margin)
    : scale_(std::move(scale)), shown_unit_(scale_.unit) {
  if (!scale_.categories.empty()) {
    std::tie(low_, high_) = std::pair(-0.6, static_cast<double>(scale_.categories.size()) - 0.4);
    return;
  }
  double lowest = infinity;
  double highest = -infinity;
  for (const double value : values) {
    if (std::isnan((*this)(value))) continue;
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  if (lowest > highest && !scale_.from && !scale_.to) return;
  lowest = scale_.from.value_or(std::min(lowest, scale_.to.value_or(infinity)));
  highest = scale_.to.value_or(std::max(highest, lowest));
  if (const double size = std::max(-lowest, highest); !scale_.log && size > 0 && !scale_.unit.empty()) {
    const PrefixedUnit prefixed = prefixed_unit(size, scale_.unit);
    shown_unit_ = prefixed.symbol;
    unit_size_ = std::pow(10.0, prefixed.exponent);
  }
  low_ = (*this)(lowest);
  high_ = (*this)(highest);
  if (high_ - low_ <= 1e-9 * std::abs(high_)) {
    const double room = scale_.log || high_ == 0 ? 1 : 0.05 * std::abs(high_);
    low_ -= room;
    high_ += room;
  }
  const double room = margin * (high_ - low_);
  if (!scale_.from && !(scale_.stands_on_zero && !scale_.log && low_ == 0)) low_ -= room;
  if (!scale_.to) high_ += room;
}

bool PlotAxis::shows(double value) const { return (*this)(value) >= low_ && (*this)(value) <= high_; }

double PlotAxis::operator()(double value) const {
  for (const Region& region : scale_.regions) {
    if (value > region.to && &region != &scale_.regions.back()) continue;
    return static_cast<double>(&region - scale_.regions.data()) + (value - region.from) / (region.to - region.from);
  }
  const double coordinate = scale_.log ? std::log10(value) : value / unit_size_;
  return std::isfinite(coordinate) ? coordinate : no_value;
}

std::string PlotAxis::title() const {
  if (!scale_.regions.empty()) return scale_.label + ", with each layer to its own scale";
  const bool bare = shown_unit_.empty() || (scale_.log && ticks_have_units(scale_.unit));
  return bare ? scale_.label : fmt::format("{} ({})", scale_.label, shown_unit_);
}

std::vector<Mark> PlotAxis::even_ticks(double most) const {
  const double from = scale_.log ? std::pow(10.0, low_) : low_;
  const double to = scale_.log ? std::pow(10.0, high_) : high_;
  const double least_step = (to - from) / std::max(most, 2.0);
  const double power = std::pow(10.0, std::floor(std::log10(least_step)));
  const double step = power * (least_step <= power       ? 1
                               : least_step <= 2 * power ? 2
                               : least_step <= 5 * power ? 5
                                                         : 10);
  const int digits = std::max(5, static_cast<int>(std::log10(std::max(-from, to) / power)) + 2);
  const std::string unit = scale_.log && ticks_have_units(scale_.unit) ? scale_.unit : "";
  const double first = std::ceil(from / step - 1e-6);
  std::vector<Mark> ticks;
  for (int i = 0; (first + i) * step <= to + 1e-6 * step; ++i) {
    const double value = (first + i) * step + 0.0;
    ticks.push_back({scale_.log ? std::log10(value) : value, with_unit(value, unit, digits)});
  }
  // One tick alone gives no scale.
  return ticks.size() < 2 && most < 6 ? even_ticks(most + 1) : ticks;
}

std::vector<Mark> PlotAxis::log_ticks(double most) const {
  std::vector<Mark> ticks;
  const double decades = high_ - low_;
  const double labels = std::min(most, 8.0) / decades;
  const int step = static_cast<int>(std::ceil(1 / labels + 1e-9));
  for (int power = static_cast<int>(std::floor(low_)); power <= high_ + 1e-6; ++power) {
    for (int digit = 1; digit <= (step == 1 ? 9 : 1); ++digit) {
      const bool named = digit == 1 ? power % step == 0 : labels >= 3.2 && (digit == 2 || digit == 5);
      const double value = digit * std::pow(10.0, power);
      if (std::log10(value) < low_ - 1e-6 || std::log10(value) > high_ + 1e-6) continue;
      ticks.push_back(
          {std::log10(value), named ? with_unit(value, ticks_have_units(scale_.unit) ? scale_.unit : "") : ""});
    }
  }
  return ticks;
}

std::vector<Mark> PlotAxis::ticks(double most) const {
  std::vector<Mark> ticks;
  for (const Region& region : scale_.regions) {
    if (ticks.empty()) ticks.push_back({0, with_unit(region.from, scale_.unit, 3)});
    // Enough digits to tell the two faces of a thin layer apart.
    const int digits =
        static_cast<int>(std::clamp(2 + std::log10(std::abs(region.to) / (region.to - region.from)), 3.0, 8.0));
    ticks.push_back({static_cast<double>(ticks.size()), with_unit(region.to, scale_.unit, digits)});
  }
  if (!ticks.empty() || !scale_.categories.empty()) return ticks;
  if (!scale_.log) return even_ticks(most);
  ticks = log_ticks(most);
  // Within a decade or so there may be too few round numbers to name.
  const auto named = std::ranges::count_if(ticks, [](const Mark& tick) { return !tick.label.empty(); });
  return (named < 2 && high_ - low_ < 2) || (named < 3 && high_ - low_ < 1) ? even_ticks(most * 0.7) : ticks;
}

}  // namespace shieldline
