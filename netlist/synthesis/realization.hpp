#pragma once

#include <shieldline/spice/detail/listing.hpp>
#include <shieldline/spice/detail/plan.hpp>

namespace shieldline::detail {

/// Writes the wall as `.subckt NAME front back ref`, after the subcircuits that it needs. Its knobs take it to be
/// placed as X1.
void write_subcircuit(Listing& out, const Stack& stack, const Plan& plan);

/// The frequencies that knobs have values for. There is at least one, so that every element has a value.
[[nodiscard]] std::span<const double> knob_frequencies(const Plan& plan);

}  // namespace shieldline::detail
