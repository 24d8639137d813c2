#include "solver/cascade/scalar_cascade.hpp"

#include "solver/cascade/taper.hpp"

namespace shieldline {

void step_back(LineState& state, const Section& section, Complex s) {
  if (const auto* line = std::get_if<Line>(&section.part)) {
    step_back(state, segment_of(*line, s));
  } else {
    step_back(state, std::get<Taper>(section.part), s);
  }
}

LineState at_front(const NetworkModel& network, LineState state, Complex s) {
  for (std::size_t i = network.sections.size(); i-- > 0;) step_back(state, network.sections[i], s);
  return state;
}

Scattering scattering_at(const NetworkModel& network, Complex s) {
  const Complex source_ohm = evaluate(network.source_ohm, s);
  const LineState load = at_load(network.load, source_ohm, s);
  return scattering_of(at_front(network, load, s), load, source_ohm);
}

Response scalar_cascade(const NetworkModel& network, std::span<const double> frequencies_hz) {
  Response response;
  for (const double frequency_hz : frequencies_hz) append(response, scattering_at(network, s_at(frequency_hz)));
  return response;
}

}  // namespace shieldline
