// Finite volumes for the flux r A in a half-plane. Rays leave the inner surface at right angles, from the lid, in a fan
// round the rim, and from the side. Each is a line, solved exactly, so the skin depth needs no mesh; the flux that
// crosses the wall couples neighbours. One mode would not do: in a flat can the lid's middle and its rim act apart.

#include "models/theory/can_along.hpp"

#include <algorithm>
#include <map>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

/// On the lid, and again on half the side.
constexpr std::size_t wall_rays = 6;
constexpr std::size_t rim_rays = 3;
constexpr std::size_t can_rays = 2 * wall_rays + rim_rays;

/// The admittances among some nodes. One more row gives the flux at the centre from theirs.
class FluxNetwork {
 public:
  explicit FluxNetwork(std::size_t nodes) : nodes_(nodes), values_((nodes + 1) * nodes) {}

  Complex& at(std::size_t row, std::size_t column) { return values_[row * nodes_ + column]; }
  Complex& probe(std::size_t column) { return at(nodes_, column); }

  void join(std::size_t a, std::size_t b, Complex admittance) {
    at(a, a) += admittance;
    at(b, b) += admittance;
    at(a, b) -= admittance;
    at(b, a) -= admittance;
  }

  /// Eliminates all nodes but the last, one on each ray.
  FluxNetwork reduced() {
    const std::size_t first = nodes_ - can_rays;
    for (std::size_t pivot = 0; pivot < first; ++pivot) {
      const Complex inverse = 1.0 / at(pivot, pivot);
      std::size_t end = nodes_;
      while (end > pivot && at(pivot, end - 1) == 0.0) --end;
      for (std::size_t row = pivot + 1; row <= nodes_; ++row) {
        if (at(row, pivot) == 0.0) continue;
        const Complex factor = at(row, pivot) * inverse;
        for (std::size_t column = pivot + 1; column < end; ++column) at(row, column) -= factor * at(pivot, column);
      }
    }
    FluxNetwork rest(can_rays);
    for (std::size_t row = 0; row <= can_rays; ++row) std::copy_n(&at(first + row, first), can_rays, &rest.at(row, 0));
    return rest;
  }

 private:
  std::size_t nodes_;
  std::vector<Complex> values_;
};

/// Where a ray meets a surface: its distance from the axis, and its share of the meridian.
struct RayFoot {
  double r_m;
  double width_m;
};

using RayFeet = std::array<RayFoot, can_rays>;

/// On the surface at `depth_m` outside the inner one, from the axis to the middle of the side. They crowd to the rim.
RayFeet ray_feet(double radius_m, double half_m, double depth_m, double wall_m) {
  RayFeet feet{};
  const auto edge = [](std::size_t n) { return std::sin(pi / 2 * static_cast<double>(n) / wall_rays); };
  for (std::size_t n = 0; n < wall_rays; ++n) {
    feet.at(n) = {radius_m * (edge(n) + edge(n + 1)) / 2, radius_m * (edge(n + 1) - edge(n))};
    feet.at(can_rays - 1 - n) = {radius_m + depth_m, half_m * (edge(n + 1) - edge(n))};
  }
  const double step_rad = pi / 2 / rim_rays;
  // The way round a square rim is longer than round the fan.
  const double arc_m = (depth_m + (4 / pi - 1) * std::min(depth_m, wall_m)) * step_rad;
  for (std::size_t n = 0; n < rim_rays; ++n)
    feet.at(wall_rays + n) = {radius_m + depth_m * std::sin((static_cast<double>(n) + 0.5) * step_rad), arc_m};
  return feet;
}

/// Of a strip of unit width between two points. With the mean radius it is exact for a uniform field.
double strip_admittance(const RayFoot& a, const RayFoot& b) { return 4 / ((a.width_m + b.width_m) * (a.r_m + b.r_m)); }

/// The air inside, as a grid of cells under the rays. Its probe gives B.
FluxNetwork can_interior(const RayFeet& feet, double radius_m) {
  constexpr std::size_t cells = wall_rays * wall_rays;
  FluxNetwork grid(cells + can_rays);
  for (std::size_t level = 0; level < wall_rays; ++level) {
    const std::size_t side = can_rays - 1 - level;
    const double height_m = feet.at(side).width_m;
    grid.at(level * wall_rays, level * wall_rays) += height_m * strip_admittance({}, feet[0]);
    for (std::size_t ring = 0; ring < wall_rays; ++ring) {
      const std::size_t cell = level * wall_rays + ring;
      const RayFoot& foot = feet.at(ring);
      const bool at_side = ring + 1 == wall_rays;
      const bool at_lid = level + 1 == wall_rays;
      grid.join(cell, at_side ? cells + side : cell + 1,
                height_m * strip_admittance(foot, at_side ? RayFoot{radius_m, 0} : feet.at(ring + 1)));
      grid.join(cell, at_lid ? cells + ring : cell + wall_rays,
                2 * foot.width_m / (foot.r_m * (height_m + (at_lid ? 0 : feet.at(side - 1).width_m))));
    }
  }
  grid.probe(0) = 2 / square(feet[0].r_m);
  return grid.reduced();
}

