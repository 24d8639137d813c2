#include "models/waveforms/pulse.hpp"

namespace shieldline {
namespace {

/// An exponential has fallen to 1e-13 by then.
constexpr double time_constants = 30;

/// It ends at 0, since a waveform keeps its last value for ever.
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

}  // namespace

Waveform double_exponential(double peak, double rise_s, double decay_s) {
  const double peak_at_s = std::log(decay_s / rise_s) / (1 / rise_s - 1 / decay_s);
  return two_exponentials(peak / (std::exp(-peak_at_s / decay_s) - std::exp(-peak_at_s / rise_s)), rise_s, decay_s);
}

Waveform hemp_e1() { return two_exponentials(50e3 * 1.3, 1 / 6e8, 1 / 4e7); }

Waveform lightning_current(bool first_stroke) {
  const double factor_a = first_stroke ? 200e3 / 0.93 : 50e3 / 0.993;
  const double front_s = first_stroke ? 19e-6 : 0.454e-6;
  const double tail_s = first_stroke ? 485e-6 : 143e-6;
  return passing([=](double t) { return factor_a / (1 + std::pow(front_s / t, 10)) * std::exp(-t / tail_s); },
                 time_constants * tail_s);
}

Waveform gaussian(double peak, double width_s) {
  return passing([=](double t) { return peak * std::exp2(-square(2 * (t / width_s - 2.5))); }, 6 * width_s);
}

Waveform scaled(Waveform waveform, double factor) {
  for (double& value : waveform.values) value *= factor;
  return waveform;
}

}  // namespace shieldline
