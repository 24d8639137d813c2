#include "models/waveforms/read_pulse.hpp"

#include "models/kinds.hpp"

namespace shieldline {

Recipe<Pulse> read_pulse(const Keys& root) {
  const Keys keys = root.nested("pulse");
  const std::optional<double> duration_s = keys.fixed_if_given("duration");
  const std::optional<double> step_s = keys.fixed_if_given("step");
  return settled<Pulse>(keys.reading(), [&] {
    return [=, name = pulse_schema().kinds[keys.kind()].name,
            shape = kinds().waveforms.reader_for(keys)(keys, root.section("source")),
            peak = keys.number("amplitude", 0)](Values values) {
      Pulse pulse = shape(values);
      std::tie(pulse.name, pulse.duration_s, pulse.step_s) = std::tie(name, duration_s, step_s);
      if (!peak.is(0)) pulse.incident = scaled(pulse.incident, peak(values) / peak_size(pulse.incident));
      return pulse;
    };
  });
}

}  // namespace shieldline
