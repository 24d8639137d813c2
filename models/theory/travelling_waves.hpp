#pragma once

// The analytic theory. It works on eps, mu and reflection coefficients, and shares no code with the network engines,
// so that agreement between them means something.

#include "models/model.hpp"

namespace shieldline {

/// Schelkunoff's SE = A + R + B, in Schulz's form for several layers: A is the decay along one pass, R the loss at
/// the interfaces on that pass, and B what all later bounces change. A term that has no meaning is `no_value`.
struct SchelkunoffTerms {
  std::vector<double> absorption_db;
  std::vector<double> reflection_db;
  std::vector<double> rereflection_db;
};

struct Theory {
  Response response;
  SchelkunoffTerms terms;
};

/// Follows the reflection coefficient from the backing to the lit face. The wave must not be grazing.
[[nodiscard]] Theory travelling_waves(const Stack& stack, const Illumination& wave,
                                      std::span<const double> frequencies_hz);

}  // namespace shieldline
