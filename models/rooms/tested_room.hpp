#pragma once

// A shielded room under the test loops of Schulz and Kanellakos (1961).

#include <vector>

#include "core/numerics/vector3.hpp"

namespace shieldline {

struct TestedRoom {
  enum class Shape { box, l_shaped, divided, sphere, cylinder };
  Shape shape = Shape::box;
  /// The outline. A round room's is its diameter twice, and its height.
  Vector3 size{};
  /// Of an L: the corner that is cut out starts at this x, and ends at this y.
  double notch_x_m = 0;
  double notch_y_m = 0;
  /// Along x, rising.
  std::vector<double> partitions_m;
};

/// 1, unless it is L-shaped or divided.
[[nodiscard]] std::size_t part_count(const TestedRoom& room);

/// The field of 1 A in the tilted loop, in the middle of one part. `estimated` takes the 1961 approximation.
[[nodiscard]] double large_loop_field(const TestedRoom& room, std::size_t part, bool estimated);

/// The outline of a room that is not round.
[[nodiscard]] std::vector<Vector3> floor_corners(const TestedRoom& room);

/// The lowest of its outline.
[[nodiscard]] double room_resonance_hz(const TestedRoom& room);

}  // namespace shieldline
