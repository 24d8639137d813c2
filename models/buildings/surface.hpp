#pragma once

#include <string>

#include "core/numerics/box_tree.hpp"
#include "models/model.hpp"

namespace shieldline {

/// A rectangle. A wall or a window stands on the line from `from` to `to`, and a floor has those as its corners.
struct Surface {
  enum class Kind { wall, floor, window };
  Kind kind = Kind::wall;
  std::string name;
  Stack stack;
  Vector3 from{};
  Vector3 to{};
};

/// Where an edge that is not given lies.
inline constexpr double unbounded_m = 1e7;

/// Points that are this close to a surface are on it.
inline constexpr double touch_m = 1e-10;

/// Far more than rounding moves a point by, even on an edge that is not given.
inline constexpr double near_m = 1e-5;

/// To find those that lie near a point or a ray.
[[nodiscard]] BoxTree tree_of(const std::vector<Surface>& surfaces);

/// Toward the side that the stack's first layer is on: up, or to the left of the way from `from` to `to`.
[[nodiscard]] Vector3 normal_of(const Surface& surface);

[[nodiscard]] double height_over(const Surface& surface, const Vector3& point);
[[nodiscard]] Vector3 mirrored(const Surface& surface, const Vector3& point);

/// From 0 at the start of a wall to 1 at its end.
[[nodiscard]] double share_along(const Surface& wall, const Vector3& point);

/// Whether a point of its plane is within its edges.
[[nodiscard]] bool covers(const Surface& surface, const Vector3& point);

[[nodiscard]] bool lies_on(const Surface& surface, const Vector3& point);

/// Where the leg passes through the surface, as a share of the leg.
[[nodiscard]] std::optional<double> crossing(const Surface& surface, const Vector3& from, const Vector3& to);

/// On the plan: a wall's length, or a floor's diagonal.
[[nodiscard]] double run_m(const Surface& surface);

/// Of a floor, or of the part of a wall between two heights.
[[nodiscard]] double area_m2(const Surface& surface, double lowest_m = -unbounded_m, double highest_m = unbounded_m);

}  // namespace shieldline
