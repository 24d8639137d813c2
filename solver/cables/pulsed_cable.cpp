#include "solver/cables/pulsed_cable.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "solver/cables/coupled_lines.hpp"

namespace shieldline {
namespace {

TransferFunction cable_transfer(const Cable& cable, const std::function<Complex(const CableResponse&)>& part) {
  return {[&cable, part](std::span<const Complex> all) {
    return each_of(all, [&](Complex s) { return part(cable_response(cable, impedances_of(cable.shield, s), s)); });
  }};
}

TransferFunction to_end(const Cable& cable, std::size_t end) {
  return cable_transfer(cable, [end](const CableResponse& response) { return response.volts.at(end); });
}

}  // namespace

PulsedCable pulsed_cable(const Cable& cable, Pulse pulse, const Control& control, Warnings& warnings) {
  require_causal_lines(cable, "a pulse", warnings);
  if (pulse.magnetic) {
    const Immittance& ohm = cable.outer.loads_ohm[0];
    if (term_count(ohm) != 1 || ohm.constant == 0 || ohm.constant == open_end_ohm) {
      throw InputError(
          "outside.near: a stroke's current is fed in across this load, so it must be a resistance: that of the other "
          "paths to ground");
    }
    pulse.incident = scaled(pulse.incident, ohm.constant);
  }
  PulsedCable pulsed{cable, pulse, pulse.duration_s.value_or(0)};
  for (std::size_t end = 0; end < 2 && !pulse.duration_s; ++end) {
    if (is_zero(cable.inner.loads_ohm.at(end))) continue;
    pulsed.duration_s =
        std::max({pulsed.duration_s, 4 * delay_s(cable),
                  settling_duration_s(pulse.incident, to_end(cable, end), 2 * delay_s(cable), control)});
  }
  if (pulsed.duration_s == 0) pulsed.duration_s = own_duration_s(pulse.incident);
  review(cable, band_of(pulse, pulsed.duration_s), warnings);
  return pulsed;
}

AtEnds<Waveform> end_waveforms(const PulsedCable& pulsed, const Control& control, Warnings& warnings) {
  const auto at = [&](std::size_t end) -> Waveform {
    if (is_zero(pulsed.cable.inner.loads_ohm.at(end))) return {{0, pulsed.duration_s}, {0, 0}};
    return resolved_waveform(inverse_laplace(pulsed.pulse.incident, to_end(pulsed.cable, end), pulsed.duration_s,
                                             inversion_accuracy, control),
                             pulsed.pulse, pulsed.duration_s, fmt::format("{} end's voltage", end_names.at(end)),
                             warnings);
  };
  return {at(0), at(1)};
}

double peak_current_a(const PulsedCable& pulsed, const Control& control) {
  const TransferFunction transfer =
      cable_transfer(pulsed.cable, [](const CableResponse& response) { return response.amperes; });
  return peak_size(
      inverse_laplace(pulsed.pulse.incident, transfer, pulsed.duration_s, trial_accuracy, control).waveform);
}

}  // namespace shieldline
