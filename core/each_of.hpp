#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

namespace shieldline {

/// The value of each item, in order.
template <class Item, class Function>
[[nodiscard]] auto each_of(const std::vector<Item>& items, Function value_of) {
  std::vector<decltype(value_of(items.front()))> values;
  values.reserve(items.size());
  std::ranges::transform(items, std::back_inserter(values), value_of);
  return values;
}

}  // namespace shieldline
