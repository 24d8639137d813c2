#pragma once

// A run's rows as a result, with all that a person should know of them.

#include "instruments/acquire.hpp"
#include "instruments/bench.hpp"

namespace shieldline {

[[nodiscard]] Table run_table(const BenchSetup& setup, const AcquireOptions& options, std::vector<BenchPoint> points,
                              Remarks remarks);

/// "41 of 101, 520 MHz: -63.2 dBm; 1 h 12 min left".
[[nodiscard]] std::string status_line(const BenchPoint& point, std::size_t done, std::size_t count, double left_s);

}  // namespace shieldline
