#include "spice/cable_deck.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "netlist/synthesis/cables/cable_circuit.hpp"
#include "netlist/synthesis/comments.hpp"
#include "solver/cables/coupled_lines.hpp"
#include "spice/deck_plan.hpp"

namespace shieldline {
namespace {

/// Each takes three copies of the shield.
constexpr double most_wavelengths = 200;

double dc_ohm_per_m(const Cable& cable) {
  return std::exp(impedances_of(cable.shield, s_at(frequency_range.low)).log_transfer.real());
}

void require_cable_options(const NetlistOptions& options) {
  if (options.form != Form::automatic) throw InputError("form: a cable has the one form, auto; leave it out");
  require_valid(options);
  // Beyond that, the inner line is lost in the rounding of the outer one.
  if (options.range_db) require_in("range, for a cable", *options.range_db, {depth_range.low, 160});
}

struct MeasuredCable {
  LumpedCable lumped;
  double top_hz = 0;
  ErrorBound bound;
  /// Whether the top is that which a pulse needs, and not that of a sweep.
  bool is_for_pulse = false;
};

/// The largest between the cable's own loads, with eight points or more to each standing wave.
ErrorBound lumping_error(const Cable& cable, const LumpedCable& lumped, double top_hz, double floor_ohm_per_m) {
  // Far below where the lines' inductance shows beside the shield's resistance, all is as at DC.
  const double from_hz = std::min(1e-4 * dc_ohm_per_m(cable) / henry_per_m(cable.inner), 1e-3 * top_hz);
  std::vector<double> frequencies_hz = log_spaced(from_hz, top_hz, 10);
  const std::size_t steps = 8 * lumped.lines.modes.size();
  for (std::size_t i = 1; i <= steps; ++i)
    frequencies_hz.push_back(top_hz * static_cast<double>(i) / static_cast<double>(steps));
  double worst = 0;
  for (const double hz : frequencies_hz) {
    const Complex s = s_at(hz);
    const AtEnds<Complex> exact = cable_response(cable, impedances_of(cable.shield, s), s).volts;
    const AtEnds<Complex> own = cable_response(cable, impedances_of(lumped.shield, s), lumped.lines, s).volts;
    const AtEnds<double> scale = judged_volts(cable, hz, floor_ohm_per_m);
    for (const std::size_t end : {0, 1}) worst = std::max(worst, std::abs(own.at(end) - exact.at(end)) / scale.at(end));
  }
  return {field_db(1 + worst), frequencies_hz.size()};
}

MeasuredCable lumped_cable(const Cable& cable, double top_hz, const NetlistOptions& options) {
  MeasuredCable made{.top_hz = top_hz};
  const double floor_ohm_per_m = zt_floor_ohm_per_m(cable, options.range_db);
  ShieldAim aim{top_hz, 0.5 * options.tolerance_db / db_per_neper, floor_ohm_per_m};
  aim.error = std::min(aim.error, 0.03);
  for (int attempt = 0; attempt < 5; ++attempt, aim.error /= 3) {
    heed_stop();
    made.lumped = {shield_ladder(cable.shield, aim),
                   line_modes(mode_pairs_for(2 * pi * top_hz * delay_s(cable), aim.error / 100))};
    made.bound = lumping_error(cable, made.lumped, top_hz, floor_ohm_per_m);
    if (made.bound.error_db <= 0.7 * options.tolerance_db) break;
  }
  return made;
}

std::string line_text(const CableLine& line) {
  return fmt::format("{} with eps_r {}", with_unit(line.impedance_ohm, "ohm"), with_unit(line.eps_r, ""));
}

Circuit cable_part(std::string_view title, const Cable& cable, const MeasuredCable& made, const NetlistOptions& options,
                   const Warnings& warnings) {
  std::vector<std::string> description{
      "Shieldline: " + one_line(title.empty() ? "a cable" : title, 80),
      fmt::format("{} of cable: {} from core to shield, and {} from shield to ref, which is the ground that it runs "
                  "over. The pins are core and shield at each end; the loads are not part of it. Give the shield a "
                  "path to ref, if only 1 Mohm.",
                  with_unit(cable.length_m, "m"), line_text(cable.inner), line_text(cable.outer)),
      fmt::format("It is passive, and holds in .op, .ac and .tran from DC to {}, which an edge of {} or slower keeps "
                  "to. Between the case's loads, it errs by up to {} dB at {} frequencies.",
                  with_unit(made.top_hz, "Hz", 3), with_unit(1 / made.top_hz, "s", 2), bound_text(made.bound.error_db),
                  made.bound.points),
      fmt::format("{}{} dB. It follows Zt down to {}, and stays below that beyond.", cable_range_heading,
                  options.range_db.value_or(usual_cable_range_db),
                  with_unit(zt_floor_ohm_per_m(cable, options.range_db), "ohm/m", 2))};
  if (made.is_for_pulse)
    description.emplace_back("It is made for the case's pulse. For the band of its sweep, export it with --ac.");
  for (const std::string& note : warnings.notes()) description.push_back("Note: " + note + ".");
  for (const std::string& warning : warnings.messages()) description.push_back("Warning: " + warning + ".");
  return circuit_of(cable, made.lumped, options.name, std::move(description));
}

/// The last time at which either end is more than `volts` off the cubic through points that are this far apart.
double last_bend_s(const AtEnds<Waveform>& ends, double reach_s, double volts) {
  double last_s = -1;
  for (const Waveform& end : ends) {
    for (std::size_t i = end.values.size(); i-- > 0 && end.times_s[i] > last_s;) {
      const double time_s = end.times_s[i];
      const auto pair = [&](double apart_s) {
        return value_at(end, time_s - apart_s) + value_at(end, time_s + apart_s);
      };
      const double cubic = (4 * pair(reach_s) - pair(2 * reach_s)) / 6;
      if (time_s + 2 * reach_s <= end.times_s.back() && std::abs(cubic - end.values[i]) > volts) last_s = time_s;
    }
  }
  return last_s;
}

/// How fast a circuit must be for one pulse, and how a simulator is to step through that.
struct PulsePace {
  double top_hz = 0;
  double rounding_s = 0;
  double max_step_s = 0;
  /// Until `busy_s`, the steps are this short.
  double fine_s = 0;
  double busy_s = 0;
};

PulsePace pace_of(const PulsedCable& pulsed, const AtEnds<Waveform>& exact, double share) {
  const AtEnds<Waveform> ends{thinned(exact[0], share / 20), thinned(exact[1], share / 20)};
  const double volts = share * std::max(peak_size(ends[0]), peak_size(ends[1]));
  const double coarse_s = pulsed.duration_s / 2000;
  double reach_s = pulsed.duration_s / 100;
  while (reach_s > 1e-9 * pulsed.duration_s && last_bend_s(ends, reach_s, volts) >= 0) reach_s /= 1.3;
  const double busy_s = std::min(last_bend_s(ends, 8 * coarse_s, volts / 2) + 2 * delay_s(pulsed.cable) + 8 * coarse_s,
                                 pulsed.duration_s);
  // To cut a corner's spectrum off at f rounds it about as much as a reach of 0.15 / f does.
  PulsePace pace{.top_hz = 0.15 / reach_s};
  // The steps times the standing waves: a few seconds of a simulator's time.
  const double most_work = 1000 / share;
  for (;; pace.top_hz /= 1.2, pace.rounding_s = 2.2 / pace.top_hz) {
    // The trapezoidal rule slows each wave a little, and that adds up for as long as it rings.
    pace.fine_s = std::min(std::min(0.04, 0.2 / std::sqrt(pace.top_hz * busy_s)) / pace.top_hz, coarse_s);
    const double even_steps = pulsed.duration_s / pace.fine_s;
    const double mixed_steps = 2000 + 2 * busy_s / pace.fine_s;
    pace.max_step_s = even_steps <= mixed_steps ? pace.fine_s : coarse_s;
    pace.busy_s = even_steps <= mixed_steps ? 0 : busy_s;
    const double work = std::min(even_steps, mixed_steps) * (5 + pi * pace.top_hz * delay_s(pulsed.cable));
    if (work <= most_work || pace.fine_s == coarse_s) return pace;
  }
}

/// A simulator starts again with short steps at each corner of a source, and takes about five to the next.
Waveform with_breakpoints(const Waveform& source, const PulsePace& pace) {
  const double gap_s = 2.5 * pace.fine_s;
  Waveform marked{{0}, {0}};
  for (const double corner_s : source.times_s) {
    while (marked.times_s.back() < pace.busy_s && marked.times_s.back() + 1.2 * gap_s < corner_s)
      marked.times_s.push_back(marked.times_s.back() + gap_s);
    if (corner_s > marked.times_s.back()) marked.times_s.push_back(corner_s);
  }
  marked.values = each_of(marked.times_s, [&](double time_s) { return value_at(source, time_s); });
  return marked;
}

}  // namespace

double zt_floor_ohm_per_m(const Cable& cable, std::optional<double> range_db) {
  return dc_ohm_per_m(cable) * field_ratio(-range_db.value_or(usual_cable_range_db));
}

AtEnds<double> judged_volts(const Cable& cable, double frequency_hz, double floor_ohm_per_m) {
  const Complex s = s_at(frequency_hz);
  ShieldImpedances shield = impedances_of(cable.shield, s);
  shield.log_transfer.real(std::max(shield.log_transfer.real(), std::log(floor_ohm_per_m)));
  const CableResponse response = cable_response(cable, shield, s);
  // What a sixth of a wavelength couples, or all of a shorter cable.
  const double coupled_v = std::abs(response.amperes) * std::exp(shield.log_transfer.real()) * cable.length_m /
                           std::max(1.0, s.imag() * delay_s(cable));
  // A simulator's rounding leaves some 1e-12 of the source.
  const double floor_v = std::max(0.01 * coupled_v, 1e-8);
  return {std::max(std::abs(response.volts[0]), floor_v), std::max(std::abs(response.volts[1]), floor_v)};
}

PartDeck cable_deck(std::string_view title, const Cable& cable, const Grid& sweep, const NetlistOptions& options,
                    Warnings& warnings) {
  require_cable_options(options);
  require_causal_lines(cable, "a circuit", warnings);
  if (sweep.highest() * delay_s(cable) > most_wavelengths) {
    throw InputError(fmt::format("sweep: a circuit holds a cable of {} wavelengths at most; end it at {} or below",
                                 most_wavelengths, with_unit(0.95 * most_wavelengths / delay_s(cable), "Hz", 2)));
  }
  if (!options.subcircuit) require_few_circuit_points(sweep);
  const MeasuredCable made = lumped_cable(cable, sweep.highest(), options);
  warn_of_error(made.bound.error_db, options, warnings);
  const Circuit part = cable_part(title, cable, made, options, warnings);
  AcAnalysis analysis{.sweep = sweep,
                      .rows = std::vector<std::size_t>(options.subcircuit ? 0 : sweep.size()),
                      .band = sweep.band(),
                      .shares_pivots = true,
                      .results = {{"near", "db(mag(v_near) + 1e-300)"}, {"far", "db(mag(v_far) + 1e-300)"}},
                      .reading = "V(near) and V(far) are across the inner loads, for 1 V at the source."};
  std::iota(analysis.rows.begin(), analysis.rows.end(), 0);
  analysis.frequencies_hz = sweep.slice(0, max_circuit_points);
  return {part, std::nullopt, on_bench(part, cable, {.ac_v = 1}), std::move(analysis)};
}

PulsedCableDeck cable_deck(std::string_view title, const PulsedCable& pulsed, const AtEnds<Waveform>& exact,
                           double share, const NetlistOptions& options, Warnings& warnings) {
  require_cable_options(options);
  const Cable& cable = pulsed.cable;
  const PulsePace pace = pace_of(pulsed, exact, share);
  if (pace.top_hz * delay_s(cable) > most_wavelengths)
    throw InputError(
        "duration: it is far shorter than the cable's delay, so no circuit can follow it; lengthen it, or leave it "
        "out");
  Waveform source = pulsed.pulse.incident;
  if (pace.rounding_s > 0) {
    source = rounded(source, pace.rounding_s);
    warnings.note(
        fmt::format("the pulse's corners come through too sharply for a circuit, so for the simulator they are "
                    "rounded, and delayed, by {}",
                    with_unit(pace.rounding_s, "s", 2)));
  }
  NetlistOptions of_pulse = options;
  of_pulse.tolerance_db = 2 * db_per_neper * share;
  MeasuredCable made = lumped_cable(cable, pace.top_hz, of_pulse);
  made.is_for_pulse = true;
  const Circuit part = cable_part(title, cable, made, of_pulse, warnings);
  const TransientAnalysis analysis{.duration_s = pulsed.duration_s,
                                   .first_step_s = pace.fine_s,
                                   .max_step_s = pace.max_step_s,
                                   .rings = true,
                                   .results = {{"peak_v", "max(vecmax(abs(v(near))), vecmax(abs(v(far))))"}},
                                   .curve = "v(near) v(far)"};
  source = with_breakpoints(until(thinned(source, pace.rounding_s > 0 ? 1e-7 : 1e-5), pulsed.duration_s), pace);
  return {{part, std::nullopt, on_bench(part, cable, {.transient_v = source}), analysis}, pace.rounding_s};
}

}  // namespace shieldline
