#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace shieldline {

/// Between the two nearest samples. It reorders them.
[[nodiscard]] inline double percentile(std::span<double> samples, double share) {
  const double place = share * static_cast<double>(samples.size() - 1);
  const auto below = samples.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(samples.begin(), below, samples.end());
  const double above = below + 1 == samples.end() ? *below : *std::min_element(below + 1, samples.end());
  return *below == above ? above : std::lerp(*below, above, place - std::floor(place));
}

}  // namespace shieldline
