#include "models/buildings/openings.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

constexpr double seated_within_m = 0.01;

/// Whether `opening` would lie in `host` if they were in one plane.
bool could_lie_in(const Surface& opening, const Surface& host) {
  const bool level = opening.kind == Surface::Kind::floor;
  if (host.kind != (level ? Surface::Kind::floor : Surface::Kind::wall)) return false;
  const bool smaller_and_parallel =
      run_m(opening) < run_m(host) - seated_within_m && std::abs(dot(normal_of(opening), normal_of(host))) > 0.99;
  if (opening.kind != Surface::Kind::window && !smaller_and_parallel) return false;
  const Vector3 middle = 0.5 * (opening.from + opening.to);
  if (level) return covers(host, {middle[0], middle[1], host.from[2]});
  const double share = share_along(host, middle);
  return share > 0 && share < 1 && opening.from[2] < host.to[2] && opening.to[2] > host.from[2];
}

/// `tree` has the surfaces as they lay before any was seated.
void seat(Surface& opening, const std::vector<Surface>& surfaces, const BoxTree& tree, Warnings& warnings) {
  const Surface* nearest = nullptr;
  double gap_m = 0.5;
  const Vector3 middle = 0.5 * (opening.from + opening.to);
  for (const std::size_t i : tree.along({middle[0], middle[1], opening.from[2]}, {middle[0], middle[1], opening.to[2]},
                                        gap_m + 2 * seated_within_m)) {
    const Surface& host = surfaces[i];
    const double own_m = std::max(std::abs(height_over(host, opening.from)), std::abs(height_over(host, opening.to)));
    if (own_m < gap_m && could_lie_in(opening, host)) std::tie(nearest, gap_m) = std::pair(&host, own_m);
  }
  if (nearest == nullptr) return;
  if (gap_m <= seated_within_m) {
    for (Vector3* end : {&opening.from, &opening.to}) *end = *end - height_over(*nearest, *end) * normal_of(*nearest);
  } else if (opening.kind == Surface::Kind::window) {
    warnings.add(fmt::format("{} is {} off the line of {}, and does not replace it; put it on that line",
                             one_line(opening.name), with_unit(gap_m, "m"), one_line(nearest->name)));
  } else if (opening.kind == Surface::Kind::wall && run_m(opening) < run_m(*nearest) / 2) {
    // A longer one is the second leaf of a wall, and a floor is a platform or a false ceiling.
    warnings.add(
        fmt::format("{} is {} off the line of {}, and does not replace it; if it is a door, put it on that line",
                    one_line(opening.name), with_unit(gap_m, "m"), one_line(nearest->name)));
  }
}

bool coincide(const Surface& a, const Surface& b) {
  return a.kind == b.kind && lies_on(a, b.from) && lies_on(a, b.to) && lies_on(b, a.from) && lies_on(b, a.to);
}

}  // namespace

void seat_openings(std::vector<Surface>& surfaces, Warnings& warnings) {
  // The largest first, so that a pane follows the door that it is in.
  std::vector<Surface*> order;
  order.reserve(surfaces.size());
  for (Surface& surface : surfaces) order.push_back(&surface);
  std::ranges::stable_sort(order, {}, [](const Surface* surface) {
    return std::pair(surface->kind == Surface::Kind::window, -run_m(*surface));
  });
  const BoxTree tree = tree_of(surfaces);
  for (Surface* surface : order) seat(*surface, surfaces, tree, warnings);
  for (std::size_t i = 0; i < surfaces.size(); ++i) {
    for (const std::size_t k : tree.around(surfaces[i].from, 2 * seated_within_m)) {
      if (k >= i || !coincide(surfaces[i], surfaces[k])) continue;
      warnings.add(fmt::format("{} has the same edges as {}, so only one of them counts; remove the other",
                               one_line(surfaces[i].name), one_line(surfaces[k].name)));
    }
  }
}

bool counts_at(const Building& building, const Surface& surface, const Vector3& point) {
  std::vector<const Surface*> here;
  for (const std::size_t i : building.surface_tree->around(point, near_m)) {
    const Surface& other = building.surfaces[i];
    if (&other != &surface && covers(other, point) && std::abs(height_over(other, point)) < touch_m * 10 &&
        std::abs(dot(normal_of(other), normal_of(surface))) > 0.9999)
      here.push_back(&other);
  }
  if (here.empty()) return true;
  here.push_back(&surface);
  // An edge that is not given is taken no further than those that are, or a door with no bottom would be the larger.
  double lowest_m = unbounded_m;
  double highest_m = -unbounded_m;
  for (const Surface* each : here) {
    for (const double edge_m : {each->from[2], each->to[2]}) {
      if (std::abs(edge_m) >= unbounded_m) continue;
      lowest_m = std::min(lowest_m, edge_m);
      highest_m = std::max(highest_m, edge_m);
    }
  }
  const auto rank = [&](const Surface& each) {
    return std::tuple(each.kind != Surface::Kind::window, std::max(0.0, area_m2(each, lowest_m, highest_m)),
                      run_m(each), area_m2(each), &each);
  };
  return std::ranges::none_of(here, [&](const Surface* other) { return rank(*other) < rank(surface); });
}

}  // namespace shieldline
