#include "solver/cavities/small_openings.hpp"

namespace shieldline {

OpeningLeaks small_opening_leaks(const Enclosure& shell, double frequency_hz, const WallEffect& wall) {
  const bool sphere = shell.shape == Enclosure::Shape::sphere;
  // The most that the closed shell makes of the incident H and E.
  const double h_gain = sphere ? 1.5 : 2;
  const double e_gain = 3;
  // In a long can the field stays near the opening, which is taken to face the probe.
  const bool mean = shell.probe == Probe::mean;
  const double volume = mean ? volume_m3(shell) : std::min(volume_m3(shell), 2 * pi * std::pow(shell.radius_m, 3));
  const double half_kr = wavenumber_per_m(frequency_hz) * shell.radius_m / 2;

  struct Dipoles {
    Complex magnetic_m3;
    Complex electric_m3;
    /// The sums of the squares of each over that of its open outline. Half of that is the energy of the near field.
    FieldPowers near_m3;
  };
  const auto powers = [&](const Dipoles& sum, Complex uniform_h) {
    // However much is open, the field inside only comes up to that outside.
    const Complex h = h_gain * sum.magnetic_m3 / (volume + h_gain * sum.magnetic_m3);
    const Complex e = e_gain * sum.electric_m3 / (volume + e_gain * sum.electric_m3);
    const double near_h = mean ? square(h_gain) * sum.near_m3.h / (2 * volume) : 0;
    const double near_e = mean ? square(e_gain) * sum.near_m3.e / (2 * volume) : 0;
    return FieldPowers{wall.held.e * (std::norm(e) + near_e + wall.held.h * std::norm(half_kr * h)),
                       std::norm(uniform_h + held_h(wall) * h) + wall.held.h * near_h};
  };

  OpeningLeaks leaks;
  Dipoles all{};
  for (const Opening& opening : shell.openings) {
    const auto [along, across, electric] = opening.polarisabilities(frequency_hz);
    const Polarisabilities open = open_polarisabilities(opening);
    const Complex magnetic = std::abs(along) >= std::abs(across) ? along : across;
    const Dipoles own{
        opening.count * magnetic,
        opening.count * electric,
        {opening.count * std::norm(electric) / std::abs(open.electric_m3),
         opening.count * std::norm(magnetic) / std::max(std::abs(open.along_m3), std::abs(open.across_m3))}};
    leaks.each.push_back(powers(own, 0));
    all = {all.magnetic_m3 + own.magnetic_m3,
           all.electric_m3 + own.electric_m3,
           {all.near_m3.e + own.near_m3.e, all.near_m3.h + own.near_m3.h}};
  }
  leaks.total = powers(all, wall.uniform_h);
  return leaks;
}

Enclosure closed_part_of(const Enclosure& endless) {
  Enclosure can = endless;
  can.shape = Enclosure::Shape::cylinder;
  can.kind = ShellKind::cylinder_across;
  can.size[2] = 2 * can.radius_m;
  can.absorber_m2 += (endless.shape == Enclosure::Shape::plates ? 4 : 2) * pi * square(can.radius_m);
  return can;
}

}  // namespace shieldline
