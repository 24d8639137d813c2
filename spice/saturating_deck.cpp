#include "spice/saturating_deck.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/comments.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"
#include "solver/saturation/saturating_pulse.hpp"
#include "spice/dialect.hpp"
#include "spice/wall_deck.hpp"

namespace shieldline {
namespace {

/// The frequencies of the band up to that at which the wall absorbs this much.
std::vector<double> frequencies_within(const NetworkModel& network, const Band& band, double range_db) {
  std::vector<double> frequencies_hz = log_spaced(band.from_hz / 1e6, band.to_hz, 10);
  const std::vector<double> absorbed_db = cascade(network, frequencies_hz, Wanted::terms).absorption_db;
  const auto beyond =
      std::find_if(absorbed_db.begin() + 1, absorbed_db.end(), [&](double db) { return db > range_db; });
  frequencies_hz.resize(beyond - absorbed_db.begin());
  return frequencies_hz;
}

/// Between matched ports.
double weak_field_error_db(FieldLadder ladder, const NetworkModel& network, std::span<const double> frequencies_hz) {
  const double ohm = network.source_ohm.constant;
  ladder = with_load(std::move(ladder), {ohm});
  ladder.shunts_siemens.front().constant += 1 / ohm;
  const std::vector<double> exact_db =
      cascade({network.source_ohm, network.sections}, frequencies_hz, Wanted::levels).se_db;
  double error_db = 0;
  for (std::size_t i = 0; i < exact_db.size(); ++i)
    error_db = std::max(
        error_db,
        std::abs(exact_db[i] + field_db(2 * std::abs(ladder_currents(ladder, s_at(frequencies_hz[i])).back()))));
  return error_db;
}

}  // namespace

Circuit saturating_circuit(std::string_view title, const Scene& scene, const NetworkModel& network,
                           const LadderDensity& density, const DeckPlan& plan) {
  const NetlistOptions& options = plan.options;
  if (options.form == Form::line || options.form == Form::pade)
    throw InputError(
        "form: lossy lines and Pade cells cannot saturate; use --form auto, or --ac for the wall in a weak field");
  if (syntax_of(options.dialect).saturating_inductor == lacking) {
    throw InputError(
        fmt::format("dialect: {} has no element that can saturate; use ngspice, ltspice, pspice or xyce, or --ac for "
                    "the wall in a weak field",
                    syntax_of(options.dialect).name));
  }
  Annotation annotation{options.name, wall_description(title, scene, plan)};
  if (options.subcircuit) {
    annotation.description.emplace_back(
        "A saturated front comes almost as a jump, and a long step overshoots it. In ngspice, use .options method=gear "
        "reltol=1e-6 trtol=1.");
  }
  for (std::size_t i = 0; i < scene.stack.layers.size(); ++i) {
    const LayerModel& layer = scene.stack.layers[i].model();
    std::vector<std::string>& lines = annotation.sections.emplace_back();
    lines.push_back(fmt::format("Layer {}: {}.", i + 1, describe(layer)));
    if (const std::shared_ptr<const BhCurve> curve = bh_curve_of(layer)) {
      lines.push_back(
          fmt::format("  It saturates at {}, with no hysteresis. The net bzN holds the B of cell N in tesla, and a "
                      "source draws its H.",
                      with_unit(curve->saturation_t, "T")));
    }
  }
  return circuit_of(wall_ladder(network, scene.stack, density), network, plan.band, std::move(annotation));
}

PartDeck saturating_deck(std::string_view title, const Scene& scene, const Grid& sweep, DeckPlan& plan) {
  require_valid(plan.options);
  require_saturable(scene);
  const Illumination& wave = scene.source.model().illumination;
  const NetworkModel exact = network_of(scene.stack, wave);
  constexpr double usual_range_db = 60;
  const double range_db = plan.options.range_db.value_or(usual_range_db);
  const std::vector<double> frequencies_hz = frequencies_within(exact, sweep.band(), range_db);
  const double top_hz = frequencies_hz.back();
  plan.band = {std::min(sweep.lowest(), top_hz), top_hz};
  const PassiveWall fitted =
      passive_fit(scene.stack, wave, Grid(plan.band.from_hz, top_hz, 41, Spacing::log), {.keeps_phase = true});
  const NetworkModel network = in_slices(network_of(fitted.stack, wave), plan.band, 32);
  // Each cell costs a simulator a formula, so the usual tolerance would make it too slow to be of use.
  plan.options.tolerance_db = std::max(plan.options.tolerance_db, 0.1);
  LadderDensity density{40, 1 / (2 * pi * top_hz)};
  const auto error_db = [&] {
    return weak_field_error_db(wall_ladder(network, scene.stack, density), exact, frequencies_hz);
  };
  double reached_db = error_db();
  for (double before_db = infinity;
       reached_db > plan.options.tolerance_db && reached_db < 0.8 * before_db && density.cells < 500;) {
    density.cells *= 1.5;
    before_db = std::exchange(reached_db, error_db());
  }
  warn_of_error(reached_db, plan.options, plan.warnings, ". A B-H curve has one permeability at every frequency");
  plan.validity = {
      fmt::format("It saturates, so drive it with the real field. In a weak one it holds from DC to {}, within {} dB.",
                  with_unit(top_hz, "Hz", 3), bound_text(reached_db))};
  if (top_hz < sweep.highest() * (1 - 1e-9)) {
    plan.notes.push_back(
        fmt::format("above {} the wall absorbs more than {} dB, and the saturating ladder only stays above that; "
                    "--range sets it, and --ac gives the linear wall for the whole band",
                    with_unit(top_hz, "Hz", 3), range_db));
  }
  AcAnalysis analysis{.sweep = Grid(plan.band.from_hz, top_hz, 101, Spacing::log), .band = plan.band};
  return {saturating_circuit(title, scene, network, density, plan), std::nullopt, ac_bench(), std::move(analysis)};
}

}  // namespace shieldline
