#pragma once

// Instruments that know the commands of their profiles, so that any set-up runs against them as it stands.

#include "instruments/simulation/simulated_bench.hpp"

namespace shieldline {

/// For `Wiring::transport`. The set-up must outlive it.
[[nodiscard]] std::function<std::unique_ptr<Transport>(const InstrumentSetup&)> simulated_transports(
    const BenchSetup& setup, WallLosses wall);

}  // namespace shieldline
