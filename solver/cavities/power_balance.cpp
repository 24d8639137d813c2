#include "solver/cavities/power_balance.hpp"

#include "models/sources/diffuse.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline {

EnclosureResponse by_power_balance(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  const WallSolver from_inside = [&](const Illumination& wave, std::span<const double> at_hz) {
    return cascade(reversed(network_of(wall, wave)), at_hz);
  };
  const Response mean = diffuse_field().model().integral(wall, from_inside, {&frequency_hz, 1});
  const double k = wavenumber_per_m(frequency_hz);
  const auto hole_m2 = [&](double radius_m) {
    return std::min(8 * std::pow(k, 4) * std::pow(radius_m, 6) / (9 * pi), pi * square(radius_m) / 4);
  };
  double openings_m2 = 0;
  for (const Enclosure::Hole& hole : enclosure.holes) openings_m2 += hole.count * hole_m2(hole.radius_m);
  for (const Enclosure::Slot& slot : enclosure.slots) openings_m2 += hole_m2(slot.length_m / 2);
  const double through_m2 = wall_area_m2(enclosure) / 4 * power_after(mean.se_db[0]);
  const double lost_m2 = wall_area_m2(enclosure) / 4 * mean.absorptance[0] + through_m2 + openings_m2 +
                         enclosure.absorber_m2 / 4 + enclosure.antennas * pi / (2 * k * k);
  const double se_db = openings_m2 > 0 ? power_db(lost_m2 / (through_m2 + openings_m2))
                                       : mean.se_db[0] + power_db(4 * lost_m2 / wall_area_m2(enclosure));
  return {{se_db, se_db}, EnclosureModel::power_balance, openings_m2 > through_m2, k * volume_m3(enclosure) / lost_m2};
}

}  // namespace shieldline
