#pragma once

#include "models/model.hpp"

namespace shieldline {

/// Maxwell Garnett's rule. It is written as two branches in series, so that it is a circuit if both parts are.
template <class T>
[[nodiscard]] T maxwell_garnett(const T& host, const T& filler, double fill, double depolarization) {
  if (depolarization == 0 || fill >= 1) return (1 - fill) * host + fill * filler;
  return host + reciprocal_sum(fill * (filler + -1.0 * host), fill / (depolarization * (1 - fill)) * host);
}

/// A graded layer at a `fraction` of the way through, given its two media as values or as networks.
template <class T>
[[nodiscard]] UniaxialOf<T> mixed(const Graded& graded, const MediumOf<T>& front, const MediumOf<T>& back,
                                  double fraction) {
  const double fill = graded.conical ? square(fraction) : fraction;
  const auto medium = [&](double depolarization) {
    return MediumOf<T>{maxwell_garnett(front.series, back.series, fill, depolarization),
                       maxwell_garnett(front.shunt, back.shunt, fill, depolarization)};
  };
  return {medium(graded.depolarization), medium(0)};
}

}  // namespace shieldline
