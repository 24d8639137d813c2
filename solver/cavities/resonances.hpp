#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

struct Resonance {
  double frequency_hz;
  std::string name;
  /// How many independent fields share it.
  int fields = 1;
};

/// Lowest first.
[[nodiscard]] std::vector<Resonance> resonances_below(const Enclosure& enclosure, double top_hz);

/// Whether they are few enough to list, which those of a very long or flat volume are not.
[[nodiscard]] bool has_few_modes(const Enclosure& enclosure, double top_hz);

/// The sum over all modes of 1 / |K^2 - k^2 (1 - j / q)|^2, up to three times the first resonance.
using ModeSum = std::function<double(double k, double q)>;

/// Null if they are too many to tell apart.
[[nodiscard]] ModeSum mode_sum(const Enclosure& enclosure);

}  // namespace shieldline
