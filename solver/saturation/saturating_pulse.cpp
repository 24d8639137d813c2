#include "solver/saturation/saturating_pulse.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/materials/saturation.hpp"
#include "models/scene.hpp"
#include "solver/cascade/cascade.hpp"
#include "solver/transient/transient_setup.hpp"

namespace shieldline {
namespace {

/// From the lit face to where the polarisation last is half of Js.
double front_depth_m(const FieldLadder& ladder, const std::vector<BhPoint>& points) {
  const auto excess = [&](std::size_t i) {
    return std::abs(points[i].b_t - mu0_h_per_m * points[i].h_a_per_m) - ladder.cells[i].curve->saturation_t / 2;
  };
  for (std::size_t i = ladder.cells.size() - 1; i-- > 0;) {
    const LadderCell& cell = ladder.cells[i];
    if (!cell.curve || excess(i) < 0) continue;
    const LadderCell& next = ladder.cells[i + 1];
    if (next.layer != cell.layer) return cell.to_m;
    return std::lerp(cell.from_m + cell.to_m, next.from_m + next.to_m, excess(i) / (excess(i) - excess(i + 1))) / 2;
  }
  return 0;
}

/// How far each step's fields are from the parabola through the three before, which is about its error.
class StepJudge {
 public:
  /// `peak_v_per_m` is about that of what comes through.
  explicit StepJudge(double peak_v_per_m) : peak_v_per_m_(peak_v_per_m) {}

  [[nodiscard]] double error_of(double time_s, const LadderStepper& stepper) {
    // B is continuous where E is not.
    std::vector<double>& fields = fields_[3];
    fields.clear();
    for (const BhPoint& point : stepper.points()) fields.push_back(point.b_t);
    fields.push_back(stepper.volts().back());
    times_s_[3] = time_s;
    if (fields_[0].empty()) return 0;
    const auto weight = [&](std::size_t a, std::size_t b, std::size_t c) {
      return (time_s - times_s_.at(b)) * (time_s - times_s_.at(c)) /
             ((times_s_.at(a) - times_s_.at(b)) * (times_s_.at(a) - times_s_.at(c)));
    };
    const std::array weights{weight(0, 1, 2), weight(1, 0, 2), weight(2, 0, 1)};
    const auto miss = [&](std::size_t i) {
      return std::abs(fields[i] - weights[0] * fields_[0][i] - weights[1] * fields_[1][i] - weights[2] * fields_[2][i]);
    };
    double missed_t = 0;
    double largest_t = 0;
    for (std::size_t i = 0; i + 1 < fields.size(); ++i) {
      missed_t = std::max(missed_t, miss(i));
      largest_t = std::max(largest_t, std::abs(fields[i]));
    }
    peak_t_ = std::max(peak_t_, largest_t);
    return std::max(missed_t / (largest_t + 1e-3 * peak_t_ + 1e-300), 5 * miss(fields.size() - 1) / peak_v_per_m_);
  }

  void accept() {
    std::rotate(fields_.begin(), fields_.begin() + 1, fields_.end());
    std::rotate(times_s_.begin(), times_s_.begin() + 1, times_s_.end());
  }