void couple_rays(FluxNetwork& inside, const RayFeet& feet, Complex thickness_over_mu) {
  inside.at(0, 0) += thickness_over_mu * strip_admittance({}, feet[0]);
  for (std::size_t n = 1; n < can_rays; ++n)
    inside.join(n - 1, n, thickness_over_mu * strip_admittance(feet.at(n - 1), feet.at(n)));
}

/// Moves the surface out by one slice. Returns the nepers that were taken from the probe.
double cross_can_slice(FluxNetwork& inside, const RayFeet& feet, Complex g, Complex mu, double thickness_m) {
  couple_rays(inside, feet, thickness_m / 2 / mu);
  // With the lines' A, B, C and D, the new admittance is (C + D Y) / (A + B Y): a Schur complement of this.
  const LayerMatrix line = flat_matrix(g, thickness_m);
  FluxNetwork both(2 * can_rays);
  for (std::size_t row = 0; row < can_rays; ++row) {
    const Complex section = feet.at(row).width_m / feet.at(row).r_m / mu;
    const Complex series = line[1] / section;
    for (std::size_t column = 0; column < can_rays; ++column) {
      both.at(row, column) = series * inside.at(row, column);
      both.at(can_rays + row, column) = -line[3] * inside.at(row, column);
    }
    both.at(row, row) += line[0];
    both.at(row, can_rays + row) = 1;
    both.at(can_rays + row, row) -= line[2] * section;
    both.probe(row) = -inside.probe(row);
  }
  inside = both.reduced();
  couple_rays(inside, feet, thickness_m / 2 / mu);
  double size = 0;
  for (std::size_t n = 0; n < can_rays; ++n) size += std::abs(inside.probe(n));
  for (std::size_t n = 0; n < can_rays; ++n) inside.probe(n) /= size;
  return g.real() * thickness_m - std::log(size);
}

double meshed_can_db(const std::vector<RadialLayer>& layers, double radius_m, double half_m, double wall_m, double k) {
  FluxNetwork inside = can_interior(ray_feet(radius_m, half_m, 0, wall_m), radius_m);
  double depth_m = 0;
  double nepers = 0;
  const auto cross_slab = [&](Complex g, Complex mu, double thickness_m, double growth) {
    // Only the last slice is cut short, so the result has no step where a slice is added.
    for (double left_m = thickness_m; left_m > 0;) {
      heed_stop();
      const double t = std::min(left_m, growth * (depth_m + std::min(radius_m, half_m) / 2));
      nepers += cross_can_slice(inside, ray_feet(radius_m, half_m, depth_m + t / 2, wall_m), g, mu, t);
      depth_m += t;
      left_m -= t;
    }
  };
  for (const RadialLayer& layer : layers) {
    if (layer.sheet_ohm) {
      const RayFeet feet = ray_feet(radius_m, half_m, depth_m, wall_m);
      for (std::size_t n = 0; n < can_rays; ++n)
        inside.at(n, n) += Complex(0, k * eta0_ohm) / *layer.sheet_ohm * feet.at(n).width_m / feet.at(n).r_m;
    } else {
      cross_slab(quasi_static_gamma(layer, k), layer.mu, layer.thickness_m, 0.25);
    }
  }
  cross_slab(0, 1, 5 * (depth_m + std::max(radius_m, half_m)), 0.5);
  // That far out the field is the uniform one.
  const RayFeet feet = ray_feet(radius_m, half_m, depth_m, wall_m);
  Complex centre = 0;
  for (std::size_t n = 0; n < can_rays; ++n) centre += inside.probe(n) * square(feet.at(n).r_m) / 2.0;
  return db_per_neper * nepers - field_db(std::abs(centre));
}

/// The fan bends a uniform field by 0.2 dB, which the same mesh filled with air takes out. That is the same at every
/// frequency, so each thread keeps the last few.
double air_can_db(const std::vector<RadialLayer>& layers, double radius_m, double half_m, double wall_m) {
  thread_local std::map<std::vector<double>, double> known_db;
  std::vector<double> sizes_m = each_of(layers, [](const RadialLayer& layer) { return layer.thickness_m; });
  sizes_m.insert(sizes_m.end(), {radius_m, half_m});
  if (const auto known = known_db.find(sizes_m); known != known_db.end()) return known->second;
  if (known_db.size() >= 8) known_db.clear();
  const auto of_air = [](const RadialLayer& layer) { return RadialLayer{layer.thickness_m, 1, 1}; };
  return known_db[sizes_m] = meshed_can_db(each_of(layers, of_air), radius_m, half_m, wall_m, 0);
}

}  // namespace

double can_along_db(const std::vector<RadialLayer>& layers, double radius_m, double length_m, double k) {
  double wall_m = 0;
  for (const RadialLayer& layer : layers) wall_m += layer.thickness_m;
  // In a more slender mesh the admittances would differ by more digits than there are.
  const double half_m = std::max(std::min(length_m / 2, 1e6 * radius_m), 1e-6 * (radius_m + wall_m));
  const double inner_m = std::max(radius_m, 1e-6 * wall_m);
  return meshed_can_db(layers, inner_m, half_m, wall_m, k) - air_can_db(layers, inner_m, half_m, wall_m);
}

}  // namespace shieldline
