#include "netlist/synthesis/passive_fit.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text.hpp"
#include "models/layers/neighbours.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/macromodel/aim.hpp"
#include "netlist/synthesis/reference_response.hpp"
#include "netlist/synthesis/slices.hpp"

namespace shieldline {
namespace {

/// An immittance that needs a fit.
struct Target {
  const Immittance* original;
  /// What is fitted in its place. For a sheet it is the admittance, whose branches each run to the reference: a chain
  /// of its tiny impedances would cost a simulator its digits.
  Immittance wanted;
  /// For a material, the coefficient of s that free space has.
  double free_space;
  std::string label;
  /// Of a pattern, whose resonances are too sharp for any poles but its own.
  std::vector<Complex> poles;
};

/// By the address of the original, which stays put inside its shared model.
using StandIns = std::map<const Immittance*, Immittance>;

/// The same size, with the phase that Bode's rule gives to its slope. The textbook near-field impedance is real, and
/// no network comes near that, but it is its size that sets the SE.
Immittance with_causal_phase(const Immittance& x) {
  return curve(non_rlc_part(x), [x](double frequency_hz) {
    const auto size_at = [&](double factor) { return std::abs(evaluate(x, s_at(factor * frequency_hz))); };
    return std::polar(size_at(1), pi / 2 * std::log(size_at(4) / size_at(0.25)) / std::log(16.0));
  });
}

std::vector<Target> targets_in(const Stack& stack, const Illumination& wave, const Band& band, const FitAim& aim) {
  std::vector<Target> targets;
  const auto consider = [&](const Immittance& x, Immittance wanted, double free_space, const std::string& where) {
    std::string part = non_rlc_part(wanted);
    if (part.empty() && wave.incidence.sin2 != 0 && x.times_s < least_oblique_share * free_space) {
      part = "a law that vanishes at high frequency";
    }
    if (!part.empty()) targets.push_back({&x, std::move(wanted), free_space, fmt::format("{} in {}", part, where)});
  };
  const auto consider_material = [&](const Material& material, const std::string& where) {
    const Medium& medium = material.model().medium;
    consider(medium.shunt, medium.shunt, eps0_f_per_m, where);
    consider(medium.series, medium.series, mu0_h_per_m, where);
    const std::optional<Medium>& across = material.model().across;
    if (!across || is_normal(wave.incidence)) return;
    const bool te = wave.incidence.polarization == Polarization::te;
    const Immittance& normal = te ? across->series : across->shunt;
    consider(normal, normal, te ? mu0_h_per_m : eps0_f_per_m, where);
  };
  for (std::size_t i = 0; i < stack.layers.size(); ++i) {
    const LayerModel& layer = stack.layers[i].model();
    if (const auto* sheet = std::get_if<Sheet>(&layer.shape)) {
      consider(sheet->impedance, reciprocal(sheet_impedance(stack, i, wave.incidence)), 0, layer_label(stack, i));
      if (sheet->pattern && !targets.empty() && targets.back().original == &sheet->impedance)
        targets.back().poles = poles_of(targets.back().wanted, aim.span.value_or(band).to_hz, band);
    }
    if (layer.thickness_m == 0) continue;
    for (const Material* material : materials_of(layer)) consider_material(*material, layer_label(stack, i));
  }
  const auto* backing = std::get_if<Material>(&stack.backing);
  if (aim.of_backing && backing != nullptr) consider_material(*backing, "the backing");
  if (aim.of_source)
    consider(wave.impedance, wave.near_field ? with_causal_phase(wave.impedance) : wave.impedance, 0, "the ports");
  return targets;
}

PassiveWall with_stand_ins(const Stack& stack, const Illumination& wave, const StandIns& stand_ins) {
  const auto of = [&](const Immittance& x) { return stand_ins.contains(&x) ? stand_ins.at(&x) : x; };
  const auto of_material = [&](const Material& material) {
    MaterialModel model = material.model();
    model.medium = {of(material.model().medium.series), of(material.model().medium.shunt)};
    if (const std::optional<Medium>& across = material.model().across)
      model.across = {of(across->series), of(across->shunt)};
    return Material(std::move(model));
  };
  PassiveWall wall{{.backing = stack.backing}, {wave.incidence, of(wave.impedance), wave.near_field, wave.open_end}};
  if (const auto* backing = std::get_if<Material>(&stack.backing)) wall.stack.backing = of_material(*backing);
  for (const Layer& layer : stack.layers) {
    LayerModel model = layer.model();
    if (auto* uniform = std::get_if<Slab>(&model.shape)) uniform->material = of_material(uniform->material);
    const auto* sheet = std::get_if<Sheet>(&layer.model().shape);
    if (sheet != nullptr && stand_ins.contains(&sheet->impedance))
      model.shape = Sheet{reciprocal(of(sheet->impedance))};
    if (auto* graded = std::get_if<Graded>(&model.shape)) {
      graded->front = of_material(graded->front);
      graded->back = of_material(graded->back);
    }
    wall.stack.layers.emplace_back(std::move(model));
  }
  return wall;
}

/// Coarse slices do here, since both walls are sliced alike.
NetworkModel coarse_network(const PassiveWall& wall, const Band& band) {
  return in_slices(network_of(wall.stack, wall.wave), band, 32);
}

/// How ln S21 and S11 change with the relative error of one immittance, under the wall's own ports.
struct Sensitivity {
  Complex first;
  Complex second;
};

/// `first` is of what the tolerance applies to: S21, or S11 where nothing goes through.
std::vector<Sensitivity> sensitivities(const Stack& stack, const Illumination& wave, const Target& target,
                                       const ReferenceResponse& reference, const Band& band) {
  constexpr double nudge = 1e-5;
  const std::vector<Scattering> moved = reference.scattering(
      coarse_network(with_stand_ins(stack, wave, {{target.original, (1 + nudge) * target.wanted}}), band));
  std::vector<Sensitivity> all;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    const Scattering& exact = reference.exact(i);
    const Complex s11_change = (moved[i].s11 - exact.s11) / nudge;
    if (std::isfinite(exact.se_db)) {
      const Complex log_change((exact.se_db - moved[i].se_db) / db_per_neper,
                               wrapped_rad(moved[i].s21_rad - exact.s21_rad));
      all.push_back({log_change / nudge, s11_change / std::max(1.0, std::abs(exact.s11))});
    } else {
      all.push_back({s11_change / std::polar(std::max(std::abs(exact.s11), reflection_floor), std::arg(exact.s11)), 0});
    }
  }
  return all;
}

/// What a fit is to follow: at each frequency, how the wall's response changes with each target.
struct Evidence {
  ReferenceResponse reference;
  std::vector<double> frequencies_hz;
  std::vector<std::vector<Sensitivity>> sensitive;
};

Evidence evidence_of(const Stack& stack, const Illumination& wave, const std::vector<Target>& targets,
                     const Grid& sweep, const Band& sliced_for, double most_db) {
  Evidence evidence{ReferenceResponse(coarse_network({stack, wave}, sliced_for), sweep, most_db)};
  const bool in_range = !evidence.reference.frequencies_hz().empty();
  evidence.frequencies_hz = in_range ? evidence.reference.frequencies_hz() : std::vector{sweep.lowest()};
  // Each sensitivity takes a pass over the whole wall, so very many parts share one guess.
  for (const Target& target : targets) {
    const bool measurable =
        in_range && targets.size() <= 40 && !(wave.near_field && target.original == &wave.impedance);
    evidence.sensitive.push_back(measurable ? sensitivities(stack, wave, target, evidence.reference, sliced_for)
                                            : std::vector(evidence.frequencies_hz.size(), Sensitivity{0.1, 0}));
  }
  return evidence;
}

std::vector<FitPoint> band_points(const Evidence& evidence, std::size_t target, double phase_weight,
                                  double good_enough) {
  constexpr std::size_t most_points = 300;
  const std::size_t count = std::min(most_points, evidence.frequencies_hz.size());
  std::vector<FitPoint> points;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = count > 1 ? k * (evidence.frequencies_hz.size() - 1) / (count - 1) : 0;
    const auto [first, second] = evidence.sensitive[target][i];
    // The last part keeps the error small enough for the sensitivities to hold, and for other ports.
    const double rest = phase_weight * std::hypot(std::abs(first), std::abs(second)) + 5 * good_enough;
    points.push_back({evidence.frequencies_hz[i], {first, rest, Complex(0, rest)}});
  }
  return points;
}

