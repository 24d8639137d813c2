#pragma once

#include "spice/deck_plan.hpp"
#include "spice/listing.hpp"

namespace shieldline {

/// Writes the `.control` block of an ngspice deck. It leaves the vectors frequency_hz, se, v_in and v_out, with one
/// value for each of the plan's rows, and prints a line for each frequency of the sweep.
void write_control_block(Listing& out, const DeckPlan& plan, const Grid& sweep);

/// Writes the `.ac` and `.print` lines that all other dialects have.
void write_ac_analysis(Listing& out, const DeckPlan& plan, const Grid& sweep);

}  // namespace shieldline
