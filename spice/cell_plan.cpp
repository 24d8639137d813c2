#include "spice/cell_plan.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/comments.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "netlist/synthesis/passive_fit.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"
#include "solver/lumped_engine.hpp"
#include "solver/nodal.hpp"
#include "spice/dialect.hpp"
#include "spice/magnetic_lines.hpp"

namespace shieldline {
namespace {

struct CellPlan : DeckPlan {
  RealizedNetwork realized;
  /// Whether the deck may set values anew at each frequency, which takes a whole deck and a script.
  bool tunable = false;
  ErrorBound bound;
};

std::string non_rlc_part(const Line& line) { return non_rlc_part(line.series + line.shunt); }

/// Whether ngspice can be trusted with the line's Pade cells. Those of a line with a negative L or C, in which the
/// wave dies away without loss, resonate within themselves, and its pivoting then loses the output in noise.
bool suits_cells(const Line& line) {
  return non_rlc_part(line).empty() && line.series.times_s >= 0 && line.shunt.times_s >= 0;
}

bool is_fixed_line(const Line& line) {
  return is_first_order(line.series) && is_first_order(line.shunt) && line.series.constant == 0 &&
         line.series.times_s > 0 && line.shunt.times_s > 0;
}

/// LTRA takes a positive L and C, and loss in one arm: in the series arm as it is, in the shunt arm as its dual.
bool is_tunable_line(const Line& line, std::span<const double> frequencies_hz) {
  bool series_loss = false;
  bool shunt_loss = false;
  for (const double frequency_hz : frequencies_hz) {
    const auto [z, y] = segment_of(line, s_at(frequency_hz));
    if (z.imag() <= 0 || y.imag() <= 0 || z.real() < 0 || y.real() < 0) return false;
    series_loss = series_loss || z.real() != 0;
    shunt_loss = shunt_loss || y.real() != 0;
  }
  return !series_loss || !shunt_loss;
}

/// Whether ngspice takes about a second at most for a run at each frequency, each of which orders its matrix anew.
bool runs_quickly(const CellPlan& plan, std::size_t elements) {
  const auto count = static_cast<double>(elements);
  return static_cast<double>(std::clamp<std::size_t>(plan.rows.size(), 40, 400)) * count * (count + 1000) < 6e8;
}

/// In the form `line`, the wall whose magnetic metals SPICE's line can hold. Nothing, if it has none, or if the deck
/// can set a Pi at each frequency and would otherwise miss its tolerance.
std::optional<Stack> as_lines(const Scene& scene, const Grid& sweep, const CellPlan& plan) {
  if (plan.options.form != Form::line || std::ranges::none_of(scene.stack.layers, has_falling_permeability))
    return std::nullopt;
  if (!plan.tunable) return with_constant_permeability(scene.stack, sweep.band());
  const auto network = [&](const Stack& stack) {
    return in_slices(network_of(stack, scene.source.model().illumination), sweep.band(), 32);
  };
  Stack lossless = with_real_permeability(scene.stack);
  const double error_db = ReferenceResponse(network(scene.stack), sweep).level_error_db(network(lossless));
  return error_db <= 0.3 * plan.options.tolerance_db ? std::optional(std::move(lossless)) : std::nullopt;
}

/// The wall as the deck will hold it: as it is if values can be set at each frequency, or else as R, L and C.
PassiveWall wall_to_write(const Scene& scene, const Grid& sweep, const NetlistOptions& options, bool tunable) {
  const Illumination& wave = scene.source.model().illumination;
  if (tunable) return {scene.stack, wave};
  return passive_fit(scene.stack, wave, sweep,
                     {.tolerance_db = options.tolerance_db, .of_source = has_fixed_ports(options)});
}

/// Gives the sections of one layer lines, where the simulator has one that fits. Returns whether all is then well.
bool try_lines(CellPlan& plan, std::size_t first, std::size_t end) {
  std::size_t elements = 0;
  std::size_t tuned = 0;
  bool fits = true;
  for (std::size_t i = first; i < end; ++i) {
    const Line& line = line_at(plan.realized.network, i);
    if (is_shunt(line)) continue;
    if (is_fixed_line(line) || (plan.tunable && is_tunable_line(line, plan.frequencies_hz))) {
      plan.realized.realizations[i] = Realization::line;
      plan.realized.discretizations[i] = distributed;
      tuned += is_fixed_line(line) ? 0 : 1;
    }
    fits = fits && (plan.realized.realizations[i] == Realization::line ||
                    (plan.options.form != Form::line && suits_cells(line)));
    elements += element_count(plan.realized, i);
  }
  if (plan.options.form == Form::line) return fits;
  // Setting a value takes ngspice the longer, the more values there are.
  const bool few_altered = tuned <= 1 || tuned * plan.rows.size() <= 4000;
  return !plan.tunable || (fits && few_altered && runs_quickly(plan, 2 * elements));
}

/// Lines where they fit. Elsewhere cells, unless they are too many or cannot hold the values.
void prefer_lines(const Stack& stack, CellPlan& plan) {
  const std::vector<Section>& sections = plan.realized.network.sections;
  for (std::size_t first = 0, end = 0; first < sections.size(); first = end) {
    while (end < sections.size() && sections[end].layer == sections[first].layer) ++end;
    if (try_lines(plan, first, end)) continue;
    const std::string label = layer_label(stack, sections[first].layer);
    const bool may_be_a_pi = plan.tunable && has_falling_permeability(stack.layers[sections[first].layer]);
    if (plan.options.form == Form::line && !may_be_a_pi) {
      throw InputError(
          fmt::format("form: {} is not a line that SPICE has: one has a positive L and C{}, and loss in one arm only; "
                      "use --form auto",
                      label, plan.tunable ? "" : " that do not change with frequency"));
    }
    for (std::size_t i = first; i < end; ++i)
      std::tie(plan.realized.realizations[i], plan.realized.discretizations[i]) =
          std::pair(Realization::exact_pi, distributed);
    plan.notes.push_back(label +
                         " fits neither a few of SPICE's lines nor a few cells, so it is one Pi set from the closed "
                         "form at each frequency; that checks less than they would");
  }
}

bool wants_lines(const CellPlan& plan) {
  if (plan.options.form != Form::automatic) return plan.options.form == Form::line;
  if (!plan.tunable) return false;
  // A network of R, L and C is left to ngspice whole, which checks more than values that were worked out here.
  bool all_fixed_lines = true;
  bool all_rlc = is_rlc(plan.realized.network.source_ohm) &&
                 (plan.realized.network.load.kind != Load::Kind::half_space || is_rlc(load_ohm(plan.realized.network)));
  for (std::size_t i = 0; i < plan.realized.realizations.size(); ++i) {
    all_fixed_lines = all_fixed_lines &&
                      (is_shunt(line_at(plan.realized.network, i)) || is_fixed_line(line_at(plan.realized.network, i)));
    all_rlc = all_rlc && suits_cells(line_at(plan.realized.network, i));
  }
  return all_fixed_lines || !all_rlc || !runs_quickly(plan, element_count(plan.realized));
}

/// Solves the very elements that will be written, helper resistors and all, at a few of the reference's frequencies.
double solved_error_db(const CellPlan& plan, const NetworkModel& exact, const ReferenceResponse& reference) {
  const bool all_cells = std::ranges::all_of(plan.realized.realizations,
                                             [](Realization realization) { return realization == Realization::cells; });
  if (!all_cells || plan.bound.points == 0 || element_count(plan.realized) > max_circuit_elements / 5) return 0;
  constexpr std::size_t steps = 4;
  std::vector<double> frequencies_hz;
  for (std::size_t i = 0; i <= steps; ++i)
    frequencies_hz.push_back(reference.frequencies_hz()[i * (plan.bound.points - 1) / steps]);
  const std::vector<Scattering> solved = nodal_scattering(plan.realized, frequencies_hz, {.threads = 1});
  const Response response = cascade(exact, frequencies_hz);
  double worst_db = 0;
  for (std::size_t i = 0; i <= steps; ++i) {
    worst_db = std::max(worst_db, level_distance_db(scattering_at(response, i), solved[i]));
  }
  return worst_db;
}

}  // namespace

DeckPlan plan_cells(const Scene& scene, const Grid& sweep, DeckPlan given) {
  CellPlan plan{std::move(given)};
  const NetlistOptions& options = plan.options;
  const DialectSyntax& syntax = syntax_of(options.dialect);
  plan.tunable =
      syntax.runs_scripts && !options.subcircuit && (options.form == Form::automatic || options.form == Form::line);
  const NetworkModel exact = network_of(scene.stack, scene.source.model().illumination);
  const std::optional<Stack> lines = as_lines(scene, sweep, plan);
  const PassiveWall wall = wall_to_write({lines.value_or(scene.stack), scene.source}, sweep, options, plan.tunable);
  if (const std::string why = unfit_complaint(scene.stack, wall, sweep, options); !why.empty()) throw InputError(why);
  const auto in_cells_of = [&](CellShape shape) { return lump(wall, sweep, options.tolerance_db, shape); };
  const bool tries_ladder = options.form == Form::automatic && syntax.voltage_gain == lacking;
  LumpedNetwork lumped = in_cells_of(options.form == Form::ladder || tries_ladder ? CellShape::plain : CellShape::pade);
  if (const std::size_t elements = element_count(in_cells(lumped.network, lumped.discretizations, {}));
      tries_ladder && elements > usable_ladder_elements) {
    LumpedNetwork fewer = in_cells_of(CellShape::pade);
    if (has_pade_cells(in_cells({}, fewer.discretizations, {}))) {
      lumped = std::move(fewer);
      warn_of_pade_cells(fmt::format("a ladder would have {} elements", elements),
                         "narrow the band, or use another dialect", plan);
    }
  }
  if (!wall.replaced.empty() || lines)
    lumped.reference = ReferenceResponse(in_slices(exact, sweep.band(), lumped.slices), sweep);
  const std::vector<double>& probes_hz = lumped.reference.frequencies_hz();
  plan.realized = in_cells(lumped.network, lumped.discretizations,
                           probes_hz.empty() ? sweep.band() : Band{probes_hz.front(), probes_hz.back()});
  plan.realized.least_ohm = syntax.least_ohm;
  plan.bound.points = probes_hz.size();

  if (!wall.replaced.empty()) plan.notes.push_back(fit_note(wall));
  if (wants_lines(plan)) prefer_lines(scene.stack, plan);

  plan.bound.error_db = std::max(
      lumped.reference.level_error_db(plan.realized.network, plan.realized.discretizations) + lumped.slicing_error_db,
      solved_error_db(plan, exact, lumped.reference));
  warn_of_error(plan.bound.error_db, options, plan.warnings,
                lines
                    ? ", or use --form auto. A line has one permeability, by which it shields no better than the metal "
                      "does, up to 200 dB"
                    : remedy_for(wall, options));
  plan.validity = validity_comments(plan.realized, plan.bound, options.tolerance_db);
  plan.band = plan.realized.band;
  plan.wall = std::move(plan.realized);
  return {std::move(plan)};
}

}  // namespace shieldline
