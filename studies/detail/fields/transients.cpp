#include <fmt/core.h>

#include <array>

#include <shieldline/models/detail/scene.hpp>
#include <shieldline/models/error.hpp>
#include <shieldline/netlist/detail/passive_fit.hpp>
#include <shieldline/netlist/detail/rational.hpp>
#include <shieldline/netlist/detail/slices.hpp>
#include <shieldline/solver/detail/interior.hpp>
#include <shieldline/solver/detail/laplace.hpp>
#include <shieldline/spice/detail/ngspice.hpp>
#include <shieldline/studies/detail/fields/one_wave.hpp>
#include <shieldline/studies/detail/fields/transients.hpp>
#include <shieldline/studies/detail/table_model.hpp>

namespace shieldline::detail {
namespace {

/// Of the peak. A corner of the waveform may be off by this much; a smooth peak is off by far less.
constexpr double inversion_share = 4e-4;

bool passes_nothing(const PulsedWall& wall) {
  return on_metal(wall.scene.stack) && wall.depth_m.value_or(infinity) >= total_line_length_m(wall.scene.stack);
}

Transfer transmission(const PulsedWall& wall) {
  const Line outside = outside_line(wall.scene.source.model().illumination);
  const Plane plane = wall.depth_m ? plane_at(wall.network, *wall.depth_m) : Plane{wall.network.sections.size()};
  const double delay_s = front_delay_s(wall.network, outside, plane);
  if (std::isnan(delay_s)) {
    throw InputError(
        "angle: the wave is totally reflected inside this wall, and a plane pulse then has no first arrival; use a "
        "smaller angle");
  }
  return {[=, &wall](Complex s) {
            const LineState state = state_at(wall.network, outside, plane, s);
            return state.v * std::exp(state.log_gain + s * delay_s);
          },
          delay_s};
}

Transfer reflection(const PulsedWall& wall) {
  return {[&wall](Complex s) {
    const LineState state = state_at(wall.network, {}, plane_at(wall.network, 0), s);
    return state.v * std::exp(state.log_gain) - 1.0;
  }};
}

/// Until the pulse itself has passed, or has risen and stayed up for a while.
double own_duration_s(const Waveform& incident) {
  std::size_t last = incident.values.size() - 1;
  while (last > 0 && std::abs(incident.values[last] - incident.values.back()) < 0.01 * peak_size(incident)) --last;
  const double end_s = incident.times_s[last + 1];
  return std::abs(incident.values.back()) > 0.01 * peak_size(incident) ? 10 * end_s : end_s;
}

/// 1, 2 or 5 times a power of ten.
double rounded_up(double value) {
  const double decade = std::pow(10.0, std::floor(std::log10(value)));
  return decade * (value <= decade ? 1 : value <= 2 * decade ? 2 : value <= 5 * decade ? 5 : 10);
}

/// Long enough for the response to come near its final value.
double settling_duration_s(const PulsedWall& wall, const Pulse& pulse, const Control& control) {
  const Transfer transfer = passes_nothing(wall) ? reflection(wall) : transmission(wall);
  double duration_s = rounded_up(own_duration_s(pulse.incident) + 3 * transfer.delay_s);
  for (int attempt = 0; attempt < 40; ++attempt, duration_s = rounded_up(1.5 * duration_s)) {
    const Transient trial = respond_to(pulse.incident, transfer, duration_s, 0.02, control);
    if (trial.resolution == Resolution::too_long) break;
    if (trial.resolution == Resolution::too_short) continue;
    const double final_value = pulse.incident.values.back() * transfer.at(1e-4 / duration_s).real();
    if (std::abs(trial.waveform.values.back() - final_value) <= 0.03 * peak_size(trial.waveform)) break;
  }
  return duration_s;
}

PulsedWall causal_wall(const Scene& scene, const Pulse& pulse, std::optional<double> depth_m, double duration_s,
                       Remarks& remarks) {
  const Band band = band_of(pulse, duration_s);
  const PassiveWall wall =
      passive_fit(scene.stack, scene.source.model().illumination, Grid(band.from_hz / 3, band.to_hz, 41, Spacing::log),
                  {.of_source = true, .of_backing = true, .keeps_phase = true});
  if (!wall.replaced.empty()) {
    merge(remarks, {.warnings = {fmt::format("a pulse needs a causal wall, so a passive fit stands in for {}; from {} "
                                             "to {} it errs by up to {:.2g} dB and {:.2g} deg",
                                             wall.replaced, with_unit(band.from_hz / 3, "Hz", 2),
                                             with_unit(band.to_hz, "Hz", 2), wall.error_db, wall.phase_error_deg)}});
  }
  return {{wall.stack, scene.source}, network_of(wall.stack, wall.wave), depth_m, duration_s};
}

Waveform resolved(const Transient& transient, double duration_s) {
  if (transient.resolution == Resolution::too_long) {
    throw InputError(
        fmt::format("duration: {} cannot be resolved, since the response still has fast detail so late; use {} or "
                    "less, or a slower pulse",
                    with_unit(duration_s, "s"), with_unit(std::max(transient.resolved_s, duration_s * 1e-6), "s", 2)));
  }
  if (transient.resolution == Resolution::too_short) {
    throw InputError(
        fmt::format("duration: within {} the pulse has hardly begun to come through, and that cannot be resolved; "
                    "lengthen it, or leave it out to have it chosen",
                    with_unit(duration_s, "s")));
  }
  return transient.waveform;
}

Immittance rlc_load_ohm(const Network& network, const Band& band) {
  if (network.load.kind == Load::Kind::short_circuit) return {};
  Immittance exact = load_ohm(network);
  if (is_rlc(exact)) return exact;
  std::vector<FitPoint> points;
  for (const double hz : Grid(band.from_hz / 100, 10 * band.to_hz, 200, Spacing::log).all())
    points.push_back({hz, {1, Complex(0, 1)}});
  return reciprocal(rational_fit(reciprocal(exact), points, {.good_enough = 1e-3, .resonances = false}));
}

constexpr std::size_t most_cells = 1500;

/// Cells go by the line's length at the pace of what gets through, and a little by that of the pulse itself.
std::size_t plain_cell_count(const Line& line, double density, double fast_s, double slow_s) {
  const auto theta = [&](double time_s) { return std::abs(theta_of(stretch_of(line, 1 / time_s))); };
  // A line that carries a wave needs ever more cells for its corners. One that the field diffuses through has none.
  const double wave_share =
      std::sqrt(line.series.times_s * line.shunt.times_s) * line.length_m / fast_s / (theta(fast_s) + 1e-300);
  const double needed = std::min(density, 16 + density * std::max(0.03, square(wave_share)));
  return static_cast<std::size_t>(
      std::clamp(std::ceil(needed * std::max(theta(slow_s), std::min(theta(fast_s), 2.0))), 1.0, 1.0 * most_cells));
}

/// What the ladder itself does, by the same inversion. Nothing, if it rings too much for that.
std::optional<Echoes> ladder_response(const TransientPlan& plan, const Pulse& pulse, double share,
                                      const Control& control) {
  const Network& network = plan.circuit.network;
  const auto face_voltage = [&](bool back, Complex s) {
    const Complex load_v = evaluate(plan.load_ohm, s);
    LineState state{.v = load_v, .i = 1};
    for (std::size_t i = network.sections.size(); i-- > 0;) {
      step_back(state, as_cut(stretch_of(std::get<Line>(network.sections[i].part), s), plan.circuit.cuts[i]));
    }
    const Complex incident = incident_v(state, evaluate(network.source_ohm, s));
    return back ? load_v / incident * std::exp(-state.log_gain) : state.v / incident - 1.0;
  };
  const Transient through =
      respond_to(pulse.incident, {std::bind_front(face_voltage, true)}, plan.duration_s, share / 4, control);
  const Transient back =
      respond_to(pulse.incident, {std::bind_front(face_voltage, false)}, plan.duration_s, share / 4, control);
  if (through.resolution != Resolution::resolved || back.resolution != Resolution::resolved) return std::nullopt;
  return Echoes{through.waveform, back.waveform};
}

}  // namespace

const Pulse& pulse_of(const CaseModel& question) {
  if (!question.pulse)
    throw InputError(R"(there is no pulse; add a [pulse] with shape = "hemp-e1" or the like, or the flag --shape)");
  return *question.pulse;
}

Band band_of(const Pulse& pulse, double duration_s) {
  const double to_hz = 1 / steepness_s(thinned(pulse.incident, 0.01));
  return {std::min(0.3 / duration_s, to_hz / 10), to_hz};
}

PulsedWall prepare(const Scene& scene, const Pulse& pulse, std::optional<double> depth_m, const Control& control,
                   Remarks& remarks) {
  require_one_wave(scene, "a pulse");
  if (scene.source.model().illumination.incidence.transverse2_per_m2 != 0) {
    throw InputError(
        "source: a pulse has frequencies below a waveguide's cut-off; use a plane wave or a near-field source");
  }
  if (depth_m) require_depth(scene, *depth_m);
  if (depth_m && *depth_m < 0)
    throw InputError("depth: a pulse is followed from the lit face on; the reflected wave gives the field in front");

  // The duration depends on the fit, and the fit's band on the duration, so a first fit serves only to find it.
  Remarks unsaid;
  const double duration_s =
      pulse.duration_s
          ? *pulse.duration_s
          : settling_duration_s(causal_wall(scene, pulse, depth_m, 100 * own_duration_s(pulse.incident), unsaid), pulse,
                                control);
  Warnings warnings;
  review(scene, band_of(pulse, duration_s), warnings);
  merge(remarks, warnings);
  return causal_wall(scene, pulse, depth_m, duration_s, remarks);
}

Echoes by_inversion(const PulsedWall& wall, const Pulse& pulse, const Control& control) {
  const Transfer through = transmission(wall);
  const Transfer back = reflection(wall);
  const Waveform nothing{{0, wall.duration_s}, {0, 0}};
  const auto is_nothing = [&](const Transfer& transfer) {
    return std::ranges::all_of(std::array{1 / wall.duration_s, 1 / steepness_s(pulse.incident)}, [&](double rate) {
      return std::abs(transfer.at({rate, rate})) < 1e-9;
    });
  };
  return {
      passes_nothing(wall)
          ? nothing
          : resolved(respond_to(pulse.incident, through, wall.duration_s, inversion_share, control), wall.duration_s),
      is_nothing(back)
          ? nothing
          : resolved(respond_to(pulse.incident, back, wall.duration_s, inversion_share, control), wall.duration_s)};
}

double difference_share(const Echoes& exact, const Echoes& other, const Pulse& pulse) {
  const double peak = peak_size(exact.transmitted);
  return std::max(peak > 0 ? largest_difference(exact.transmitted, other.transmitted) / peak : 0,
                  largest_difference(exact.reflected, other.reflected) / peak_size(pulse.incident));
}

TransientPlan plan_ladder(const PulsedWall& wall, const Pulse& pulse, const Echoes& exact, double share,
                          const NetlistOptions& options, const Control& control) {
  require_valid(options);
  if (options.form == Form::pade || options.form == Form::line) {
    throw InputError(
        "form: only the plain ladder holds in a transient; use --form ladder, or --ac for the steady-state deck");
  }
  const Band band = band_of(pulse, wall.duration_s);
  const double fast_s = steepness_s(thinned(pulse.incident, 0.01));
  const double slow_s = peak_size(exact.transmitted) > 0 ? steepness_s(thinned(exact.transmitted, 0.01)) : fast_s;
  TransientPlan plan{.circuit = {.options = options, .band = {band.from_hz / 100, band.to_hz}},
                     .load_ohm = rlc_load_ohm(wall.network, band),
                     .duration_s = wall.duration_s,
                     .max_step_s = std::clamp(slow_s / 200, wall.duration_s / 3e4, wall.duration_s / 2000)};
  plan.has_two_paces = plan.max_step_s > fast_s / 50;
  for (double density = 4;; density *= 1.6) {
    Plan& circuit = plan.circuit;
    circuit.network = in_slices(wall.network, band, static_cast<std::size_t>(3 * density));
    circuit.cuts.clear();
    std::size_t cells = 0;
    for (const Section& section : circuit.network.sections) {
      circuit.cuts.push_back({0, plain_cell_count(std::get<Line>(section.part), density, fast_s, slow_s)});
      cells += circuit.cuts.back().count;
    }
    circuit.ways.assign(circuit.cuts.size(), Way::cells);
    const std::optional<Echoes> own = ladder_response(plan, pulse, share, control);
    plan.error = own ? difference_share(exact, *own, pulse) : infinity;
    if (plan.error <= share || cells >= most_cells || density > 1e4) break;
  }
  if (plan.error > share) {
    plan.circuit.warnings.add(
        fmt::format("the ladder errs by {:.2g} % of the peak, and more cells would be too slow to run; the default "
                    "engine has no such limit",
                    100 * plan.error));
  }
  return plan;
}

Echoes by_transient_analysis(const std::string& deck, const Pulse& pulse, double duration_s, double time_limit_s,
                             const Control& control) {
  const std::vector<std::vector<Complex>> vectors =
      run_ngspice(deck, {"time", "transmitted", "reflected"}, time_limit_s, control);
  if (vectors[0].back().real() < duration_s * (1 - 1e-9)) {
    throw EngineError(fmt::format("ngspice gave up on the pulse ({}) at {} of {}", pulse.name,
                                  with_unit(vectors[0].back().real(), "s"), with_unit(duration_s, "s")));
  }
  Echoes echoes;
  for (std::size_t i = 0; i < vectors[0].size(); ++i) {
    if (i > 0 && vectors[0][i].real() <= echoes.transmitted.times_s.back()) continue;
    echoes.transmitted.times_s.push_back(vectors[0][i].real());
    echoes.transmitted.values.push_back(vectors[1][i].real());
    echoes.reflected.values.push_back(vectors[2][i].real());
  }
  echoes.reflected.times_s = echoes.transmitted.times_s;
  return echoes;
}

}  // namespace shieldline::detail
