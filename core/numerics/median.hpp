#pragma once

#include <algorithm>
#include <vector>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// NaN aside. Infinite if there is no other value.
[[nodiscard]] inline double median_of(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return values.empty() ? infinity : *middle;
}

}  // namespace shieldline
