#pragma once

// The flags of the studies that try many values: Monte Carlo, designs and fits.

#include <shieldline/studies/exploring.hpp>

#include "app/commands/commands.hpp"

namespace shieldline {

inline constexpr Option samples_option{"samples", "N", "Monte Carlo over the values that have a tolerance"};
inline constexpr Option seed_option{"seed", "N", "Of those samples (default 1)"};

/// For a request that has --samples.
[[nodiscard]] ToleranceOptions tolerance_options(const Arguments& arguments, bool of_enclosure);

[[nodiscard]] Options with_search_options(Options own);
[[nodiscard]] DesignOptions search_options(const Arguments& arguments);
[[nodiscard]] Answer answer_of(const Solution& solution);

}  // namespace shieldline
