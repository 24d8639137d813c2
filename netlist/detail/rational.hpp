#pragma once

#include <shieldline/models/detail/immittance.hpp>

namespace shieldline::detail {

/// One frequency of a fit. With the relative error e = fitted / wanted - 1, each Re(weight e) is to be small.
struct FitPoint {
  double frequency_hz;
  std::vector<Complex> weights;
};

/// A sum of Debye and Lorentz terms that stands in for `wanted`. No term is negative, so it is a passive RLC network,
/// and causal. Its coefficient of s is at least `least_times_s`. It takes no more terms than bring each weighted error
/// under `good_enough`. The points rise in frequency.
[[nodiscard]] Immittance rational_fit(const Immittance& wanted, std::span<const FitPoint> points, double least_times_s,
                                      double good_enough);

}  // namespace shieldline::detail
