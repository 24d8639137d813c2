#pragma once

#include "formats/plots/figure.hpp"

namespace shieldline {

/// A plot over angle in degrees as one in the plane, with its rings and spokes as traces of its own. The centre is 20
/// dB below the lowest of the traces' peaks.
[[nodiscard]] Figure in_the_round(Figure figure);

}  // namespace shieldline
