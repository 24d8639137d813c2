#include "models/waveforms/read_pulse.hpp"

#include "models/kinds.hpp"

namespace shieldline {
namespace {

void refuse_amplitude_of_a_stroke(const Node& pulse) {
  const Node* amplitude = find(pulse, "amplitude");
  if (amplitude == nullptr || find_key(kind_of(pulse_schema(), pulse)->keys, "current") == nullptr) return;
  refuse(*amplitude,
         R"(a stroke's peak is its current; remove this, and give the [pulse] current = "10 kA", or the like)");
}

}  // namespace

Recipe<Pulse> read_pulse(const Keys& root) {
  refuse_amplitude_of_a_stroke(root.required("pulse"));
  const Keys keys = root.nested("pulse");
  const std::optional<double> duration_s = keys.fixed_if_given("duration");
  const std::optional<double> step_s = keys.fixed_if_given("step");
  const auto read_peak = [&] {
    if (!root.has("cable")) return keys.number("amplitude", 0);
    if (keys.has("amplitude")) return keys.number("amplitude", {"amplitude", dimension::voltage, amplitude_range});
    if (pulse_schema().kinds[keys.kind()].name == "hemp-e1")
      refuse(
          keys.table(),
          R"(a cable's source is a voltage, and no field; give its peak, as in amplitude = "1 kV", or the flag --amplitude)");
    return Param(0);
  };
  return settled<Pulse>(keys.reading(), [&] {
    return [=, name = pulse_schema().kinds[keys.kind()].name, shape = kinds().waveforms.reader_for(keys)(keys, root),
            peak = read_peak()](Values values) {
      Pulse pulse = shape(values);
      std::tie(pulse.name, pulse.duration_s, pulse.step_s) = std::tie(name, duration_s, step_s);
      if (!peak.is(0)) pulse.incident = scaled(pulse.incident, peak(values) / peak_size(pulse.incident));
      return pulse;
    };
  });
}

}  // namespace shieldline
