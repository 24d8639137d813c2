#pragma once

#include <shieldline/formats/detail/output/figure.hpp>

namespace shieldline::detail {

/// A plot over angle in degrees as one in the plane, with its rings and spokes as traces of its own. The centre is 20
/// dB below the lowest of the traces' peaks.
[[nodiscard]] Figure in_the_round(Figure figure);

}  // namespace shieldline::detail
