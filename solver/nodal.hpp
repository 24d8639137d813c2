#pragma once

#include <span>

#include <shieldline/core/control.hpp>
#include <shieldline/netlist/circuit.hpp>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// The most elements that the nodal engine or ngspice is given.
inline constexpr std::size_t max_circuit_elements = 1'000'000;

/// The voltage at each of the circuit's probes, at each frequency, by sparse modified nodal analysis. Its pins are left
/// open. Throws EngineError if it is singular.
[[nodiscard]] std::vector<std::vector<Complex>> nodal_voltages(const Circuit& circuit,
                                                               std::span<const double> frequencies_hz,
                                                               const Control& control);

}  // namespace shieldline
