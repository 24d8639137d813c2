#pragma once

#include <vector>

namespace shieldline {

/// Reserves room that will all be written. If that is much, it asks for huge pages as NumPy does, since the faults of
/// small ones take as long as a wall takes to solve.
void reserve_to_fill(std::vector<double>& values, std::size_t count);

}  // namespace shieldline
