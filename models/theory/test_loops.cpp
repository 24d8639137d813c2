#include "models/theory/test_loops.hpp"

#include <boost/math/special_functions/ellint_2.hpp>

#include "models/constants.hpp"

namespace shieldline {

double polygon_loop_field(const std::vector<Vector3>& corners, const Vector3& point) {
  Vector3 sum{};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vector3 a = corners[i] - point;
    const Vector3 b = corners[(i + 1) % corners.size()] - point;
    const double product = length_of(a) * length_of(b);
    sum = sum + (length_of(a) + length_of(b)) / (4 * pi * product * (product + dot(a, b))) * cross(a, b);
  }
  return length_of(sum);
}

double tilted_loop_height_m(const Vector3& size, double x_m, double y_m) {
  return size[2] * (x_m + y_m) / (size[0] + size[1]);
}

double tilted_loop_field(const Vector3& size, std::vector<Vector3> floor_corners, double x_m, double y_m) {
  for (Vector3& corner : floor_corners) corner[2] = tilted_loop_height_m(size, corner[0], corner[1]);
  return polygon_loop_field(floor_corners, {x_m, y_m, tilted_loop_height_m(size, x_m, y_m)});
}

double tilted_loop_estimate(const Vector3& size) {
  const auto [l, w, h] = size;
  return 2 / (pi * w) * std::sqrt((1 + square(w / l)) / (1 + square(h / (l + w))));
}

double face_loop_field(const Vector3& size) {
  const auto [l, w, h] = size;
  return 2 / pi * h * l / length_of(size) * (1 / (l * l + w * w) + 1 / (h * h + w * w));
}

double elliptic_loop_field(double diameter_m, double height_m) {
  return 2 * boost::math::ellint_2(height_m / std::hypot(diameter_m, height_m)) / (pi * diameter_m);
}

double elliptic_loop_estimate(double diameter_m, double height_m) {
  return 1 / std::sqrt(diameter_m * std::hypot(diameter_m, height_m));
}

double pickup_field_a_per_m(double voltage_v, double frequency_hz, double turns, double diameter_m) {
  return voltage_v / (2 * pi * frequency_hz * mu0_h_per_m * turns * pi * square(diameter_m / 2));
}

}  // namespace shieldline
