#pragma once

#include "spice/deck_plan.hpp"
#include "spice/listing.hpp"

namespace shieldline {

/// Writes the wall as `.subckt NAME front back ref`, after the subcircuits that it needs. Its knobs take it to be
/// placed as X1.
void write_subcircuit(Listing& out, const Stack& stack, const DeckPlan& plan);

/// The frequencies that knobs have values for. There is at least one, so that every element has a value.
[[nodiscard]] std::span<const double> knob_frequencies(const DeckPlan& plan);

}  // namespace shieldline
