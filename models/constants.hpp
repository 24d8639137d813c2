#pragma once

#include "core/numerics/numbers.hpp"

namespace shieldline {

inline constexpr double c0_m_per_s = 299792458;
inline constexpr double mu0_h_per_m = 1.25663706212e-6;
inline constexpr double eps0_f_per_m = 1 / (mu0_h_per_m * c0_m_per_s * c0_m_per_s);
inline constexpr double eta0_ohm = mu0_h_per_m * c0_m_per_s;
inline constexpr double copper_s_per_m = 5.8e7;

/// The free-space wavenumber w / c.
[[nodiscard]] constexpr double wavenumber_per_m(double frequency_hz) { return 2 * pi * frequency_hz / c0_m_per_s; }

}  // namespace shieldline
