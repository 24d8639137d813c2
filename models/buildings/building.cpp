#include "models/buildings/building.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "models/scene.hpp"

namespace shieldline {

void check_building(const Building& building, const Band& band, Warnings& warnings) {
  double floor_m = -infinity;
  double ceiling_m = infinity;
  for (const Surface& surface : building.surfaces) {
    review({surface.stack, plane_wave()}, band, warnings);
    if (surface.kind != Surface::Kind::floor) continue;
    if (surface.from[2] < building.transmitter[2]) floor_m = std::max(floor_m, surface.from[2]);
    if (surface.from[2] > building.transmitter[2]) ceiling_m = std::min(ceiling_m, surface.from[2]);
  }
  const auto check_antenna = [&](const std::string& name, const Vector3& at) {
    for (const std::size_t i : building.surface_tree->around(at, near_m)) {
      if (!lies_on(building.surfaces[i], at)) continue;
      warnings.add(fmt::format("{} is exactly on {}, and is taken as just beside it; move it to the side that is meant",
                               name, one_line(building.surfaces[i].name)));
    }
  };
  check_antenna("the transmitter", building.transmitter);
  for (const Building::Receiver& receiver : *building.receivers)
    check_antenna("receiver " + one_line(receiver.name), receiver.at);
  const double wavelength_m = c0_m_per_s / band.from_hz;
  for (const Building::Receiver& receiver : *building.receivers) {
    const double distance_m = length_of(receiver.at - building.transmitter);
    const double zone_m = std::sqrt(wavelength_m * distance_m);
    if (distance_m < wavelength_m)
      warnings.add(fmt::format("receiver {}: it is within a wavelength of the transmitter, where rays do not hold",
                               one_line(receiver.name)));
    if (receiver.at[2] > floor_m && receiver.at[2] < ceiling_m && zone_m > ceiling_m - floor_m) {
      warnings.add(
          fmt::format("receiver {}: the first Fresnel zone is {} wide, and the clear space only {}; the real field is "
                      "weaker than the rays say",
                      one_line(receiver.name), with_unit(zone_m, "m"), with_unit(ceiling_m - floor_m, "m")));
    }
  }
}

}  // namespace shieldline
