#pragma once

#include "spice/deck_plan.hpp"
#include "spice/listing.hpp"

namespace shieldline {

/// The title, and what the circuit stands for.
void write_opening(Listing& out, std::string_view title, const Scene& scene);

/// The plan's notes and warnings, which end the header.
void write_remarks(Listing& out, const DeckPlan& plan);

/// An impedance between the front pin and the reference.
void write_port(Listing& out, const DeckPlan& plan, const Immittance& impedance, const Pins& pins,
                const std::string& tag);

/// The deck or the subcircuit that `plan` describes.
[[nodiscard]] std::string deck_text(std::string_view title, const Scene& scene, const Grid& sweep,
                                    const DeckPlan& plan);

}  // namespace shieldline
