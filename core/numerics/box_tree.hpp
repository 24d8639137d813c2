#pragma once

#include <span>
#include <vector>

#include "core/numerics/vector3.hpp"

namespace shieldline {

/// Finds the few among many upright boxes that lie along a line: a bounding volume hierarchy.
class BoxTree {
 public:
  /// By two opposite corners.
  struct Box {
    Vector3 from{};
    Vector3 to{};
  };

  BoxTree() = default;
  explicit BoxTree(const std::vector<Box>& boxes);

  /// The rising indices of those that the segment meets, if each is wider by `reach` on every side.
  [[nodiscard]] std::vector<std::size_t> along(const Vector3& from, const Vector3& to, double reach) const;
  [[nodiscard]] std::vector<std::size_t> around(const Vector3& point, double reach) const {
    return along(point, point, reach);
  }

 private:
  /// Those within it follow it directly.
  struct Branch {
    Vector3 low{};
    Vector3 high{};
    /// Of the branches within it. With none, it is the box at `index`.
    std::size_t count = 0;
    std::size_t index = 0;
  };

  void grow(std::span<Branch> leaves);

  std::vector<Branch> branches_;
};

}  // namespace shieldline
