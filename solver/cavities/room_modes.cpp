#include "solver/cavities/room_modes.hpp"

#include <algorithm>

#include <shieldline/core/error.hpp>

namespace shieldline {

Complex modal_field(const Room& room, const Vector3& shift, Complex k) {
  const Vector3 from = room.transmitter + shift;
  const Vector3 to = room.receiver + shift;
  const std::size_t along = std::abs(to[1] - from[1]) >= std::abs(to[0] - from[0]) ? 1 : 0;
  const std::size_t across = 1 - along;
  const auto [near_m, far_m] = std::minmax(from.at(along), to.at(along));
  const double reach = std::hypot(k.real(), 22 / (far_m - near_m));
  if (square(reach) * room.size.at(across) * room.size[2] > 2e6) {
    throw InputError(
        "model: modal would need too many modes, since the antennas are almost above one another or the frequency is "
        "high; use images");
  }
  Complex sum = 0;
  for (int n = 0; n * pi / room.size[2] < reach; ++n) {
    const double kz = n * pi / room.size[2];
    const Complex vertical =
        (1.0 - kz * kz / (k * k)) * (n == 0 ? 1.0 : 2.0) * std::cos(kz * from[2]) * std::cos(kz * to[2]);
    for (int m = 1; std::hypot(m * pi / room.size.at(across), kz) < reach; ++m) {
      const double kx = m * pi / room.size.at(across);
      const Complex g = std::sqrt(kx * kx + kz * kz - k * k);
      const auto standing = [&](double distance_m) {
        return g.real() * distance_m > 10 ? 1.0 : -expm1(-2.0 * g * distance_m);
      };
      sum += vertical * std::sin(kx * from.at(across)) * std::sin(kx * to.at(across)) *
             std::exp(-g * (far_m - near_m)) * standing(near_m) * standing(room.size.at(along) - far_m) /
             (g * standing(room.size.at(along)));
    }
  }
  return 4 * pi / (room.size.at(across) * room.size[2]) * sum;
}

}  // namespace shieldline
