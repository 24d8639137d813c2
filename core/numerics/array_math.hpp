#pragma once

// Functions of whole arrays, in the widest vector instructions that the processor has. Each agrees with its scalar
// namesake to a few units in the last place, and on zeros, infinities and NaN.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// `power_db` of each.
[[nodiscard]] std::vector<double> in_db(std::vector<double> power_ratios);

/// `power_after` of each.
[[nodiscard]] std::vector<double> powers_after(std::vector<double> losses_db);

/// `std::arg` of each.
[[nodiscard]] std::vector<double> phases_rad(std::span<const Complex> values);

/// `std::exp` of each.
[[nodiscard]] std::vector<Complex> exponentials(std::vector<Complex> exponents);

/// The lowest and the highest of `values`, NaN aside.
[[nodiscard]] std::pair<double, double> value_range(std::span<const double> values);

/// The instruction sets that both the program and the processor have, the widest first.
[[nodiscard]] std::vector<std::string> vector_targets();

/// Keeps all vector code to one of them, for tests and benchmarks. Call it while no study runs.
void use_vector_target(std::string_view name);

}  // namespace shieldline
