#pragma once

// The ABCD cascade, several frequencies at a time in the widest vector instructions that the processor has.

#include "netlist/network_model.hpp"

namespace shieldline {

enum class Wanted {
  /// SE and reflectance alone, which is several times as fast.
  levels,
  all,
};

[[nodiscard]] Response cascade(const NetworkModel& network, std::span<const double> frequencies_hz,
                               Wanted wanted = Wanted::all);

/// The lowest and the highest of `values`, NaN aside.
[[nodiscard]] std::pair<double, double> value_range(std::span<const double> values);

/// The instruction sets that both the program and the processor have, the widest first.
[[nodiscard]] std::vector<std::string> vector_targets();

/// Keeps the cascade to one of them, for tests and benchmarks. Call it while no study runs.
void use_vector_target(std::string_view name);

}  // namespace shieldline