/// The rest is left to the circuit that is made of the fit.
constexpr double safe_leak_db = 0.9 * most_leak_db;

/// The wall between plain ports over a wider band, and how much that counts beside its own.
struct Guard {
  Evidence evidence;
  double weight = 0;
};

/// `unguarded` is a fit of `wanted` to the band alone.
void add_guard_points(std::vector<FitPoint>& points, const Guard& guard, std::size_t target, const Immittance& wanted,
                      const Immittance& unguarded) {
  const Evidence& evidence = guard.evidence;
  const Band band{points.front().frequency_hz, points.back().frequency_hz};
  double last_hz = 0;
  for (std::size_t i = 0; i < evidence.reference.frequencies_hz().size(); ++i) {
    const double hz = evidence.frequencies_hz[i];
    if ((hz >= band.from_hz && hz <= band.to_hz) || hz < last_hz * (hz > band.to_hz ? 1.08 : 1.3)) continue;
    last_hz = hz;
    // What the wall has beyond the floor, the fit may lose.
    const double spare_db = std::max(0.0, evidence.reference.exact(i).se_db - least_depth_db);
    const Complex first = guard.weight / (1 + spare_db / most_leak_db) * evidence.sensitive[target][i].first;
    // Far from the band the ripple cannot be followed, so only the loss of a thick layer counts.
    const double rest = std::min(std::abs(first), guard.weight) + 0.1 * guard.weight;
    // A relative error has no bound upward, as past a honeycomb's cut-off, and must not outweigh the band.
    const double share = std::min(1.0, 2 / std::abs(evaluate(unguarded, s_at(hz)) / evaluate(wanted, s_at(hz))));
    points.push_back({hz, {share * first, share * rest, Complex(0, share * rest)}});
  }
  std::ranges::sort(points, {}, &FitPoint::frequency_hz);
}

