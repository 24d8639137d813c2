#pragma once

#include <functional>
#include <vector>

namespace shieldline {

/// The zeros of a function like a Bessel function or its slope, which lie about pi apart from its order on. The last
/// may be a little above `top`.
[[nodiscard]] std::vector<double> zeros_below(const std::function<double(double)>& function, double order, double top);

/// Those of J, or of its slope.
[[nodiscard]] std::vector<double> bessel_zeros(int order, bool of_slope, double top);

}  // namespace shieldline
