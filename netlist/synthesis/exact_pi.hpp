#pragma once

#include "netlist/synthesis/realization.hpp"

namespace shieldline {

/// Adds a run of uniform lines as a Pi whose three arms follow the closed form. No arm overflows at these frequencies.
void add_exact_pi(CircuitBuilder& circuit, std::span<const Section> lines, const CellNets& nets, const std::string& tag,
                  std::span<const double> frequencies_hz);

}  // namespace shieldline
