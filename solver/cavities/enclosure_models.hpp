#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// Throws InputError unless the enclosure's model can take this wall and band.
void require_model_fits(const Enclosure& enclosure, const Scene& scene, const Band& band);

/// At each frequency by the enclosure's model, or else by the best that there is. Warns of each that it used.
[[nodiscard]] std::vector<EnclosureResponse> solve_enclosure(const Enclosure& enclosure, const Stack& wall,
                                                             std::span<const double> frequencies_hz,
                                                             Warnings& warnings);

}  // namespace shieldline
