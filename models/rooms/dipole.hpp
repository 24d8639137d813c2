#pragma once

#include "core/each_of.hpp"
#include "core/numerics/array_math.hpp"
#include "core/numerics/vector3.hpp"

namespace shieldline {

/// Ez of a short dipole at each wavenumber, but for a constant factor. With no pattern, every ray is taken as
/// broadside.
[[nodiscard]] inline std::vector<Complex> dipole_fields(const Vector3& offset, std::span<const Complex> k,
                                                        bool with_pattern = true) {
  const double r = length_of(offset);
  const double u = with_pattern ? square(offset[2] / r) : 0;
  std::vector<Complex> fields = exponentials(each_of(k, [r](Complex one) { return Complex(0, -r) * one; }));
  for (std::size_t i = 0; i < k.size(); ++i) {
    const Complex near = std::conj(k[i]) * (1 / (std::norm(k[i]) * r));
    fields[i] *= (1 / r) * (1 - u + (3 * u - 1) * near * (Complex(0, 1) + near));
  }
  return fields;
}

}  // namespace shieldline
