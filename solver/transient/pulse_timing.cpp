#include "solver/transient/pulse_timing.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

/// 1, 2 or 5 times a power of ten.
double rounded_up(double value) {
  const double decade = std::pow(10.0, std::floor(std::log10(value)));
  return decade * (value <= decade ? 1 : value <= 2 * decade ? 2 : value <= 5 * decade ? 5 : 10);
}

/// A shorter duration is no help if it would end before the pulse has come.
[[noreturn]] void refuse_as_too_long(const Pulse& pulse, double duration_s, double resolved_s) {
  const PulseFigures incident = figures_of(pulse.incident);
  if (resolved_s < incident.peak_at_s) {
    throw InputError(
        fmt::format("waveform: its detail is too fine to be followed as far as its peak, at {}; keep only the part "
                    "around the pulse, in fewer samples",
                    with_unit(incident.peak_at_s, "s", 2)));
  }
  throw InputError(
      fmt::format("duration: {} cannot be resolved, since the response still has fast detail so late; use {} or "
                  "less, or a slower pulse. Of a long record, keep only the part around the pulse",
                  with_unit(duration_s, "s"), with_unit(std::max(resolved_s, duration_s * 1e-6), "s", 2)));
}

}  // namespace

Band band_of(const Pulse& pulse, double duration_s) {
  const double to_hz = 1 / steepness_s(thinned(pulse.incident, 0.01));
  return {std::min(0.3 / duration_s, to_hz / 10), to_hz};
}

double own_duration_s(const Waveform& incident) {
  std::size_t last = incident.values.size() - 1;
  const double small = 0.01 * peak_size(incident);
  while (last > 0 && std::abs(incident.values[last] - incident.values.back()) < small) --last;
  const double end_s = incident.times_s[last + 1];
  if (std::abs(incident.values.back()) <= small) return end_s;
  // A long record that happens to end high is no step, and ten times its length could not be resolved.
  return end_s + std::min(9 * end_s, 1000 * steepness_s(incident));
}

double unsettled_share(const Waveform& response, double final_value, double round_trip_s) {
  const double from_s = std::fmin(0.95 * response.times_s.back(), response.times_s.back() - 1.05 * round_trip_s);
  double largest = 0;
  for (std::size_t i = response.values.size(); i-- > 0 && response.times_s[i] >= from_s;)
    largest = std::max(largest, std::abs(response.values[i] - final_value));
  return largest > 0 ? largest / peak_size(response) : 0;
}

double settling_duration_s(const Waveform& incident, const TransferFunction& transfer, double round_trip_s,
                           const Control& control) {
  double duration_s = rounded_up(own_duration_s(incident) + 3 * transfer.delay_s);
  std::optional<double> resolved_s;
  for (int attempt = 0; attempt < 40; ++attempt, duration_s = rounded_up(1.5 * duration_s)) {
    const Transient trial = inverse_laplace(incident, transfer, duration_s, trial_accuracy, control);
    if (trial.resolution == Resolution::too_long) return resolved_s.value_or(duration_s);
    if (trial.resolution == Resolution::too_short) continue;
    resolved_s = duration_s;
    if (unsettled_share(trial.waveform, incident.values.back() * transfer.at(1e-4 / duration_s).real(), round_trip_s) <=
        0.03)
      break;
  }
  return duration_s;
}

Waveform resolved_waveform(Transient transient, const Pulse& pulse, double duration_s, std::string_view name,
                           Warnings& warnings) {
  if (transient.resolution == Resolution::too_long) refuse_as_too_long(pulse, duration_s, transient.resolved_s);
  if (transient.resolution == Resolution::too_short) {
    throw InputError(
        fmt::format("duration: within {} the pulse has hardly begun to come through, and that cannot be resolved; "
                    "lengthen it, or leave it out to have it chosen",
                    with_unit(duration_s, "s")));
  }
  if (transient.error > 2e-3) {
    warnings.add(fmt::format("sharp corners come late in the {}, and may be off by {:.2g} % of its peak", name,
                             100 * transient.error));
  }
  return std::move(transient.waveform);
}

}  // namespace shieldline
