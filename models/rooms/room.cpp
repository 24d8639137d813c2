#include "models/rooms/room.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/units/quantity.hpp"
#include "models/materials/band.hpp"
#include "models/scene.hpp"
#include "models/theory/cavities.hpp"

namespace shieldline {

void check_room(const Room& room, const Band& band, Warnings& warnings) {
  const bool bare = std::ranges::all_of(room.linings, is_bare);
  if (!bare && room.model == Room::Model::modal)
    throw InputError("model: modal is for a bare room with a Q; use images for a lined one");
  const double limit_hz = 0.42 * lowest_resonance_hz(room.size);
  bool rings = false;
  for (std::size_t face = 0; face < room.linings.size(); face += 2)
    rings = rings || (is_bare(room.linings.at(face)) && is_bare(room.linings.at(face + 1)));
  // In nepers, at the last image that is taken.
  const double decay =
      -room_wavenumber(room, std::max(limit_hz, band.from_hz)).imag() * room.order * std::ranges::min(room.size);
  if (rings && room.model != Room::Model::modal && band.to_hz > limit_hz && decay < 5) {
    warnings.add(
        fmt::format("between bare faces a few images hold only up to {}, and may err by tens of dB above; for a bare "
                    "room the modal model is exact",
                    with_unit(limit_hz, "Hz", 2)));
  }
  for (const Lining& lining : room.linings) {
    review({{lining.layers, MetalBacking()}, plane_wave()}, band, warnings);
    if (lining.frequencies_hz.empty()) continue;
    band_check("the reflectivity table", {lining.frequencies_hz.front(), lining.frequencies_hz.back()},
               "its end values are held")({band}, warnings);
    warnings.add(
        "a reflectivity table has no phase and no angle, so each of its echoes is taken as a weaker one from the "
        "metal");
  }
}

std::vector<Vector3> antenna_shifts(const Room& room) {
  std::vector<Vector3> shifts{{}};
  for (std::size_t face = 0; face < room.linings.size(); ++face) {
    const std::size_t axis = face / 2;
    const auto [low_m, high_m] = std::minmax(room.transmitter.at(axis), room.receiver.at(axis));
    const double clear_m =
        (face % 2 == 0 ? low_m : room.size.at(axis) - high_m) - total_thickness_m({room.linings.at(face).layers});
    if (clear_m <= 0)
      throw InputError("room: an antenna stands inside the lining; move it, or make the lining thinner");
    if (room.spread_m > 0 && clear_m > room.spread_m)
      shifts.emplace_back().at(axis) = face % 2 == 0 ? -room.spread_m : room.spread_m;
  }
  return shifts;
}

}  // namespace shieldline
