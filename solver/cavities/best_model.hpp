#pragma once

// What `auto` does: each path by the best model that there is at each frequency, handed over from one to the next
// without a step.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// It keeps what it has found for the next call, so one thread at a time may call it.
[[nodiscard]] OverFrequency<EnclosureResponse> best_model(const Enclosure& enclosure, const Stack& wall);

/// Whether its openings are solved as a network.
[[nodiscard]] bool is_network(const Enclosure& enclosure);

/// The multiple of the first resonance from which it is the power balance alone.
[[nodiscard]] double balanced_ratio(const Enclosure& enclosure);

}  // namespace shieldline
