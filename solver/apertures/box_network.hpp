#pragma once

// A box as a network: each opening is a few ports, which the outside drives and joins, and the cavity joins again.

#include <memory>

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// The network is alone up to the first of these multiples of the first resonance, and holds up to the second.
inline constexpr double network_ratio = 4;
inline constexpr double network_end_ratio = 5.5;

/// The squares of E and H, over those of the incident wave.
struct FieldPowers {
  double e = 0;
  double h = 0;
};

/// What the wall does to the leak through the openings.
struct WallEffect {
  /// Its own leak, as far as that is a uniform H along the incident one, with a known phase.
  Complex uniform_h;
  /// The share of the power that it holds back, and that is left to drive the openings.
  FieldPowers held{1, 1};
  /// From inside, over eta0.
  Complex surface_impedance;
};

/// What is left of H to drive the openings: 1 less the wall's leak, where its phase is known.
[[nodiscard]] inline Complex held_h(const WallEffect& wall) {
  return std::polar(std::sqrt(wall.held.h), std::arg(1.0 - wall.uniform_h));
}

struct OpeningLeaks {
  /// With `uniform_h` in it.
  FieldPowers total;
  /// If that opening alone were lit.
  std::vector<FieldPowers> each;
};

/// Throws InputError unless the network can take this box and lay out its openings.
void require_network_fits(const Enclosure& box, double wall_m);

/// It finds its parts as it needs them, so one thread at a time may call it.
using BoxNetwork = std::function<OpeningLeaks(double frequency_hz, const WallEffect&)>;

[[nodiscard]] BoxNetwork box_network(const Enclosure& box, double wall_m);

}  // namespace shieldline
