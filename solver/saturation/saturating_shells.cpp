#include "solver/saturation/saturating_shells.hpp"

#include <fmt/format.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/units/quantity.hpp"
#include "models/layers/neighbours.hpp"
#include "models/materials/saturation.hpp"
#include "models/scene.hpp"
#include "models/theory/field_pairs.hpp"
#include "netlist/synthesis/graded_cells.hpp"
#include "solver/saturation/saturating_pulse.hpp"

namespace shieldline {
namespace {

constexpr double most_applied_hz = 1e4;

/// The shell that stands for an enclosure. The ladder's voltage is the rate of the flux within a radius, and its
/// current is `path_m` times H along the wall.
struct RoundShell {
  ShellKind kind;
  double radius_m;
  double applied_a_per_m;

  [[nodiscard]] bool is_crossed() const { return kind == ShellKind::sphere || kind == ShellKind::cylinder_across; }
  [[nodiscard]] double path_m(double at_m) const { return is_crossed() ? at_m : 1; }
  /// What a thin layer's flux is in proportion to.
  [[nodiscard]] double girth(double at_m) const {
    return kind == ShellKind::sphere || kind == ShellKind::cylinder_along ? at_m : 1;
  }
};

/// The sides, shortest first, of a box or of a can with the field along it.
std::optional<Vector3> ended_sides_m(const Enclosure& enclosure) {
  if (enclosure.shape != Enclosure::Shape::box &&
      (enclosure.kind != ShellKind::cylinder_along || enclosure.size[2] == 0))
    return std::nullopt;
  Vector3 sides = enclosure.size;
  if (enclosure.shape != Enclosure::Shape::box) sides[0] = sides[1] = 2 * enclosure.radius_m;
  std::ranges::sort(sides);
  return sides;
}

RoundShell round_shell_of(const Enclosure& enclosure) {
  const std::optional<Vector3> sides = ended_sides_m(enclosure);
  if (!sides) return {enclosure.kind, enclosure.radius_m, enclosure.applied_a_per_m};
  // It gathers no more flux than the sphere through its corners does.
  const double radius_m = sphere_radius_m(enclosure);
  return {ShellKind::sphere, radius_m, enclosure.applied_a_per_m * length_of(*sides) / (2 * radius_m)};
}

struct ShellLadder {
  FieldLadder ladder;
  double drive_a = 0;
  /// For each layer: what the cells that were left out before it would have taken from the field. Then, what all would.
  std::vector<double> skipped_nepers;
};

/// Adds the cells of one layer, from its outer face. Gives the nepers that it leaves out.
double add_shell_cells(FieldLadder& ladder, const RoundShell& shell, const LayerModel& layer, std::size_t index,
                       double outer_m, double frequency_hz, bool is_linear) {
  const Material& material = *materials_of(layer).front();
  const std::shared_ptr<const BhCurve> curve = bh_curve_of(layer);
  const double omega = 2 * pi * frequency_hz;
  const double mu = mu0_h_per_m * std::abs(material.permeability(frequency_hz));
  const double sigma = std::max(evaluate(material.model().medium.shunt, s_at(frequency_hz)).real(), 0.0);
  const double skin_m = std::sqrt(2 / (omega * mu * sigma));
  // Agarwal's depth. Ten skin depths behind it the field is weak, and more of the wall changes nothing in the ratio.
  const double front_m = curve ? std::sqrt(4 * shell.applied_a_per_m / (omega * sigma * curve->saturation_t)) : 0;
  const double kept_m = std::min(layer.thickness_m, 2 * front_m + 10 * skin_m);
  const double count = std::ceil(std::min(4 + 12 * kept_m / skin_m, 80.0) + 30 * kept_m / (outer_m - kept_m));
  // Across the wall the flux meets little of it until it is far gone, and by then H is the applied one.
  const double radial_mu =
      curve && !is_linear ? at_field(*curve, shell.applied_a_per_m).b_t / shell.applied_a_per_m : mu;
  const double bends = shell.is_crossed() ? closed_directions(shell.kind) - 1 : 0;
  for (const double share :
       graded_cells({.front = 0.3 / count, .largest = 1 / std::min(count, 2000.0), .growth = 1.3})) {
    const double step_m = share * kept_m;
    const double at_m = outer_m - step_m / 2;
    const double flux_m = shell.girth(at_m) * step_m;
    const double spread = shell.path_m(at_m) / shell.girth(at_m) * step_m;
    add_pi_cell(
        ladder,
        {{.times_s = mu * flux_m / shell.path_m(at_m)}, is_linear ? nullptr : curve, flux_m, shell.path_m(at_m), index},
        {.constant = sigma * spread, .over_s = bends * spread / (radial_mu * square(at_m))});
    outer_m -= step_m;
  }
  return (layer.thickness_m - kept_m) / skin_m;
}

ShellLadder shell_ladder(const RoundShell& shell, const Stack& wall, double frequency_hz, bool is_linear) {
  double at_m = shell.radius_m + total_line_length_m(wall);
  ShellLadder made{.drive_a = shell.applied_a_per_m};
  if (shell.is_crossed()) {
    // The shell's own dipole field outside.
    made.drive_a *= at_m * closed_directions(shell.kind) / (closed_directions(shell.kind) - 1);
    made.ladder.shunts_siemens[0].over_s = 1 / (mu0_h_per_m * shell.girth(at_m));
  }
  double skipped = 0;
  for (std::size_t i = 0; i < wall.layers.size(); at_m -= line_length_m(wall.layers[i++].model())) {
    const LayerModel& layer = wall.layers[i].model();
    made.skipped_nepers.push_back(skipped);
    if (std::holds_alternative<Sheet>(layer.shape)) {
      const Complex ohm =
          evaluate(sheet_in(wall, i).impedance, s_at(frequency_hz)) * shell.girth(at_m) / shell.path_m(at_m);
      // One that is a capacitor carries nothing at these frequencies.
      if (ohm.imag() >= 0)
        made.ladder.shunts_siemens.back() += reciprocal({ohm.real(), ohm.imag() / (2 * pi * frequency_hz)});
    } else if (layer.thickness_m > 0) {
      skipped += add_shell_cells(made.ladder, shell, layer, i, at_m, frequency_hz, is_linear);
    }
  }
  made.skipped_nepers.push_back(skipped);
  const double inner_m = shell.radius_m;
  const bool is_round = shell.kind == ShellKind::sphere || shell.kind == ShellKind::cylinder_along;
  made.ladder = with_load(std::move(made.ladder), {.times_s = mu0_h_per_m * shell.girth(inner_m) * inner_m /
                                                              (shell.path_m(inner_m) * (is_round ? 2 : 1))});
  return made;
}

/// The peak current of each cell in the steady state. Nothing, if a step does not converge.
std::optional<std::vector<double>> steady_peaks_a(const ShellLadder& shell, double frequency_hz, int steps) {
  LadderStepper stepper(shell.ladder);
  LadderMemory& memory = stepper.memory();
  double earlier_a = infinity;
  int settled = 0;
  for (int half = 0; half < 400; ++half) {
    const LadderMemory start = memory;
    std::vector<double> peaks_a(shell.ladder.cells.size());
    for (int step = 1; step <= steps; ++step) {
      if (!stepper.try_step(0.5 / (frequency_hz * steps), shell.drive_a * std::sin(pi * step / steps)))
        return std::nullopt;
      stepper.accept();
      for (std::size_t i = 0; i < peaks_a.size(); ++i)
        peaks_a[i] = std::max(peaks_a[i], std::abs(stepper.amperes()[i]));
    }
    settled =
        std::abs(peaks_a.back() - std::exchange(earlier_a, peaks_a.back())) <= 3e-4 * peaks_a.back() ? settled + 1 : 0;
    if (settled == 2) return peaks_a;
    // The next half period is this one upside down. To start it from the mean of the two ends removes what decays
    // slowly, and to start it from the end alone what decays fast; so they take turns.
    const double of_start = half % 2 == 0 ? 0 : 0.5;
    for (std::size_t i = 0; i < memory.now.size(); ++i) {
      memory.now[i] = std::lerp(-memory.now[i], start.now[i], of_start);
      memory.before[i] = std::lerp(-memory.before[i], start.before[i], of_start);
    }
  }
  throw EngineError(
      fmt::format("the saturating shells reach no steady state at {}; try a lower frequency, or a weaker field",
                  with_unit(frequency_hz, "Hz")));
}

struct StrongField {
  /// What it takes from the SE of a weak field.
  double loss_db = 0;
  /// The ladder's own SE in a weak field.
  double weak_db = 0;
  /// Of each layer.
  std::vector<double> peaks_a_per_m;
};

StrongField strong_field(const RoundShell& shell, const Stack& wall, double frequency_hz) {
  ShellLadder made = shell_ladder(shell, wall, frequency_hz, true);
  const auto linear_peaks_a = [&](Complex s) {
    return each_of(ladder_currents(made.ladder, s), [&](Complex share) { return made.drive_a * std::abs(share); });
  };
  std::vector<double> peaks_a = linear_peaks_a(s_at(frequency_hz));
  StrongField field{0,
                    field_db(shell.applied_a_per_m * shell.path_m(shell.radius_m) / peaks_a.back()) +
                        db_per_neper * made.skipped_nepers.back(),
                    std::vector<double>(wall.layers.size())};
  for (int steps = 100; saturates(wall); steps *= 4) {
    if (steps > 10'000) throw newton_failure("at " + with_unit(frequency_hz, "Hz"));
    const ShellLadder saturating = shell_ladder(shell, wall, frequency_hz, false);
    const std::optional<std::vector<double>> found = steady_peaks_a(saturating, frequency_hz, steps);
    if (!found) continue;
    // The linear ladder is given the s that these steps make of it, so that their error cancels with that of the cells.
    const Complex back = std::polar(1.0, -pi / steps);
    field.loss_db =
        field_db(found->back() / linear_peaks_a((3.0 - back * (4.0 - back)) * (frequency_hz * steps)).back());
    peaks_a = *found;
    break;
  }
  for (std::size_t i = 0; i + 1 < peaks_a.size(); ++i) {
    const LadderCell& cell = made.ladder.cells[i];
    double& peak = field.peaks_a_per_m[cell.layer];
    peak = std::max(peak, peaks_a[i] / cell.path_m * std::exp(-made.skipped_nepers[cell.layer]));
  }
  return field;
}

/// The exact SE of a weak field may not be the ladder's. As a ratio less 1, it shrinks in step with that, so that a
/// wall which is far gone leaves none.
double strong_field_db(double exact_db, const StrongField& field) {
  if (field.weak_db < 0.01) return exact_db - field.loss_db;
  const auto stopped = [](double db) { return 1 - field_ratio(-db); };
  const double shifted_db = exact_db - field.loss_db;
  return shifted_db + field_db(field_ratio(-shifted_db) +
                               stopped(exact_db) * stopped(field.weak_db - field.loss_db) / stopped(field.weak_db));
}

}  // namespace

void require_applied_field_fits(const Enclosure& enclosure, const Scene& scene, const Band& band) {
  if (enclosure.applied_a_per_m == 0) return;
  require_saturable(scene);
  if (enclosure.model != EnclosureModel::automatic || is_graded(scene.stack))
    throw InputError(
        "applied: only the model auto takes a strong field, and only on uniform layers; use that, or remove it");
  if (enclosure.filling && static_mu_r(*enclosure.filling) > 1.1)
    throw InputError(
        "applied: a strong field is taken only round a filling that is not magnetic; remove one of the two");
  if (const double most_hz = std::min(most_applied_hz, 0.01 * c0_m_per_s / enclosure.radius_m); band.to_hz > most_hz) {
    throw InputError(fmt::format(
        "applied: a strong field is taken at DC and mains frequency, up to {}; end the sweep there, or remove it",
        with_unit(most_hz, "Hz", 2)));
  }
  if (const std::optional<Vector3> sides = ended_sides_m(enclosure); sides && (*sides)[2] > 2 * (*sides)[1]) {
    throw InputError(
        "applied: so long a box or can gathers far more flux along it than any model here; take a cylinder with the "
        "field across it, or one that is at most twice as long as it is wide");
  }
}

void apply_strong_field(const Enclosure& enclosure, const Stack& wall, std::span<const double> frequencies_hz,
                        std::vector<EnclosureResponse>& rows, Warnings& warnings) {
  if (enclosure.applied_a_per_m == 0) return;
  const RoundShell shell = round_shell_of(enclosure);
  std::vector<double> most_a_per_m(wall.layers.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const StrongField field = strong_field(shell, wall, frequencies_hz[i]);
    EnclosureResponse& row = rows[i];
    const double weak_db = std::exchange(row.paths[0].h_db, strong_field_db(row.paths[0].h_db, field));
    const double loss_db = weak_db - row.paths[0].h_db;
    // What more comes through the wall adds to the openings in power.
    if (!has_openings(enclosure)) row.se.h_db = row.paths[0].h_db;
    if (has_openings(enclosure) && loss_db > 0)
      row.se.h_db = both_db(row.se.h_db, weak_db - power_db(1 / power_after(loss_db) - 1));
    row.by_opening = std::ranges::min_element(row.paths, {}, least_db) != row.paths.begin();
    for (std::size_t k = 0; k < wall.layers.size(); ++k) {
      row.peak_b_t.push_back(flux_density_t(wall.layers[k].model(), field.peaks_a_per_m[k]));
      most_a_per_m[k] = std::max(most_a_per_m[k], field.peaks_a_per_m[k]);
    }
  }
  for (std::size_t k = 0; k < wall.layers.size(); ++k) warn_of_overdrive(wall, k, most_a_per_m[k], warnings);
  if (ended_sides_m(enclosure)) {
    warnings.note(
        "a strong field is taken as on a sphere that gathers at least as much flux; corners saturate sooner, and that "
        "is left out");
  } else if (shell.is_crossed() && saturates(wall)) {
    warnings.note(
        "each shell is given the permeability of its most loaded part, which gives up to 6 dB too little SE in "
        "saturation, and up to 1.5 dB too much where a curve's permeability still rises");
  }
}

}  // namespace shieldline
