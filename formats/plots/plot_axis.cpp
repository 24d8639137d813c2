#include "formats/plots/plot_axis.hpp"

#include <fmt/core.h>

#include "core/units/quantity.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

bool ticks_have_units(std::string_view unit) { return unit == "Hz" || unit == "m" || unit == "s"; }

}  // namespace

PlotAxis::PlotAxis(Scale scale, const std::vector<double>& values)
    : scale_(std::move(scale)), shown_unit_(scale_.unit) {
  double lowest = infinity;
  double highest = -infinity;
  for (const double value : values) {
    if (std::isnan((*this)(value))) continue;
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  if (lowest > highest) return;
  if (const double size = std::max(-lowest, highest); !scale_.log && size > 0 && !scale_.unit.empty()) {
    const PrefixedUnit prefixed = prefixed_unit(size, scale_.unit);
    shown_unit_ = prefixed.symbol;
    unit_size_ = std::pow(10.0, prefixed.exponent);
  }
  low_ = (*this)(lowest);
  high_ = (*this)(highest);
  if (high_ - low_ <= 1e-9 * std::abs(high_)) {
    const double margin = scale_.log || high_ == 0 ? 1 : 0.05 * std::abs(high_);
    low_ -= margin;
    high_ += margin;
  }
}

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

std::vector<Mark> PlotAxis::ticks() const {
  std::vector<Mark> ticks;
  for (const Region& region : scale_.regions) {
    if (ticks.empty()) ticks.push_back({0, with_unit(region.from, scale_.unit, 3)});
    // Enough digits to tell the two faces of a thin layer apart.
    const int digits =
        static_cast<int>(std::clamp(2 + std::log10(std::abs(region.to) / (region.to - region.from)), 3.0, 8.0));
    ticks.push_back({static_cast<double>(ticks.size()), with_unit(region.to, scale_.unit, digits)});
  }
  if (!scale_.log) return ticks;
  const double decades = high_ - low_;
  const int step = static_cast<int>(std::ceil(decades / 8 + 1e-9));
  for (int power = static_cast<int>(std::floor(low_)) - 1; power <= high_ + 1; ++power) {
    for (int digit = 1; digit <= (step == 1 ? 9 : 1); ++digit) {
      const bool named =
          digit == 1 ? power % step == 0 : decades <= 1 || (decades <= 2.5 && (digit == 2 || digit == 5));
      const double value = digit * std::pow(10.0, power);
      ticks.push_back(
          {std::log10(value), named ? with_unit(value, ticks_have_units(scale_.unit) ? scale_.unit : "") : ""});
    }
  }
  return ticks;
}

}  // namespace shieldline
