#pragma once

#include <algorithm>
#include <array>

#include <shieldline/models/detail/constants.hpp>

namespace shieldline::detail {

/// x, y and z in metres, with z up.
using Vector3 = std::array<double, 3>;

[[nodiscard]] inline Vector3 operator+(const Vector3& a, const Vector3& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
[[nodiscard]] inline Vector3 operator-(const Vector3& a, const Vector3& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
[[nodiscard]] inline Vector3 operator*(double factor, const Vector3& a) {
  return {factor * a[0], factor * a[1], factor * a[2]};
}
[[nodiscard]] inline double dot(const Vector3& a, const Vector3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
[[nodiscard]] inline double length_of(const Vector3& a) { return std::sqrt(dot(a, a)); }

[[nodiscard]] inline Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// Of a box: (c / 2) sqrt(1 / a^2 + 1 / b^2), with its two longest sides.
[[nodiscard]] inline double lowest_resonance_hz(Vector3 size) {
  std::ranges::sort(size);
  return c0_m_per_s / 2 * std::hypot(1 / size[1], 1 / size[2]);
}

[[nodiscard]] inline double sphere_resonance_hz(double radius_m) {
  return 2.743707270 * c0_m_per_s / (2 * pi * radius_m);
}

/// TM010 or TE111, whichever is lower.
[[nodiscard]] inline double cylinder_resonance_hz(double radius_m, double length_m) {
  return c0_m_per_s / (2 * pi) * std::min(2.404825558 / radius_m, std::hypot(1.841183781 / radius_m, pi / length_m));
}

}  // namespace shieldline::detail
