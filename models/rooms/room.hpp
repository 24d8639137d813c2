#pragma once

// Two antennas in a shielded room.

#include <array>
#include <vector>

#include "core/numerics/vector3.hpp"
#include "models/model.hpp"

namespace shieldline {

/// A stack on metal, or a measured reflectivity. With neither it is bare metal.
struct Lining {
  std::vector<Layer> layers;
  std::vector<double> frequencies_hz;
  std::vector<double> reflectivity_db;
};

/// At the low and the high end of x, of y and of z.
using Linings = std::array<Lining, 6>;

struct Room {
  enum class Model { images, modal, simple };
  Model model = Model::images;
  Vector3 size{};
  Vector3 transmitter{};
  Vector3 receiver{};
  int order = 1;
  /// Infinite for none.
  double q = infinity;
  /// In the simple model, whether floor and ceiling count as one path.
  bool five_images = false;
  double spread_m = 0;
  Linings linings;
};

/// With the loss that its Q stands for.
[[nodiscard]] inline Complex room_wavenumber(const Room& room, double frequency_hz) {
  return wavenumber_per_m(frequency_hz) * Complex(1, -0.5 / room.q);
}

[[nodiscard]] inline bool is_bare(const Lining& lining) {
  return lining.layers.empty() && lining.frequencies_hz.empty();
}

/// Warns where the room's model does not hold in this band. Throws InputError if it cannot take the linings.
void check_room(const Room& room, const Band& band, Warnings& warnings);

/// The given place first. Then both antennas moved together along each axis, as far as they stay clear of the lining.
[[nodiscard]] std::vector<Vector3> antenna_shifts(const Room& room);

}  // namespace shieldline