 private:
  double peak_v_per_m_;
  double peak_t_ = 0;
  /// The last is that of the step which is being tried.
  std::array<std::vector<double>, 4> fields_;
  std::array<double, 4> times_s_{};
};

InputError unsettled_error(const PulsedWall& wall) {
  return InputError(
      fmt::format("duration: within {} the response of this saturating wall does not settle as its cells are halved; "
                  "if little has come through by then, lengthen it, and if the wall rings, shorten it",
                  with_unit(wall.duration_s, "s")));
}

void record_step(const FieldLadder& ladder, const LadderStepper& stepper, double time_s, double incident_v_per_m,
                 PulseResponse& response) {
  const auto add = [&](Waveform& waveform, double value) {
    waveform.times_s.push_back(time_s);
    waveform.values.push_back(value);
  };
  SaturationRecord& record = *response.saturation;
  add(response.transmitted, stepper.volts().back());
  add(response.reflected, stepper.volts().front() - incident_v_per_m);
  add(record.transmitted_a_per_m, stepper.amperes().back());
  add(record.front_depth_m, front_depth_m(ladder, stepper.points()));
  for (std::size_t i = 0; i + 1 < ladder.cells.size(); ++i) {
    double& peak = record.peak_h_a_per_m[ladder.cells[i].layer];
    peak = std::max(peak, std::abs(stepper.amperes()[i]));
  }
}

PulseResponse marched(const PulsedWall& wall, const LadderDensity& density, double peak_v_per_m,
                      std::optional<std::size_t> most_passes) {
  const Immittance load = rlc_load_ohm(wall.network, band_of(wall.pulse, wall.duration_s));
  FieldLadder ladder = with_load(wall_ladder(wall.sliced, wall.given, density), load);
  const double source_siemens = 1 / wall.network.source_ohm.constant;
  ladder.shunts_siemens.front().constant += source_siemens;
  const Waveform& incident = wall.pulse.incident;
  const double tolerance = 1 / square(density.cells);
  const Waveform rest{{0}, {0}};
  PulseResponse response{rest, rest,
                         SaturationRecord{rest, rest, std::vector<double>(wall.given.layers.size()), density}};
  LadderStepper stepper(ladder, most_passes);
  StepJudge judge(peak_v_per_m);
  // A field that starts from nothing has a skin of no depth, which no step is short enough for.
  const double least_s = 1e-4 * tolerance * std::min(density.fastest_s, wall.duration_s);
  double time_s = 0;
  double step_s = 100 * least_s;
  const std::vector<double> corners_s = until(thinned(incident, tolerance), wall.duration_s).times_s;
  // Some seconds' worth. A wall without loss rings for ever, and steepens each echo into a shock.
  const std::size_t most_steps = 20 * corners_s.size() + 30'000'000 / ladder.cells.size();
  for (const double corner_s : corners_s) {
    while (time_s < corner_s) {
      const double steps = std::ceil((corner_s - time_s) / std::min(step_s, wall.duration_s / (4 * density.cells)));
      const double end_s = steps > 1 ? time_s + (corner_s - time_s) / steps : corner_s;
      step_s = end_s - time_s;
      const bool is_least = step_s <= least_s + 1e-9 * time_s;
      if (!stepper.try_step(step_s, 2 * source_siemens * value_at(incident, end_s))) {
        if (is_least) throw newton_failure(fmt::format("at {} of the pulse", with_unit(end_s, "s")));
        step_s /= 4;
        continue;
      }
      const double error = judge.error_of(end_s, stepper) / tolerance;
      step_s *= std::clamp(0.8 / std::cbrt(error + 1e-9), is_least ? 1 : 0.2, 2.0);
      if (error > 1 && !is_least) continue;
      if (response.reflected.values.size() > most_steps) throw unsettled_error(wall);
      stepper.accept();
      judge.accept();
      time_s = end_s;
      record_step(ladder, stepper, time_s, value_at(incident, time_s), response);
    }
  }
  // Ahead of the field, the cells hand on a trace that is theirs and not the wall's.
  const double trace_v_per_m = 1e-12 * peak_size(response.transmitted);
  std::ranges::replace_if(
      response.transmitted.values, [&](double v) { return std::abs(v) < trace_v_per_m; }, 0.0);
  if (is_zero(load)) response.transmitted = {{0, wall.duration_s}, {0, 0}};
  return response;
}

/// The curve knows no frequency, but a weak field may see a permeability that falls with it, or is another altogether.
void compare_with_weak_field(const PulsedWall& wall, const PulseResponse& response, Warnings& warnings) {
  if (peak_size(response.transmitted) == 0) return;
  const double hz = 0.1 / steepness_s(thinned(response.transmitted, 0.01));
  for (std::size_t i = 0; i < wall.given.layers.size(); ++i) {
    const LayerModel& layer = wall.given.layers[i].model();
    if (!bh_curve_of(layer)) continue;
    const Material& material = *materials_of(layer).front();
    const double fall = static_mu_r(material) / std::abs(material.permeability(hz));
    // Where it is saturated, or thin against its skin depth, its initial permeability hardly counts.
    const double reach_db = db_per_neper * layer.thickness_m / skin_depth_m(material, hz) * (std::sqrt(fall) - 1);
    const bool is_through = peak_size(response.saturation->front_depth_m) > 0.5 * layer.thickness_m;
    if (reach_db < 0.5 || is_through) continue;
    const std::string text = fmt::format(
        "{}: a B-H curve holds at every frequency, but this permeability has fallen {:.2g} times by {}, where the "
        "pulse comes through, so the SE may be {:.2g} dB too high",
        layer_label(wall.given, i), fall, with_unit(hz, "Hz", 2), reach_db);
    if (reach_db > 6)
      throw InputError(text + "; leave out its saturation, which so short a pulse does not drive through it");
    warnings.add(text);
  }
}

void require_curve_is_used(const Material& material, const std::string& where, bool is_slab) {
  const auto saturates = [](const Material& one) { return one.model().bh_curve != nullptr; };
  if ((is_slab || !saturates(material)) && std::ranges::none_of(material.model().constituents, saturates)) return;
  throw InputError(where +
                   ": only a uniform layer can saturate, and only as a whole; make it one, and give that the curve");
}

}  // namespace

void require_saturable(const Scene& scene) {
  const Stack& stack = scene.stack;
  for (std::size_t i = 0; i < stack.layers.size(); ++i) {
    const LayerModel& layer = stack.layers[i].model();
    for (const Material* material : materials_of(layer))
      require_curve_is_used(*material, layer_label(stack, i), std::holds_alternative<Slab>(layer.shape));
  }
  if (const auto* behind = std::get_if<Material>(&stack.backing)) require_curve_is_used(*behind, "backing", false);
  const SourceModel& source = scene.source.model();
  const Illumination& wave = source.illumination;
  if (!saturates(stack) || (!source.integral && !source.fixture && !wave.near_field && is_normal(wave.incidence)))
    return;
  throw InputError(fmt::format(
      "source: this one ({}) cannot take a wall that saturates, whose field must be the same all over its face; use a "
      "plane wave head on, or remove saturation and bh",
      source.description));
}

PulseResponse by_nonlinear_diffusion(const PulsedWall& wall, Warnings& warnings,
                                     std::optional<std::size_t> most_passes) {
  if (wall.depth_m)
    throw InputError("depth: a wall that saturates gives its two faces, and the depth of its front; leave it out");
  LadderDensity density{20, steepness_s(thinned(wall.pulse.incident, 0.01))};
  PulseResponse coarse = marched(wall, density, infinity, most_passes);
  while ((density.cells *= 2) < 1000) {
    const double peak = peak_size(coarse.transmitted);
    PulseResponse fine = marched(wall, density, peak > 0 ? peak : infinity, most_passes);
    // What is left is a third of the change.
    if (difference_share(fine, coarse, wall.pulse) < 0.01) {
      for (std::size_t i = 0; i < wall.given.layers.size(); ++i)
        warn_of_overdrive(wall.given, i, fine.saturation->peak_h_a_per_m[i], warnings);
      compare_with_weak_field(wall, fine, warnings);
      return fine;
    }
    coarse = std::move(fine);
  }
  throw unsettled_error(wall);
}

void remark_on_overdrive(const PulsedWall& wall, const Control& control, Warnings& warnings) {
  // No more than twice the incident H reaches a metal.
  const double most_a_per_m = 2 * peak_size(wall.pulse.incident) / eta0_ohm;
  double depth_m = 0;
  for (std::size_t i = 0; i < wall.given.layers.size(); depth_m += line_length_m(wall.given.layers[i++].model())) {
    Warnings at_most;
    warn_of_overdrive(wall.given, i, most_a_per_m, at_most);
    if (at_most.messages().empty()) continue;
    warn_of_overdrive(wall.given, i, peak_h_a_per_m(wall, depth_m, control), warnings);
  }
}

}  // namespace shieldline
