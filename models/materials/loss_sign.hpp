#pragma once

// Tables write a loss as a positive number, for exp(+jwt), or as a negative one.

#include <vector>

#include "models/constants.hpp"

namespace shieldline {

/// No error of measurement gives a gain with this share.
inline constexpr double large_loss_share = 0.2;

/// A share of loss below this may be nothing but a measurement's noise.
inline constexpr double noise_loss_share = 0.03;

/// And below this it is the rounding of a lossless one's values.
inline constexpr double rounding_loss_share = 1e-9;

/// The mean of loss / |value|, of values that are real - j loss.
[[nodiscard]] double mean_loss_share(const std::vector<Complex>& values);

/// 1 if a table with these values has its losses as positive numbers, and -1 if as negative ones. eps decides, unless
/// its loss is nil, or is mere noise beside a large one of mu.
[[nodiscard]] double loss_sign_of(const std::vector<Complex>& eps, const std::vector<Complex>& mu);

}  // namespace shieldline
