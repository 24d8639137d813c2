#pragma once

// Sets a sample's file against that of its reference, or of the noise.

#include <shieldline/studies/table.hpp>

#include "models/measured_data.hpp"

namespace shieldline {

/// Its levels, or else its S21. Throws InputError if it has neither.
[[nodiscard]] const std::vector<double>& levels_in(const MeasuredData& data);

/// Throws InputError if the two do not measure the same quantity.
void require_alike(const MeasuredData& sample, const MeasuredData& other, Remarks& remarks);

/// The other file's levels at the sample's points, straight between its own. `no_value` beyond its ends.
[[nodiscard]] std::vector<double> levels_at(const MeasuredData& other, const std::vector<double>& xs);

/// The same, where the sample's file decides which sign a loss has in both.
[[nodiscard]] std::vector<double> levels_beside(const MeasuredData& other, const MeasuredData& sample);

/// Of runs of a bench: makes the reference's levels those that the sample's forward power would have given. Throws
/// InputError if either had its source off.
void correct_for_forward_power(std::vector<double>& reference_db, const MeasuredData& reference,
                               const MeasuredData& sample, Remarks& remarks);

/// Throws InputError if the noise was taken in a narrower bandwidth, as far as the files say.
void require_same_bandwidth(const MeasuredData& sample, const MeasuredData& noise);

}  // namespace shieldline
