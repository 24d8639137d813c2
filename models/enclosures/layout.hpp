#pragma once

// Where the openings of a box lie.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// A wall of a box: the one across `axis`, at 0 or at the box's size.
struct Face {
  std::size_t axis = 1;
  bool is_far = false;

  bool operator==(const Face&) const = default;
};

/// One stretch of one wall that an opening takes. A row of slots has several, and so has a joint round the top.
struct Patch {
  /// The index among the enclosure's openings.
  std::size_t opening = 0;
  Outline outline = Outline::rectangle;
  Face face;
  /// The axis of its length.
  std::size_t along = 0;
  /// On the inner surface of the wall.
  Vector3 centre{};
  double length_m = 0;
  double width_m = 0;
  double depth_m = 0;
  /// As the opening's own; or, for holes that are too many to place, the sheet that they make.
  OverFrequency<Cover> cover;
  /// Whether it stands for something spread thinly, which other openings may lie among.
  bool is_spread = false;
};

/// The axis of its width.
[[nodiscard]] inline std::size_t across_axis(const Patch& patch) { return 3 - patch.face.axis - patch.along; }

/// Whether it is open, and deep enough to have two sides.
[[nodiscard]] inline bool is_tunnel(const Patch& patch) { return !patch.cover && patch.depth_m > 1e-4 * patch.width_m; }

/// Its half-sizes along x, y and z.
[[nodiscard]] Vector3 half_sizes_m(const Patch& patch);

/// The metal between two patches, or between the boxes round them where that is all that matters. It is negative if
/// they overlap.
[[nodiscard]] double clearance_m(const Patch& a, const Patch& b);

/// From a patch to the nearest edge of its wall.
[[nodiscard]] double edge_clearance_m(const Patch& patch, const Vector3& box_size);

/// The most that `count` may be for holes that are placed one by one.
inline constexpr double most_placed_holes = 12;

/// The most patches that a box may have, which keeps a frequency to a fraction of a second.
inline constexpr std::size_t most_openings = 100;

/// Those of the openings that have an `at`. Throws InputError for one that is outside its wall, on an edge, or over
/// another.
[[nodiscard]] std::vector<Patch> placed_patches(const Enclosure& box, double wall_m);

/// Those of all the openings. The others are spread evenly over the y = 0 face, and joints run round the top. Throws
/// InputError if there is no room.
[[nodiscard]] std::vector<Patch> lay_out(const Enclosure& box, double wall_m);

}  // namespace shieldline
