#pragma once

#include <shieldline/core/control.hpp>

#include "netlist/synthesis/discretization.hpp"

namespace shieldline {

/// The voltages on the two faces of the wall, when the incident wave is 1 V.
struct FaceVoltages {
  Complex front;
  Complex back;
};

/// The most elements that the nodal engine or ngspice is given.
inline constexpr std::size_t max_circuit_elements = 1'000'000;

/// Solves the circuit by sparse modified nodal analysis. Throws EngineError if it is singular.
[[nodiscard]] std::vector<FaceVoltages> nodal_voltages(const Circuit& circuit, std::span<const double> frequencies_hz,
                                                       const Control& control);

/// What SE has beyond -20 log10 |V(back)|, because a half-space takes another power than the source at one voltage.
[[nodiscard]] double power_step_db(const NetworkModel& network, double frequency_hz);

/// What these voltages on a circuit of `network` mean.
[[nodiscard]] Scattering scattering_of(const FaceVoltages& voltages, const NetworkModel& network, double frequency_hz);

}  // namespace shieldline
