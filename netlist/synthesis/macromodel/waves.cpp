#include "netlist/synthesis/macromodel/waves.hpp"

#include <fmt/format.h>

#include "core/numerics/vector_fit.hpp"
#include "core/units/quantity.hpp"
#include "netlist/synthesis/macromodel/foster.hpp"

namespace shieldline {
namespace {

constexpr std::size_t most_wave_poles = 64;

/// A whole layer's two arms, with the L and C that are left at infinite frequency apart.
struct Arms {
  double henry = 0;
  double farad = 0;
  Immittance other_ohm;
  Immittance other_siemens;
};

struct WaveSample {
  double frequency_hz = 0;
  LineSegment line;
  Complex characteristic_ohm;
  /// gamma d, less the part that is a pure delay.
  Complex excess;
};

WaveSample sample_of(const Arms& arms, double frequency_hz) {
  const Complex s = s_at(frequency_hz);
  const Complex z = evaluate(arms.other_ohm, s);
  const Complex y = evaluate(arms.other_siemens, s);
  const LineSegment line{z + s * arms.henry, y + s * arms.farad};
  const Complex root_z = std::sqrt(line.series_ohm);
  const Complex root_y = std::sqrt(line.shunt_siemens);
  // The difference of the two, written so that nothing cancels.
  return {frequency_hz, line, root_z / root_y,
          (s * (arms.henry * y + arms.farad * z) + z * y) / (root_z * root_y + s * std::sqrt(arms.henry * arms.farad))};
}

constexpr double nearly_dc_hz = 1e-25;

Arms arms_of(const Line& line, const LayerAim& aim) {
  Arms arms{.other_ohm = line.length_m * line.series, .other_siemens = line.length_m * line.shunt};
  arms.henry = std::exchange(arms.other_ohm.times_s, 0);
  arms.farad = std::exchange(arms.other_siemens.times_s, 0);
  // With conduction, the characteristic impedance goes as the root of s down to DC, which no fit can follow. A trace
  // of series resistance ends that. No more is taken than makes the line free of distortion.
  const auto [z, y] = sample_of(arms, nearly_dc_hz).line;
  const double siemens = arms.other_siemens.constant;
  if (siemens > 0) arms.other_ohm.constant += std::min(aim.error_nepers * aim.least_ohm, siemens * z.imag() / y.imag());
  return arms;
}

/// Even in the logarithm, and closer wherever a resonance or a deep loss makes the waves change quickly.
std::vector<WaveSample> samples_of(const Arms& arms, const LayerAim& aim) {
  constexpr std::size_t most_samples = 900;
  const WaveSample dc = sample_of(arms, nearly_dc_hz);
  double from_hz = aim.span.from_hz / 30;
  while (from_hz > 1e-12 && std::abs(sample_of(arms, from_hz).characteristic_ohm / dc.characteristic_ohm - 1.0) > 0.1)
    from_hz /= 10;
  std::vector<WaveSample> samples;
  for (const double hz : log_spaced(from_hz, 3000 * aim.span.to_hz, 11)) samples.push_back(sample_of(arms, hz));
  const auto far_apart = [&](const WaveSample& a, const WaveSample& b) {
    const bool seen = std::min(a.excess.real(), b.excess.real()) < aim.depth_nepers + 3;
    const double step = 0.3 + std::min(std::abs(a.excess), std::abs(b.excess)) / 25;
    const bool loss_jumps = std::abs(std::log((a.excess.real() + 1e-3) / (b.excess.real() + 1e-3))) > 0.7;
    return (seen && std::abs(a.excess - b.excess) > step) || loss_jumps ||
           std::abs(a.characteristic_ohm / b.characteristic_ohm - 1.0) > 0.15;
  };
  for (std::size_t before = 0; before < samples.size() && samples.size() < most_samples;) {
    before = samples.size();
    std::vector<WaveSample> finer{samples.front()};
    for (std::size_t i = 1; i < before; ++i) {
      if (far_apart(samples[i - 1], samples[i]))
        finer.push_back(sample_of(arms, std::sqrt(samples[i - 1].frequency_hz * samples[i].frequency_hz)));
      finer.push_back(samples[i]);
    }
    samples = std::move(finer);
  }
  return samples;
}

/// 1 - |Gamma exp(-gamma d)|^2 between the worse of the two ports. Echoes magnify an error by its reciprocal.
double echo_margin(const WaveSample& sample, const LayerAim& aim) {
  const auto taken = [&](double port_ohm) {
    return 4 * port_ohm * sample.characteristic_ohm.real() / std::norm(sample.characteristic_ohm + port_ohm);
  };
  const double lost = -std::expm1(-2 * sample.excess.real());
  return lost + (1 - lost) * std::min(taken(aim.least_ohm), taken(aim.most_ohm));
}

/// The relative error in the impedances of the layer's even and odd halves that leaves it passive, or all but that.
double passive_share(const WaveSample& sample, const LayerAim& aim) {
  constexpr double unseen_gain = 1e-5;
  const Complex half = theta_of(sample.line) / 2.0;
  // Echoes swing the margin up and down faster than it is sampled, and its least is the loss itself.
  if (std::abs(half) > 0.5) return std::max(0.3 * std::tanh(2 * half.real()), unseen_gain);
  double share = infinity;
  for (const Complex ohm : {sample.characteristic_ohm * std::tanh(half), sample.characteristic_ohm / std::tanh(half)}) {
    const double hidden = std::max({1.0, aim.least_ohm / std::abs(ohm), std::abs(ohm) / aim.most_ohm});
    share = std::min(share, std::max(0.3 * ohm.real() / std::abs(ohm), unseen_gain * hidden));
  }
  return share;
}

Immittance characteristic_fit(const std::vector<WaveSample>& samples, double dc_ohm, const LayerAim& aim) {
  std::vector<FitSample> wanted;
  for (const WaveSample& sample : samples) {
    // A layer that is small beside its ports hides its impedance.
    const double seen =
        std::max(std::abs(sample.line.series_ohm) / aim.least_ohm, std::abs(sample.line.shunt_siemens) * aim.most_ohm);
    const double share =
        std::min({0.02, error_nepers_at(aim, sample.frequency_hz) / std::min(seen, 1.0), passive_share(sample, aim)});
    // Near a resonance it is all but reactive, and must not turn active.
    const Complex value = sample.characteristic_ohm / dc_ohm;
    wanted.push_back({s_at(sample.frequency_hz), value, std::min(share * std::abs(value), 0.3 * value.real())});
  }
  return foster_impedance(vector_fit(wanted, most_wave_poles), dc_ohm);
}

Stages dispersion_fit(const std::vector<WaveSample>& samples, double dc_nepers, const LayerAim& aim) {
  constexpr double nepers_in_a_stage = 45;
  double largest = 1;
  for (const WaveSample& sample : samples) {
    if (sample.excess.real() < aim.depth_nepers) largest = std::max(largest, std::abs(sample.excess));
  }
  const double count = std::ceil(largest / nepers_in_a_stage);
  const double floor = std::exp(-(aim.depth_nepers - dc_nepers) / count);
  std::vector<FitSample> wanted;
  for (const WaveSample& sample : samples) {
    const Complex value = std::exp((dc_nepers - sample.excess) / count);
    // Less than the loss itself, so that no wave comes out larger than it went in, whatever the ports.
    const double passive = std::min(0.3 * sample.excess.real() + 1e-6 * std::abs(sample.excess),
                                    passive_share(sample, aim) * std::abs(theta_of(sample.line)));
    const double share = std::min(error_nepers_at(aim, sample.frequency_hz) * echo_margin(sample, aim), passive);
    wanted.push_back(
        {s_at(sample.frequency_hz), value, allowed_error(std::abs(value), std::max(share / count, 1e-12), floor)});
  }
  return {biquads_of(vector_fit(wanted, most_wave_poles)), static_cast<std::size_t>(count)};
}

}  // namespace

bool carries_waves(const Line& line) {
  const auto suits = [](const Immittance& arm) {
    // A cut-off is an arm that grows without bound toward DC.
    return is_rlc(arm) && !is_zero(arm) && arm.times_s >= 0 &&
           std::abs(evaluate(arm, s_at(nearly_dc_hz)).real() - arm.constant) < 1e-20 &&
           evaluate(arm, s_at(nearly_dc_hz)).imag() > 0;
  };
  return suits(line.series) && suits(line.shunt) && line.series.constant == 0;
}

WaveModel wave_model(const Line& line, const LayerAim& aim) {
  const Arms arms = arms_of(line, aim);
  const WaveSample dc = sample_of(arms, nearly_dc_hz);
  const std::vector<WaveSample> samples = samples_of(arms, aim);
  WaveModel waves{.characteristic_ohm = characteristic_fit(samples, dc.characteristic_ohm.real(), aim),
                  .dc_nepers = std::sqrt(arms.other_ohm.constant * arms.other_siemens.constant),
                  .delay_s = std::sqrt(arms.henry * arms.farad),
                  .delay_error = aim.error_nepers};
  waves.dispersion = dispersion_fit(samples, waves.dc_nepers, aim);
  for (const WaveSample& sample : samples) {
    if (sample.frequency_hz > 1.25 * aim.span.to_hz) break;
    const bool opaque = sample.excess.real() > aim.depth_nepers;
    waves.opaque_hz = opaque ? std::min(waves.opaque_hz, sample.frequency_hz) : infinity;
    // A lumped delay errs only where it is a good part of a wave.
    if (sample.frequency_hz * waves.delay_s > 0.002 || sample.frequency_hz > aim.span.to_hz / 2)
      waves.delay_error = std::min(waves.delay_error, aim.error_nepers * echo_margin(sample, aim) / 2);
  }
  waves.delay_error = std::max(waves.delay_error, 1e-9);
  return waves;
}

LineSegment segment_of(const WaveModel& waves, Complex s) {
  const Complex delay = waves.lumped_delay ? -log_gain(*waves.lumped_delay, s) : s * waves.delay_s;
  const Complex theta = waves.dc_nepers - log_gain(waves.dispersion, s) + delay;
  const Complex ohm = evaluate(waves.characteristic_ohm, s);
  return {theta * ohm, theta / ohm};
}

Circuit circuit_of(const WaveModel& waves, const std::string& name, std::vector<std::string> description) {
  // At 1 ohm, a simulator would follow the rounding noise of kilovolts. At 1 megohm it would step over true detail.
  constexpr double filter_ohm = 1e3;
  Units units;
  units.filter_ohm = filter_ohm;
  PartBuilder side(name + "_side", {"face", "arriving", "leaving", "ref"}, units);
  side.comment("The characteristic impedance, in series with the wave that arrives.");
  side.add_impedance(waves.characteristic_ohm, "face", "inner", "z");
  side.add("arriving", VoltageGain(), {"inner", "ref", "arriving", filter_ground});
  side.comment("The wave that leaves: twice the face's voltage, less the wave that arrives.");
  side.add_feed("face", "wave", "face", "ref", 2);
  side.add_feed("inner", "wave", "ref", "inner");
  side.add_load("wave");
  if (waves.dc_nepers > 0 || !waves.dispersion.cascade.empty()) side.comment("Its loss and dispersion on the way.");
  if (waves.dc_nepers > 0)
    side.add_impedance({.constant = filter_ohm / std::expm1(waves.dc_nepers)}, "wave", filter_ground, "loss");
  std::string net = side.add_filter(waves.dispersion, "wave", "f");
  const std::string delay = "Its delay of " + with_unit(waves.delay_s, "s");
  if (waves.lumped_delay) {
    side.comment(delay + ", as a filter.");
    side.add_feed("leaving", "leaving", side.add_filter(*waves.lumped_delay, net, "d"));
  } else {
    side.comment(delay + ", as a matched line.");
    side.add_feed("sent", "sent", net, filter_ground, 2);
    side.add_load("sent");
    side.add("delay", DelayLine{filter_ohm, waves.delay_s}, {"sent", "leaving", filter_ground});
  }
  side.add_load("leaving");

  CircuitBuilder layer(name, {"front", "back", "ref"});
  add_sides(layer, std::move(side).finish({"One face of a layer, and the wave that leaves it for the other."}));
  description.emplace_back("  as two travelling waves (the method of characteristics).");
  return std::move(layer).finish(std::move(description));
}

}  // namespace shieldline
