#pragma once

#include "spice/listing.hpp"

namespace shieldline {

/// Writes a run of uniform lines as a Pi whose three arms are set from the closed form at each frequency.
void write_exact_pi(Listing& out, std::span<const Section> lines, const std::string& tag, const Pins& pins,
                    std::span<const double> frequencies_hz);

}  // namespace shieldline
