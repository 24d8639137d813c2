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

std::pair<Complex, Complex> filling_at(const Enclosure& enclosure, double frequency_hz) {
  if (!enclosure.filling) return {1, 1};
  return {enclosure.filling->permittivity(frequency_hz), enclosure.filling->permeability(frequency_hz)};
}

double contents_cross_section_m2(const Enclosure& enclosure, double wavenumber_per_m) {
  return enclosure.absorber_m2 / 4 + enclosure.antennas * pi / (2 * square(wavenumber_per_m));
}

double filled_hz(const Enclosure& enclosure, double empty_hz) {
  double hz = empty_hz;
  for (int pass = 0; pass < 4; ++pass) {
    const auto [eps, mu] = filling_at(enclosure, hz);
    hz = empty_hz / std::sqrt(std::max(eps.real() * mu.real(), 1e-6));
  }
  return hz;
}

std::vector<const Opening*> left_out_by(EnclosureModel model, const Enclosure& enclosure) {
  using enum EnclosureModel;
  std::vector<const Opening*> left_out;
  for (const Opening& opening : enclosure.openings) {
    const bool taken = model == automatic || model == power_balance || (model == slot && opening.kind == "slot");
    if (!taken && opening.count > 0) left_out.push_back(&opening);
  }
  return left_out;
}

}  // namespace shieldline