/// With free space as the floor of a medium, nothing outruns light.
double least_times_s_of(const Target& target, const std::vector<FitPoint>& points) {
  double least = target.free_space;
  for (const FitPoint& point : points) {
    const Complex s = s_at(point.frequency_hz);
    least = std::min(least, (evaluate(target.wanted, s) / s).real());
  }
  return std::max(least, 0.01 * target.free_space);
}

PassiveWall between_plain_ports(PassiveWall wall) {
  wall.stack.backing = {};
  wall.wave = {wall.wave.incidence,
               is_first_order(wall.wave.impedance) ? wall.wave.impedance : Illumination().impedance};
  return wall;
}

double leak_db(const PassiveWall& wall, const Guard& guard, const Band& band) {
  const ReferenceResponse& reference = guard.evidence.reference;
  const std::vector<Scattering> fitted = reference.scattering(coarse_network(between_plain_ports(wall), band));
  double worst_db = 0;
  for (std::size_t i = 0; i < fitted.size(); ++i)
    worst_db = std::max(worst_db, std::min(reference.exact(i).se_db, least_depth_db) - fitted[i].se_db);
  return worst_db;
}

/// One way to fit: how much the phase counts beside the level, and whether Lorentz terms may be used.
struct Recipe {
  double phase_weight = 1;
  bool resonances = false;
};

/// The simplest first. Resonances make ngspice slow to find an operating point, and waves hard to fit.
std::vector<Recipe> recipes_for(const FitAim& aim) {
  std::vector<Recipe> recipes{{1, false}, {1, true}, {0.1, true}, {0.01, true}};
  if (aim.span) recipes = {{1, false}, {0.1, false}, {0.01, false}, {0.1, true}, {0.01, true}};
  std::erase_if(recipes, [&](const Recipe& recipe) {
    return (aim.keeps_phase && recipe.phase_weight < 1) || (recipe.resonances && aim.resonances == Resonances::none);
  });
  return recipes;
}

/// No worse in the band, and clearly better on the whole. An error within `enough_db` is as good as none.
bool is_better(const PassiveWall& wall, const PassiveWall& other, double enough_db) {
  const auto cost_db = [&](const PassiveWall& of) {
    return std::max(of.error_db, enough_db) + std::max(0.0, of.leak_db - safe_leak_db) / 20;
  };
  const bool arrives = wall.error_db <= enough_db && wall.leak_db <= safe_leak_db && other.error_db > enough_db;
  return arrives || (wall.error_db <= std::max(other.error_db, enough_db) && cost_db(wall) < 0.8 * cost_db(other));
}

