#pragma once

#include "core/numerics/vector3.hpp"

namespace shieldline {

/// Ez of a short dipole, but for a constant factor. With no pattern, every ray is taken as broadside.
[[nodiscard]] inline Complex dipole_field(const Vector3& offset, Complex k, bool with_pattern = true) {
  const double r = length_of(offset);
  const double u = with_pattern ? square(offset[2] / r) : 0;
  const Complex near = 1.0 / (k * r);
  return std::exp(Complex(0, -r) * k) / r * (1 - u + (3 * u - 1) * near * (Complex(0, 1) + near));
}

}  // namespace shieldline
