#pragma once

// The fields of the large test loops of Schulz and Kanellakos (1961), in A/m for each ampere, with no enclosure there.

#include <vector>

#include "core/numerics/vector3.hpp"

namespace shieldline {

/// Of a loop with these corners, at a point: Biot and Savart's law, side by side.
[[nodiscard]] double polygon_loop_field(const std::vector<Vector3>& corners, const Vector3& point);

/// The height of the tilted loop above a point of the floor, in a room whose outline is `size`.
[[nodiscard]] double tilted_loop_height_m(const Vector3& size, double x_m, double y_m);

/// Of the tilted loop round this floor plan, in its plane above the point (x, y).
[[nodiscard]] double tilted_loop_field(const Vector3& size, std::vector<Vector3> floor_corners, double x_m, double y_m);

/// The 1961 estimate of that at the centre of a box: (2 / pi w) sqrt((1 + (w/l)^2) / (1 + s^2)), with s = h / (l + w).
[[nodiscard]] double tilted_loop_estimate(const Vector3& size);

/// At the centre of a box, of a loop round its face of length by height.
[[nodiscard]] double face_loop_field(const Vector3& size);

/// At the centre of a cylinder, of the ellipse from its floor to its roof. A sphere is one of no height.
[[nodiscard]] double elliptic_loop_field(double diameter_m, double height_m);
[[nodiscard]] double elliptic_loop_estimate(double diameter_m, double height_m);

/// The field that gives this voltage on a small unloaded loop: V / (2 pi f mu0 n S).
[[nodiscard]] double pickup_field_a_per_m(double voltage_v, double frequency_hz, double turns, double diameter_m);

}  // namespace shieldline
