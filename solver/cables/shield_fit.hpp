#pragma once

#include <functional>
#include <span>

#include "models/cables/measured_shield.hpp"

namespace shieldline {

/// The errors of a model's Zt at some rows of a table: of its size in nepers, and of its phase if that was measured.
[[nodiscard]] std::vector<double> zt_residuals(const MeasuredShield& table, std::span<const std::size_t> rows,
                                               const std::function<Complex(double frequency_hz)>& log_transfer_at);

/// At most this many, spread evenly in the logarithm of frequency.
[[nodiscard]] std::vector<std::size_t> spread_rows(const MeasuredShield& table, std::size_t most);

/// The table with its `fitted` wall and the error of that.
[[nodiscard]] MeasuredShield with_fitted_wall(MeasuredShield table);

}  // namespace shieldline
