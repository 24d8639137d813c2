#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

namespace shieldline {

/// The value of each item, in order.
template <class Items, class Function>
[[nodiscard]] auto each_of(const Items& items, Function value_of) {
  std::vector<std::decay_t<decltype(value_of(items.front()))>> values;
  values.reserve(items.size());
  std::ranges::transform(items, std::back_inserter(values), value_of);
  return values;
}

/// The values in these rows. A column that is not there stays empty.
template <class Value>
[[nodiscard]] std::vector<Value> at_rows(const std::vector<Value>& column, const std::vector<std::size_t>& rows) {
  return column.empty() ? column : each_of(rows, [&](std::size_t row) { return column[row]; });
}

}  // namespace shieldline
