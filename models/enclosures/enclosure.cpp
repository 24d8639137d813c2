#include "models/enclosures/enclosure.hpp"

#include "models/theory/cavities.hpp"

namespace shieldline {

double volume_m3(const Enclosure& enclosure) {
  if (enclosure.kind == ShellKind::sphere) return 4 * pi / 3 * std::pow(enclosure.radius_m, 3);
  return enclosure.size[2] > 0 ? pi * square(enclosure.radius_m) * enclosure.size[2] : infinity;
}

double wall_area_m2(const Enclosure& enclosure) {
  const auto [x, y, z] = enclosure.size;
  if (enclosure.shape == Enclosure::Shape::box) return 2 * (x * y + y * z + z * x);
  return 2 * pi * enclosure.radius_m *
         (enclosure.radius_m + (enclosure.shape == Enclosure::Shape::sphere ? enclosure.radius_m : z));
}

double first_resonance_hz(const Enclosure& enclosure) {
  if (enclosure.shape == Enclosure::Shape::box) return lowest_resonance_hz(enclosure.size);
  return enclosure.shape == Enclosure::Shape::sphere ? sphere_resonance_hz(enclosure.radius_m)
                                                     : cylinder_resonance_hz(enclosure.radius_m, enclosure.size[2]);
}

double sphere_radius_m(const Enclosure& enclosure) { return std::cbrt(3 * volume_m3(enclosure) / (4 * pi)); }

}  // namespace shieldline