PassiveWall simplest_fit(const Stack& stack, const Illumination& wave, const std::vector<Target>& targets,
                         const Evidence& evidence, const std::optional<Guard>& guard, const Band& band,
                         const FitAim& aim) {
  std::optional<PassiveWall> best;
  const double enough_db = 0.7 * aim.tolerance_db;
  const double good_enough = 0.2 * aim.tolerance_db / db_per_neper / static_cast<double>(targets.size());
  for (const auto& [phase_weight, resonances] : recipes_for(aim)) {
    // A layer of fitted resonances is slow in a transient, so it gets them only for the tolerance.
    const bool may_ring = !guard || (best && best->error_db > aim.tolerance_db);
    StandIns stand_ins;
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const Target& target = targets[i];
      std::vector<FitPoint> points = band_points(evidence, i, phase_weight, good_enough);
      FitLimits limits{least_times_s_of(target, points), good_enough,
                       resonances && (may_ring || target.free_space == 0) ? aim.resonances : Resonances::none};
      limits.poles = target.poles;
      if (guard) {
        const Immittance unguarded = rational_fit(
            target.wanted, points, {limits.least_times_s, good_enough, Resonances::none, {}, limits.poles});
        limits.inner = Band{points.front().frequency_hz, points.back().frequency_hz};
        add_guard_points(points, *guard, i, target.wanted, unguarded);
        limits.least_times_s = least_times_s_of(target, points);
      }
      stand_ins[target.original] = rational_fit(target.wanted, points, limits);
    }
    PassiveWall wall = with_stand_ins(stack, wave, stand_ins);
    const NetworkModel network = coarse_network(wall, band);
    wall.error_db = evidence.reference.level_error_db(network);
    wall.phase_error_deg = evidence.reference.phase_error_deg(network);
    wall.has_resonances = resonances && may_ring;
    if (guard) wall.leak_db = leak_db(wall, *guard, band);
    if (!best || is_better(wall, *best, aim.keeps_phase ? 0 : enough_db)) best = std::move(wall);
    const double phase_db = aim.keeps_phase ? db_per_neper * best->phase_error_deg / degrees_per_radian : 0;
    if (std::max(best->error_db, phase_db) <= enough_db && best->leak_db <= safe_leak_db) break;
  }
  return best.value();
}

}  // namespace

PassiveWall passive_fit(const Stack& given, const Illumination& wave, const Grid& sweep, const FitAim& aim) {
  // The guard takes the backing away, which must not change a screen that lies on it.
  const Stack stack = with_settled_screens(given);
  const Band band = sweep.band();
  const std::vector<Target> targets = targets_in(stack, wave, band, aim);
  if (targets.empty()) return {stack, wave};
  const Evidence evidence = evidence_of(stack, wave, targets, sweep, band, aim.most_db);
  std::optional<Guard> guard;
  if (aim.span) {
    const PassiveWall plain = between_plain_ports({stack, wave});
    guard = {evidence_of(plain.stack, plain.wave, targets, {aim.span->from_hz, aim.span->to_hz, 2, Spacing::log}, band,
                         infinity),
             std::min(aim.tolerance_db, 1.0) / 40};
  }
  const auto fitted = [&] { return simplest_fit(stack, wave, targets, evidence, guard, band, aim); };
  PassiveWall best = fitted();
  // The guard costs accuracy in the band, so it gets no more weight than it needs, or than the band can bear.
  const double most_error_db = std::max(0.7 * aim.tolerance_db, 2 * best.error_db);
  for (int attempt = 0; guard && attempt < 4 && best.leak_db > safe_leak_db; ++attempt) {
    guard->weight *= std::clamp(best.leak_db / 1.5, 3.0, 10.0);
    PassiveWall tighter = fitted();
    if (tighter.error_db > most_error_db) break;
    if (tighter.leak_db < 0.9 * best.leak_db) best = std::move(tighter);
  }

  Warnings labels;
  for (const Target& target : targets) {
    if (labels.messages().size() < 4) labels.add(target.label);
  }
  best.replaced = listing({labels.messages().begin(), labels.messages().end()}, "and");
  if (targets.size() > 8) best.replaced += ", among others";
  return best;
}

std::string fit_note(const PassiveWall& wall) {
  return fmt::format("a passive fit stands in for {}; the fit errs by up to {:.2g} dB, and {:.2g} deg in phase",
                     wall.replaced, wall.error_db, wall.phase_error_deg);
}

}  // namespace shieldline
