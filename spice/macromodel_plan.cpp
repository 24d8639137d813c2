#include "spice/macromodel_plan.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/layers/patterns/validity.hpp"
#include "netlist/synthesis/reference_response.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"
#include "spice/dialect.hpp"
#include "spice/magnetic_lines.hpp"

namespace shieldline {
namespace {

/// Whether the plan is of a deck that could set values at each frequency instead, and so be exact.
bool can_be_tuned(const NetlistOptions& options) {
  return !options.subcircuit && !options.range_db && syntax_of(options.dialect).runs_scripts;
}

/// Leaves the wall to another form.
bool give_up(const std::string& reason, std::string_view remedy, DeckPlan& plan) {
  if (plan.options.range_db)
    throw InputError(fmt::format("range: {}; {}, or use --form pade for .ac alone", reason, remedy));
  if (can_be_tuned(plan.options)) {
    plan.notes.push_back(reason +
                         ", so this deck is made for its own frequencies, and is not the circuit that --subckt gives");
  } else {
    warn_of_pade_cells(reason, remedy, plan);
  }
  return false;
}

std::string miss_text(double error_db) {
  return fmt::format("a circuit that holds in every analysis would err by {} dB here", bound_text(error_db));
}

/// The highest SE in the band at which no layer absorbs more than the range.
double se_within_range_db(const NetworkModel& network, const Grid& sweep, double range_db) {
  const std::vector<double> frequencies_hz = log_spaced(sweep.lowest(), sweep.highest(), 100);
  const std::vector<double> se_db = cascade(in_slices(network, sweep.band(), 32), frequencies_hz, Wanted::levels).se_db;
  double highest_db = range_db;
  for (std::size_t i = 0; i < se_db.size(); ++i) {
    if (!is_beyond_range(network, frequencies_hz[i], range_db)) highest_db = std::max(highest_db, se_db[i] + 3);
  }
  return std::min(highest_db, circuit_range_db);
}

/// The layers are fitted for every use, and the ports, if they must be, for the band.
PassiveWall causal_wall_of(const Scene& scene, const Grid& sweep, const Band& span, const NetlistOptions& options,
                           Resonances resonances) {
  const Illumination& wave = scene.source.model().illumination;
  FitAim aim{.tolerance_db = options.tolerance_db, .span = span, .resonances = resonances};
  if (options.range_db) aim.most_db = se_within_range_db(network_of(scene.stack, wave), sweep, *options.range_db);
  PassiveWall wall = passive_fit(scene.stack, wave, sweep, aim);
  if (!has_fixed_ports(options)) return wall;
  const PassiveWall ports =
      passive_fit(wall.stack, wall.wave, sweep, {.tolerance_db = options.tolerance_db, .of_source = true});
  if (ports.replaced.empty()) return wall;
  wall.stack = ports.stack;
  wall.wave = ports.wave;
  wall.replaced += (wall.replaced.empty() ? "" : " and ") + ports.replaced;
  wall.error_db += ports.error_db;
  wall.phase_error_deg += ports.phase_error_deg;
  return wall;
}

void remark_on_parameters(const Stack& stack, DeckPlan& plan) {
  if (std::ranges::none_of(stack.layers, has_falling_permeability)) return;
  plan.notes.emplace_back(
      "a metal whose permeability falls has no parameters to step; with a mu_r of its own it has, but keeps that at "
      "every frequency");
}

bool try_fit(const Scene& scene, const Grid& sweep, Resonances resonances, DeckPlan& plan) {
  const NetlistOptions& options = plan.options;
  // A simulator's time grows as the square of the elements.
  const std::size_t most_elements = can_be_tuned(options) ? 8000 : 30'000;
  const double most_error_db = can_be_tuned(options) ? 0.7 * options.tolerance_db : infinity;
  const Illumination& wave = scene.source.model().illumination;
  const Band span = span_of(sweep.band(), wave.incidence, grating_limit_hz(scene));
  const PassiveWall fitted = causal_wall_of(scene, sweep, span, options, resonances);
  if (const std::string why = unfit_complaint(scene.stack, fitted, sweep, options); !why.empty()) {
    if (!can_be_tuned(options)) throw InputError(why);
    return give_up("a circuit that holds in every analysis cannot have a constant negative eps_r or mu_r", "", plan);
  }
  if (fitted.error_db > most_error_db) return give_up(miss_text(fitted.error_db), "", plan);
  const NetworkModel network = network_of(fitted.stack, fitted.wave);
  if (!is_passive(network))
    return give_up("the wave is totally reflected inside this wall, which no stable circuit can follow",
                   "use a smaller angle", plan);

  const auto is_lost = [&](const Section& section) { return is_lost_in_rounding(section, sweep.lowest()); };
  if (can_be_tuned(options) && std::ranges::any_of(network.sections, is_lost))
    return give_up("a sheet of under 1e-10 ohm would be lost in ngspice's rounding", "", plan);

  const double tolerance_db = options.tolerance_db;
  MacromodelAim aim{
      .sweep = sweep,
      .tolerance_db = std::max({tolerance_db - fitted.error_db / 0.7, 0.3 * tolerance_db, 0.05 * fitted.error_db}),
      .range_db = options.range_db,
      .is_stand_in = !fitted.replaced.empty(),
      .has_delay_lines = syntax_of(options.dialect).delay_line != lacking};
  Macromodel wall = macromodel_of(network, span, aim);
  std::size_t elements = circuit_of(wall).element_count();
  // A closer fit is not worth a circuit that is too slow to use.
  if (fitted.has_resonances && elements > most_elements / 10) return try_fit(scene, sweep, Resonances::none, plan);
  if (elements > most_elements && wall.slices > 0 && !can_be_tuned(options)) {
    // A taper's error falls as the square of its cells. A looser one still holds in time, as Pade cells would not.
    aim.tolerance_db =
        std::min(aim.tolerance_db * square(3.0 * static_cast<double>(elements) / static_cast<double>(most_elements)),
                 std::max(aim.tolerance_db, 1.0));
    wall = macromodel_of(network, span, aim);
    elements = circuit_of(wall).element_count();
  }
  if (elements > most_elements)
    return give_up(fmt::format("a circuit that holds in every analysis would have {} elements", elements),
                   "narrow the band, or raise the tolerance", plan);

  const NetworkModel exact = in_slices(network_of(scene.stack, wave), sweep.band(), wall.slices);
  MacromodelFigures figures = figures_of(wall, exact, sweep, options.range_db);
  double& error_db = figures.in_band.bound.error_db;
  if (has_fixed_ports(options) && !is_rlc(wave.impedance)) error_db += fitted.error_db;
  if (error_db > most_error_db) return give_up(miss_text(error_db), "", plan);
  if (!aim.has_delay_lines && error_db > tolerance_db + 2 * fitted.error_db)
    return give_up("the wall is too many wavelengths thick for a dialect with no delay line",
                   "narrow the band, or use another dialect", plan);

  if (aim.is_stand_in) plan.notes.push_back(fit_note(fitted));
  warn_of_error(error_db, options, plan.warnings,
                aim.tolerance_db > tolerance_db && wall.slices > 0 ? ". For .ac alone, --form pade comes closer"
                                                                   : remedy_for(fitted, options));
  if (options.subcircuit) remark_on_leak(wall, figures, plan);
  if (options.subcircuit) remark_on_parameters(scene.stack, plan);
  aim.tolerance_db = tolerance_db;
  plan.validity = validity_comments(wall, figures, aim);
  if (fitted.has_resonances)
    plan.validity.emplace_back(
        "The fit has resonances. If kilovolts make a transient crawl, add .options chgtol=1e-9, or export with a "
        "larger --tolerance.");
  plan.band = options.range_db ? sweep.band() : figures.in_band.band;
  plan.wall = std::move(wall);
  return true;
}

}  // namespace

void remark_on_leak(const Macromodel& wall, const MacromodelFigures& figures, DeckPlan& plan) {
  if (figures.own_leak_db > std::max(most_leak_db, figures.in_band.bound.error_db)) {
    plan.warnings.add(
        fmt::format("outside its band, up to {}, the circuit's SE is as much as {} dB too low; widen the band to all "
                    "that your circuit holds",
                    with_unit(wall.span.to_hz, "Hz"), bound_text(figures.own_leak_db)));
  } else if (figures.leak_db > most_leak_db) {
    plan.notes.push_back(fmt::format("between other ports than the wave's own, the circuit's SE can be {} dB too low",
                                     bound_text(figures.leak_db)));
  }
}

bool try_macromodel(const Scene& scene, const Grid& sweep, DeckPlan& plan) {
  // Each line takes a fit of its own.
  constexpr std::size_t most_layers_to_check = 40;
  if (can_be_tuned(plan.options) && scene.stack.layers.size() > most_layers_to_check)
    return give_up(fmt::format("the wall has more than {} layers", most_layers_to_check), "", plan);
  return try_fit(scene, sweep, Resonances::sharp, plan);
}

}  // namespace shieldline
