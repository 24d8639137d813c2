#include "spice/deck_plan.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/reference_response.hpp"
#include "solver/cascade/cascade.hpp"
#include "spice/cell_plan.hpp"
#include "spice/dialect.hpp"
#include "spice/macromodel_plan.hpp"

namespace shieldline {
namespace {

void warn_of_tiny_inductors(const Stack& stack, DeckPlan& plan) {
  for (const Section& section : network_of(plan).sections) {
    if (!is_lost_in_rounding(section, plan.band.from_hz)) continue;
    plan.warnings.add(fmt::format(
        "{} is under 1e-10 ohm at {}; where one sheet gives more than 250 dB, a simulator's rounding adds to the error",
        layer_label(stack, section.layer), with_unit(plan.band.from_hz, "Hz")));
  }
}

void require_one_voltage(const Scene& scene, const NetworkModel& exact, const NetlistOptions& options) {
  if (!has_fixed_ports(options) || !std::holds_alternative<Material>(scene.stack.backing) || is_rlc(load_ohm(exact)))
    return;
  throw InputError(
      "backing: the power that a lossy or dispersive half-space takes is no one voltage, and only an ngspice deck "
      "can work it out; use that dialect, or --subckt for the wall alone");
}

}  // namespace

const NetworkModel& network_of(const DeckPlan& plan) {
  return std::visit([](const auto& wall) -> const NetworkModel& { return wall.network; }, plan.wall);
}

bool is_lost_in_rounding(const Section& section, double frequency_hz) {
  const auto* line = std::get_if<Line>(&section.part);
  if (line == nullptr || !is_shunt(*line) || !is_rlc(line->shunt)) return false;
  // A trace of loss in series with it, as a screen has beside a lossy layer, changes nothing.
  const Complex siemens = segment_of(*line, s_at(frequency_hz)).shunt_siemens;
  return (line->shunt.over_s != 0 || -siemens.imag() > siemens.real()) && std::abs(siemens) >= 1e10;
}

bool wants_macromodel(const NetlistOptions& options) {
  return options.form == Form::automatic && syntax_of(options.dialect).voltage_gain != lacking;
}

bool has_fixed_ports(const NetlistOptions& options) {
  return !options.subcircuit && !syntax_of(options.dialect).runs_scripts;
}

void require_few_circuit_points(const Grid& sweep) {
  if (sweep.size() > max_circuit_points) {
    throw InputError(fmt::format("points: a circuit is solved at {} frequencies at most, not {}; use fewer",
                                 max_circuit_points, sweep.size()));
  }
}

void require_valid(const NetlistOptions& options) {
  require_in("tolerance", options.tolerance_db, tolerance_range);
  require_subcircuit_name(options.name);
  const DialectSyntax& syntax = syntax_of(options.dialect);
  if (options.form == Form::line && syntax.line == lacking) {
    throw InputError(
        fmt::format("form: the dialect {} has no lossy line that works in an AC analysis; use --form auto, or the "
                    "dialect ngspice, ltspice or pspice",
                    syntax.name));
  }
  if (!options.range_db) return;
  require_in("range", *options.range_db, depth_range);
  if (options.form != Form::automatic)
    throw InputError("range: only the default form can trade depth for size; use --form auto, or leave the range out");
  if (!wants_macromodel(options)) {
    throw InputError(
        fmt::format("range: it takes controlled sources, which the dialect {} lacks; use ngspice, ltspice, pspice or "
                    "xyce, or leave the range out",
                    syntax.name));
  }
}

std::vector<std::size_t> rows_in_range(const NetworkModel& network, const Grid& sweep, Warnings& warnings) {
  const std::vector<double> frequencies_hz = sweep.all();
  const std::vector<double> se_db = cascade(network, frequencies_hz, Wanted::levels).se_db;
  std::vector<std::size_t> rows;
  double first_beyond_hz = infinity;
  for (std::size_t row = 0; row < se_db.size(); ++row) {
    if (network.load.kind == Load::Kind::short_circuit || se_db[row] <= circuit_range_db) {
      rows.push_back(row);
    } else {
      first_beyond_hz = std::min(first_beyond_hz, frequencies_hz[row]);
    }
  }
  if (rows.size() < se_db.size()) {
    warnings.add(fmt::format(
        "the SE is above {} dB at {} of the frequencies, from {} on; that is beyond SPICE's range and that of any "
        "circuit solver, so those give no value there",
        circuit_range_db, se_db.size() - rows.size(), with_unit(first_beyond_hz, "Hz")));
  }
  return rows;
}

void warn_of_error(double error_db, const NetlistOptions& options, Warnings& warnings, std::string_view remedy) {
  if (error_db <= options.tolerance_db) return;
  if (remedy.empty() && options.form == Form::ladder) remedy = ", or use --form auto";
  warnings.add(fmt::format(
      "the circuit errs by up to {:.3g} dB, which is more than the tolerance of {:.3g} dB; narrow the band{}", error_db,
      options.tolerance_db, remedy));
}

std::string unfit_complaint(const Stack& stack, const PassiveWall& fitted, const Grid& sweep,
                            const NetlistOptions& options) {
  // In a narrow band a positive eps can give the same level, but not the same phase.
  constexpr double most_phase_error_deg = 1;
  if (fitted.error_db <= options.tolerance_db && fitted.phase_error_deg <= most_phase_error_deg) return {};
  const std::string why = acausal_complaint({stack.layers}, sweep.highest(), "a circuit of fixed elements");
  return why.empty() ? why : why + ". Or use the default ngspice deck, whose values are set at each frequency";
}

std::string_view remedy_for(const PassiveWall& wall, const NetlistOptions& options) {
  if (wall.error_db <= 0.7 * options.tolerance_db) return "";
  return wants_macromodel(options)
             ? ". For .ac alone, --form pade may come closer, and the whole ngspice deck needs no fit"
             : ", or use the default ngspice deck, which needs no fit";
}

void warn_of_pade_cells(std::string_view reason, std::string_view remedy, DeckPlan& plan) {
  const std::string text = fmt::format(
      "{}, so the wall is in Pade cells, which hold only in .ac and in the band; for a transient, {}", reason, remedy);
  plan.options.subcircuit ? plan.warnings.add(text) : plan.notes.push_back(text);
}

DeckPlan plan_deck(const Scene& scene, const Grid& sweep, const NetlistOptions& options) {
  require_valid(options);
  const NetworkModel exact = network_of(scene.stack, scene.source.model().illumination);
  require_one_voltage(scene, exact, options);
  DeckPlan plan{.options = options};
  const Grid listed = sweep.size() <= max_circuit_points
                          ? sweep
                          : Grid(sweep.lowest(), sweep.highest(), max_circuit_points, Spacing::log);
  Warnings of_rows;
  plan.rows = rows_in_range(exact, listed, options.range_db ? of_rows : plan.warnings);
  for (const std::size_t row : plan.rows) plan.frequencies_hz.push_back(listed[row]);

  if (!wants_macromodel(options) || !try_macromodel(scene, sweep, plan))
    plan = plan_cells(scene, sweep, std::move(plan));
  warn_of_tiny_inductors(scene.stack, plan);
  return plan;
}

}  // namespace shieldline
