#pragma once

#include <shieldline/spice/detail/listing.hpp>

namespace shieldline::detail {

/// Writes a run of uniform lines as a Pi whose three arms are set from the closed form at each frequency.
void write_exact_pi(Listing& out, std::span<const Section> lines, const std::string& tag, const Pins& pins,
                    std::span<const double> frequencies_hz);

}  // namespace shieldline::detail
