#include "models/buildings/surface.hpp"

#include <algorithm>

#include "core/each_of.hpp"

namespace shieldline {

BoxTree tree_of(const std::vector<Surface>& surfaces) {
  return BoxTree(each_of(surfaces, [](const Surface& surface) { return BoxTree::Box{surface.from, surface.to}; }));
}

Vector3 normal_of(const Surface& surface) {
  if (surface.kind == Surface::Kind::floor) return {0, 0, 1};
  const Vector3 left{surface.from[1] - surface.to[1], surface.to[0] - surface.from[0], 0};
  return unit_vector(left);
}

double height_over(const Surface& surface, const Vector3& point) {
  return dot(normal_of(surface), point - surface.from);
}

Vector3 mirrored(const Surface& surface, const Vector3& point) {
  return point - 2 * height_over(surface, point) * normal_of(surface);
}

double share_along(const Surface& wall, const Vector3& point) {
  const Vector3 run{wall.to[0] - wall.from[0], wall.to[1] - wall.from[1], 0};
  return dot(run, point - wall.from) / dot(run, run);
}

bool covers(const Surface& surface, const Vector3& point) {
  const auto within = [&](std::size_t axis) {
    const auto [low, high] = std::minmax(surface.from.at(axis), surface.to.at(axis));
    return point.at(axis) >= low - touch_m && point.at(axis) <= high + touch_m;
  };
  return within(0) && within(1) && within(2);
}

bool lies_on(const Surface& surface, const Vector3& point) {
  return covers(surface, point) && std::abs(height_over(surface, point)) < 1e-6;
}

std::optional<double> crossing(const Surface& surface, const Vector3& from, const Vector3& to) {
  const Vector3 normal = normal_of(surface);
  const double before = dot(normal, from - surface.from);
  const double after = dot(normal, to - surface.from);
  if (before * after >= 0 || std::min(std::abs(before), std::abs(after)) < touch_m) return std::nullopt;
  const double share = before / (before - after);
  return covers(surface, from + share * (to - from)) ? std::optional(share) : std::nullopt;
}

double run_m(const Surface& surface) {
  return std::hypot(surface.to[0] - surface.from[0], surface.to[1] - surface.from[1]);
}

double area_m2(const Surface& surface, double lowest_m, double highest_m) {
  const Vector3 span = surface.to - surface.from;
  if (surface.kind == Surface::Kind::floor) return std::abs(span[0] * span[1]);
  return run_m(surface) * (std::min(surface.to[2], highest_m) - std::max(surface.from[2], lowest_m));
}

}  // namespace shieldline
