#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// Throws InputError unless the enclosure's model can take this wall and band.
void require_model_fits(const Enclosure& enclosure, const Scene& scene, const Band& band);

/// Gives a row for each frequency, and warns of the models that it used. It keeps what it has found for the next call,
/// so one thread at a time may call it.
using EnclosureSolver =
    std::function<std::vector<EnclosureResponse>(std::span<const double> frequencies_hz, Warnings&)>;

/// By the enclosure's model, or else by the best that there is at each frequency.
[[nodiscard]] EnclosureSolver enclosure_solver(const Enclosure& enclosure, const Stack& wall);

}  // namespace shieldline
