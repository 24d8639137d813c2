#pragma once

#include <shieldline/spice/deck.hpp>

#include "spice/analysis.hpp"

namespace shieldline {

/// The two-port between the ports that it is rated for. `analysis` has the frequencies, and is given the results:
/// `s11`, and `se` unless the load is a short circuit.
[[nodiscard]] std::string two_port_deck_text(const Circuit& two_port, AcAnalysis analysis, Dialect dialect);

}  // namespace shieldline
