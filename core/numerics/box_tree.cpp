#include "core/numerics/box_tree.hpp"

#include <algorithm>
#include <tuple>

namespace shieldline {

BoxTree::BoxTree(const std::vector<Box>& boxes) {
  std::vector<Branch> leaves(boxes.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    leaves[i].index = i;
    for (std::size_t axis = 0; axis < 3; ++axis)
      std::tie(leaves[i].low[axis], leaves[i].high[axis]) = std::minmax(boxes[i].from[axis], boxes[i].to[axis]);
  }
  if (!leaves.empty()) grow(leaves);
}

void BoxTree::grow(std::span<Branch> leaves) {
  Branch whole = leaves.front();
  whole.count = 2 * leaves.size() - 2;
  for (const Branch& leaf : leaves) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      whole.low[axis] = std::min(whole.low[axis], leaf.low[axis]);
      whole.high[axis] = std::max(whole.high[axis], leaf.high[axis]);
    }
  }
  branches_.push_back(whole);
  if (leaves.size() == 1) return;

  // They are halved along the axis on which their middles lie furthest apart.
  const auto before_on = [](std::size_t axis) {
    return [axis](const Branch& a, const Branch& b) { return a.low[axis] + a.high[axis] < b.low[axis] + b.high[axis]; };
  };
  const auto spread_on = [&](std::size_t axis) {
    const auto [first, last] = std::minmax_element(leaves.begin(), leaves.end(), before_on(axis));
    return (last->low[axis] + last->high[axis]) - (first->low[axis] + first->high[axis]);
  };
  const Vector3 spreads{spread_on(0), spread_on(1), spread_on(2)};
  const auto middle = leaves.begin() + std::ssize(leaves) / 2;
  std::nth_element(leaves.begin(), middle, leaves.end(),
                   before_on(std::ranges::max_element(spreads) - spreads.begin()));
  grow({leaves.begin(), middle});
  grow({middle, leaves.end()});
}

std::vector<std::size_t> BoxTree::along(const Vector3& from, const Vector3& to, double reach) const {
  const Vector3 way = to - from;
  const Vector3 per_way{1 / way[0], 1 / way[1], 1 / way[2]};
  const auto meets = [&](const Branch& branch) {
    // The shares of the segment between which it is inside.
    double enters = 0;
    double leaves = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double low = branch.low[axis] - reach - from[axis];
      const double high = branch.high[axis] + reach - from[axis];
      if (low > std::max(way[axis], 0.0) || high < std::min(way[axis], 0.0)) return false;
      if (way[axis] == 0) continue;
      enters = std::max(enters, (way[axis] > 0 ? low : high) * per_way[axis]);
      leaves = std::min(leaves, (way[axis] > 0 ? high : low) * per_way[axis]);
    }
    return enters <= leaves;
  };
  std::vector<std::size_t> found;
  found.reserve(16);
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    if (!meets(branches_[i])) {
      i += branches_[i].count;
    } else if (branches_[i].count == 0) {
      found.push_back(branches_[i].index);
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace shieldline
