#include "models/rooms/tested_room.hpp"

#include "models/theory/cavities.hpp"
#include "models/theory/test_loops.hpp"

namespace shieldline {
namespace {

using RoomShape = TestedRoom::Shape;

}  // namespace

std::size_t part_count(const TestedRoom& room) {
  return room.shape == RoomShape::l_shaped ? 2 : room.partitions_m.size() + 1;
}

double large_loop_field(const TestedRoom& room, std::size_t part, bool estimated) {
  const auto [l, w, h] = room.size;
  if (room.shape == RoomShape::sphere) return 1 / l;
  if (room.shape == RoomShape::cylinder) return estimated ? elliptic_loop_estimate(l, h) : elliptic_loop_field(l, h);
  if (room.shape == RoomShape::l_shaped) {
    const double x = room.notch_x_m;
    const double y = room.notch_y_m;
    if (estimated) return tilted_loop_estimate(part == 0 ? Vector3{l - x, w - y, h} : Vector3{w, x, h});
    return part == 0 ? tilted_loop_field(room.size, floor_corners(room), (l + x) / 2, (w + y) / 2)
                     : tilted_loop_field(room.size, floor_corners(room), x / 2, w / 2);
  }
  if (estimated) return tilted_loop_estimate({std::max(l, w), std::min(l, w), h});
  const double from_m = part == 0 ? 0 : room.partitions_m[part - 1];
  const double to_m = part == room.partitions_m.size() ? l : room.partitions_m[part];
  return tilted_loop_field(room.size, floor_corners(room), (from_m + to_m) / 2, w / 2);
}

std::vector<Vector3> floor_corners(const TestedRoom& room) {
  const auto [l, w, h] = room.size;
  if (room.shape != RoomShape::l_shaped) return {{0, 0}, {l, 0}, {l, w}, {0, w}};
  return {{0, 0}, {room.notch_x_m, 0}, {room.notch_x_m, room.notch_y_m}, {l, room.notch_y_m}, {l, w}, {0, w}};
}

double room_resonance_hz(const TestedRoom& room) {
  if (room.shape == RoomShape::sphere) return sphere_resonance_hz(room.size[0] / 2);
  if (room.shape == RoomShape::cylinder) return cylinder_resonance_hz(room.size[0] / 2, room.size[2]);
  return lowest_resonance_hz(room.size);
}

}  // namespace shieldline
