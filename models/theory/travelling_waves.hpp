#pragma once

// The analytic theory. It works on eps, mu and reflection coefficients, and shares no code with the network engines,
// so that agreement between them means something.

#include "models/model.hpp"

namespace shieldline {

/// Follows the reflection coefficient from the backing to the lit face. The wave must not be grazing.
[[nodiscard]] Response travelling_waves(const Stack& stack, const Illumination& wave,
                                        std::span<const double> frequencies_hz);

}  // namespace shieldline
