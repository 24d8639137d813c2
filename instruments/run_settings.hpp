#pragma once

// The settings that stand above a run's rows, and what a run that is resumed must have in common with them.

#include "instruments/acquire.hpp"

namespace shieldline {

/// Each is "key: value".
[[nodiscard]] std::vector<std::string> settings_of(const BenchSetup& setup, const AcquireOptions& options);

/// The earlier rows, at the very frequencies of the set-up. Throws InputError if they are of another experiment.
[[nodiscard]] std::vector<BenchRow> rows_to_resume(const RunFile& file, const BenchSetup& setup,
                                                   const AcquireOptions& options);

}  // namespace shieldline
