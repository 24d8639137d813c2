#pragma once

// From a scene to its exact response, under any source: one wave, a grazing one, or an integral over many.

#include "models/model.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline {

[[nodiscard]] Response by_cascade(const Scene& scene, std::span<const double> frequencies_hz,
                                  Wanted wanted = Wanted::all);

[[nodiscard]] Response by_theory(const Scene& scene, std::span<const double> frequencies_hz);

/// The same wall, lit from behind.
[[nodiscard]] Response from_behind(const Scene& scene, std::span<const double> frequencies_hz);

/// Whether its one wave runs along the wall.
[[nodiscard]] bool grazes(const Scene& scene);

/// The limit at grazing incidence, where the wave impedance is infinite for TE and zero for TM.
[[nodiscard]] Response at_grazing(const Scene& scene, std::size_t count);

}  // namespace shieldline
