#include "solver/transient/pulsed_wall.hpp"

#include <fmt/format.h>

#include <array>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/numerics/array_math.hpp"
#include "core/units/quantity.hpp"
#include "models/layers/patterns/validity.hpp"
#include "models/scene.hpp"
#include "models/sources/one_wave.hpp"
#include "netlist/synthesis/passive_fit.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"
#include "solver/cascade/interior.hpp"
#include "solver/transient/inverse_laplace.hpp"

namespace shieldline {
namespace {

bool passes_nothing(const PulsedWall& wall) {
  return on_metal(wall.scene.stack) && wall.depth_m.value_or(infinity) >= total_line_length_m(wall.scene.stack);
}

enum class Field { e, h };

/// The field at a plane against the incident one, brought forward by `delay_s`.
std::vector<Complex> field_at(const NetworkModel& network, const Line& outside, const ReferencePlane& plane,
                              std::span<const Complex> s, Field field = Field::e, double delay_s = 0) {
  const std::vector<LineState> states = std::move(states_at(network, outside, {&plane, 1}, s)[0]);
  std::vector<Complex> values(s.size());
  for (std::size_t k = 0; k < s.size(); ++k) values[k] = states[k].log_gain + s[k] * delay_s;
  values = exponentials(std::move(values));
  for (std::size_t k = 0; k < s.size(); ++k)
    values[k] *= field == Field::e ? states[k].v : states[k].i * evaluate(network.source_ohm, s[k]);
  return values;
}

TransferFunction transmission(const PulsedWall& wall, Field field = Field::e) {
  const Line outside = outside_line(wall.scene.source.model().illumination);
  const ReferencePlane plane =
      wall.depth_m ? planes_at(wall.sliced, {&*wall.depth_m, 1})[0] : ReferencePlane{wall.sliced.sections.size()};
  const double delay_s = front_delay_s(wall.sliced, outside, plane);
  if (std::isnan(delay_s)) {
    throw InputError(
        "angle: the wave is totally reflected inside this wall, and a plane pulse then has no first arrival; use a "
        "smaller angle");
  }
  return {[=, &wall](std::span<const Complex> s) { return field_at(wall.sliced, outside, plane, s, field, delay_s); },
          delay_s};
}

TransferFunction reflection(const PulsedWall& wall) {
  return {[&wall](std::span<const Complex> s) {
    return each_of(field_at(wall.sliced, {}, {}, s), [](Complex total) { return total - 1.0; });
  }};
}

/// Doubles the slices until that changes neither face's response to what a pulse in this band holds.
NetworkModel sliced_for(const NetworkModel& network, const Band& band) {
  const std::vector<double> shares{0.001, 0.01, 0.1, 0.3, 1.0};
  const std::vector<Complex> s =
      each_of(shares, [&](double share) { return s_at(share * band.to_hz) * Complex(1, -0.05); });
  const auto responses = [&](const NetworkModel& sliced) {
    return std::array{field_at(sliced, {}, {}, s), field_at(sliced, {}, {sliced.sections.size()}, s)};
  };
  NetworkModel sliced = in_slices(network, band, 16);
  for (std::size_t count = 32; count <= 2048 && sliced.sections.size() > network.sections.size(); count *= 2) {
    const auto coarse = responses(sliced);
    sliced = in_slices(network, band, count);
    const auto fine = responses(sliced);
    const auto has_settled = [&](std::size_t face, double size) {
      double change = 0;
      for (std::size_t k = 0; k < s.size(); ++k) {
        change = std::max(change, std::abs(fine.at(face)[k] - coarse.at(face)[k]) / (1 + 10 * shares[k]));
        size = std::max(size, std::abs(fine.at(face)[k]) / (1 + 10 * shares[k]));
      }
      // What is left is a third of the change.
      return change <= 1e-3 * size;
    };
    if (has_settled(0, 1) && has_settled(1, 0)) break;
  }
  return sliced;
}

PulsedWall causal_wall(PulsedWall given, Warnings& warnings) {
  const Band own = band_of(given.pulse, given.duration_s);
  if (const std::string why = acausal_complaint(given.scene.stack, own.to_hz, "a pulse"); !why.empty())
    throw InputError(why);
  require_valid_patterns(given.scene, own.to_hz);
  const Band band{own.from_hz / 3,
                  std::min(own.to_hz * (passes_corners(given) ? 300 : 1), grating_limit_hz(given.scene))};
  const PassiveWall wall = passive_fit(
      given.scene.stack, given.scene.source.model().illumination, Grid(band.from_hz, band.to_hz, 41, Spacing::log),
      {.of_source = true, .of_backing = true, .keeps_phase = true, .resonances = Resonances::broad});
  if (!wall.replaced.empty()) {
    warnings.add(
        fmt::format("a pulse needs a causal wall, so a passive fit stands in for {}; from {} "
                    "to {} it errs by up to {:.2g} dB and {:.2g} deg",
                    wall.replaced, with_unit(band.from_hz, "Hz", 2), with_unit(band.to_hz, "Hz", 2), wall.error_db,
                    wall.phase_error_deg));
  }
  given.is_stand_in = !wall.replaced.empty();
  given.scene.stack = wall.stack;
  given.network = network_of(wall.stack, wall.wave);
  given.sliced = sliced_for(given.network, own);
  return given;
}

enum class Side { through, back };

Waveform resolved(const PulsedWall& wall, const TransferFunction& transfer, Side side, const Control& control,
                  Warnings& warnings) {
  Accuracy accuracy = inversion_accuracy;
  // A thin wall echoes the slope of a slow pulse, which jumps at each corner. That echo is faint, and no ground to
  // refuse.
  if (side == Side::back) accuracy.negligible_share = 1e-3;
  return resolved_waveform(inverse_laplace(wall.pulse.incident, transfer, wall.duration_s, accuracy, control),
                           wall.pulse, wall.duration_s, side == Side::back ? "reflected wave" : "transmitted wave",
                           warnings);
}

/// Eta0 times the part of the transmitted H that lies along the wall, against that of the incident wave.
Waveform transmitted_h(const PulsedWall& wall, const Control& control, Warnings& warnings) {
  return resolved(wall, transmission(wall, Field::h), Side::through, control, warnings);
}

}  // namespace

bool passes_corners(const PulsedWall& wall) {
  const double top_hz = band_of(wall.pulse, wall.duration_s).to_hz;
  const NetworkModel network = network_of(wall.scene.stack, wall.scene.source.model().illumination);
  const std::vector<double> se_db = cascade(network, std::array{top_hz, 10 * top_hz}, Wanted::levels).se_db;
  return se_db[1] < se_db[0] - 10;
}

PulsedWall pulsed_wall(const Scene& scene, const Pulse& pulse, std::optional<double> depth_m, const Control& control,
                       Warnings& warnings) {
  PulsedWall wall{.scene = scene, .pulse = pulse, .depth_m = depth_m, .given = scene.stack};
  require_one_wave(scene, "a pulse");
  if (scene.source.model().illumination.incidence.transverse2_per_m2 != 0) {
    throw InputError(
        "source: a pulse has frequencies below a waveguide's cut-off; use a plane wave or a near-field source");
  }
  if (depth_m) require_depth(scene, *depth_m);
  if (depth_m && *depth_m < 0)
    throw InputError("depth: a pulse is followed from the lit face on; the reflected wave gives the field in front");

  if (depth_m) check_depths(scene.stack, warnings);

  // The duration depends on the fit, and the fit's band on the duration, so a first fit serves only to find it.
  Warnings unsaid;
  wall.duration_s = wall.pulse.duration_s.value_or(100 * own_duration_s(wall.pulse.incident));
  if (!wall.pulse.duration_s) {
    const PulsedWall trial = causal_wall(wall, unsaid);
    wall.duration_s = settling_duration_s(
        pulse.incident, passes_nothing(trial) ? reflection(trial) : transmission(trial), round_trip_s(trial), control);
  }
  review(scene, band_of(wall.pulse, wall.duration_s), warnings);
  return causal_wall(wall, warnings);
}

PulseResponse by_inverse_laplace(const PulsedWall& wall, const Control& control, Warnings& warnings) {
  const TransferFunction through = transmission(wall);
  const TransferFunction back = reflection(wall);
  const Waveform nothing{{0, wall.duration_s}, {0, 0}};
  const bool matched =
      std::ranges::all_of(std::array{1 / wall.duration_s, 1 / steepness_s(wall.pulse.incident)}, [&](double rate) {
        return std::abs(back.at({rate, rate})) < 1e-9;
      });
  return {passes_nothing(wall) ? nothing : resolved(wall, through, Side::through, control, warnings),
          matched ? nothing : resolved(wall, back, Side::back, control, warnings)};
}

double peak_h_a_per_m(PulsedWall wall, double depth_m, const Control& control) {
  wall.depth_m = depth_m;
  // Under a near field, the incident H is taken as that of a plane wave. A wall that is lit obliquely has cos of it.
  const Incidence& incidence = wall.scene.source.model().illumination.incidence;
  const Transient field =
      inverse_laplace(wall.pulse.incident, transmission(wall, Field::h), wall.duration_s, trial_accuracy, control);
  return peak_size(field.waveform) / eta0_ohm *
         (incidence.polarization == Polarization::te ? std::sqrt(incidence.cos2) : 1);
}

bool ends_in_air(const PulsedWall& wall) {
  return !std::holds_alternative<Material>(wall.scene.stack.backing) &&
         wall.depth_m.value_or(infinity) >= total_line_length_m(wall.scene.stack);
}

PulseOutcome outcome_of(const PulsedWall& wall, PulseResponse response, const Control& control, Warnings& warnings) {
  PulseOutcome outcome{until(wall.pulse.incident, wall.duration_s), std::move(response)};
  outcome.judged = outcome.response.transmitted;
  if (ends_in_air(wall)) return outcome;
  // The network gives a part along the wall against that of the incident wave, which may be only cos of the whole.
  const Incidence& incidence = wall.scene.source.model().illumination.incidence;
  const bool te = incidence.polarization == Polarization::te;
  const double cosine = std::sqrt(incidence.cos2);
  outcome.response.transmitted = scaled(outcome.response.transmitted, te ? 1 : cosine);
  if (outcome.response.saturation && wall.pulse.magnetic) {
    outcome.judged = scaled(outcome.response.saturation->transmitted_a_per_m, eta0_ohm);
    return outcome;
  }
  outcome.judged = wall.pulse.magnetic ? scaled(transmitted_h(wall, control, warnings), te ? cosine : 1)
                                       : outcome.response.transmitted;
  if (cosine < 1 && te == wall.pulse.magnetic) {
    warnings.add(
        "inside a material, only the part of an oblique pulse's field that lies along the "
        "wall is given; the whole is larger");
  }
  return outcome;
}

double round_trip_s(const PulsedWall& wall) {
  return 2 * front_delay_s(wall.sliced, outside_line(wall.scene.source.model().illumination),
                           {wall.sliced.sections.size()});
}

}  // namespace shieldline
