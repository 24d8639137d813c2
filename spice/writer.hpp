#pragma once

// Writes any circuit in any dialect, and knows nothing of what it stands for.

#include <shieldline/spice/deck.hpp>

#include "spice/analysis.hpp"

namespace shieldline {

/// A whole deck, of a circuit that has its own sources and probes.
[[nodiscard]] std::string deck_text(const Circuit& circuit, const AcAnalysis& analysis, Dialect dialect);
[[nodiscard]] std::string deck_text(const Circuit& circuit, const TransientAnalysis& analysis, Dialect dialect);

}  // namespace shieldline
