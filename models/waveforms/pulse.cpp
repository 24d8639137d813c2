#include "models/waveforms/pulse.hpp"

namespace shieldline {

Waveform passing(const std::function<double(double)>& function, double end_s) {
  Waveform waveform = tabulated(function, end_s);
  // A tail that is a millionth of the peak is still something to a wall that integrates for a million times as long.
  waveform.times_s.back() = std::min(end_s, 1.2 * waveform.times_s[waveform.times_s.size() - 2]);
  waveform.values.back() = 0;
  return waveform;
}

Waveform two_exponentials(double factor, double rise_s, double decay_s) {
  return passing([=](double t) { return factor * (std::exp(-t / decay_s) - std::exp(-t / rise_s)); },
                 time_constants * decay_s);
}

Waveform scaled(Waveform waveform, double factor) {
  for (double& value : waveform.values) value *= factor;
  return waveform;
}

}  // namespace shieldline
