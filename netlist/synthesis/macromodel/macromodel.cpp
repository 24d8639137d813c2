#include "netlist/synthesis/macromodel/macromodel.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/each_of.hpp"
#include "netlist/synthesis/comments.hpp"
#include "netlist/synthesis/discretization.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "netlist/synthesis/macromodel/delay.hpp"
#include "netlist/synthesis/macromodel/figures.hpp"
#include "netlist/synthesis/slices.hpp"

namespace shieldline {
namespace {

double nepers_at(const Line& line, double frequency_hz) {
  return theta_of(segment_of(line, s_at(frequency_hz))).real();
}

double depth_nepers(const Line& line, const MacromodelAim& aim) {
  if (aim.range_db) return *aim.range_db / db_per_neper;
  double deepest = least_depth_db / db_per_neper;
  for (const double hz : log_spaced(aim.sweep.lowest(), aim.sweep.highest(), 100))
    deepest = std::max(deepest, 1.001 * nepers_at(line, hz));
  return std::min(deepest, 1.02 * circuit_range_db / db_per_neper);
}

/// At one frequency, the shunt admittance of all the sections before each, and of all behind it.
struct ShuntSums {
  double hz;
  std::vector<double> before_siemens;
  std::vector<double> behind_siemens;
};

ShuntSums shunt_sums(const NetworkModel& network, double hz) {
  const std::vector<double> siemens = each_of(network.sections, [&](const Section& section) {
    return std::abs(segment_of(std::get<Line>(section.part), s_at(hz)).shunt_siemens);
  });
  ShuntSums sums{hz, siemens, siemens};
  std::exclusive_scan(siemens.begin(), siemens.end(), sums.before_siemens.begin(), 0.0);
  std::exclusive_scan(siemens.rbegin(), siemens.rend(), sums.behind_siemens.rbegin(), 0.0);
  return sums;
}

/// What the wall as a whole means to one of its layers.
struct WallScales {
  /// Beyond this one layer absorbs all that could be seen, so no other need be right.
  double opaque_hz = infinity;
  /// The time that a field takes to diffuse through its slowest layer.
  double diffusion_s = 0;
  std::vector<ShuntSums> shunts;
};

WallScales scales_of(const Macromodel& wall, const MacromodelAim& aim) {
  const double depth = std::max(least_depth_db, aim.range_db.value_or(0)) / db_per_neper;
  WallScales scales;
  for (const Section& section : wall.network.sections) {
    const Line& line = std::get<Line>(section.part);
    double opaque_hz = infinity;
    for (const double hz : log_spaced(wall.span.from_hz, wall.span.to_hz, 6))
      opaque_hz = nepers_at(line, hz) > depth ? std::min(opaque_hz, hz) : infinity;
    scales.opaque_hz = std::min(scales.opaque_hz, opaque_hz);
    // A metal has lost its permeability at the frequencies that `times_s` is for.
    const double henry_per_m = line.shunt.constant > 0 ? (evaluate(line.series, s_at(1)) / s_at(1)).real() : 0;
    scales.diffusion_s = std::max(scales.diffusion_s, henry_per_m * line.shunt.constant * square(line.length_m) / 2);
  }
  for (const double hz : {wall.span.from_hz, wall.band.from_hz, wall.band.to_hz})
    scales.shunts.push_back(shunt_sums(wall.network, hz));
  return scales;
}

/// The least and the most impedance that a section may find beside it: a port's, or a conducting neighbour's.
std::pair<double, double> surroundings_ohm(const Macromodel& wall, std::size_t section, const WallScales& scales) {
  const NetworkModel& network = wall.network;
  double least = least_port_ohm;
  double most = most_port_ohm;
  for (const auto& [hz, before_siemens, behind_siemens] : scales.shunts) {
    const Complex s = s_at(hz);
    const double own_ohm = std::abs(evaluate(network.source_ohm, s_at(std::max(hz, wall.band.from_hz))));
    most = std::max(most, own_ohm);
    const double port_siemens = 1 / std::min(own_ohm, least_port_ohm);
    std::array siemens{port_siemens + before_siemens[section], port_siemens + behind_siemens[section]};
    if (network.load.kind == Load::Kind::short_circuit) siemens[1] = infinity;
    const double own_series_ohm = std::abs(segment_of(line_at(network, section), s).series_ohm);
    least = std::min(least, (1 / siemens[0] + 1 / siemens[1] + own_series_ohm) / 2);
  }
  return {least, most};
}

/// A few plain cells, if they are as good over the whole span. They are simpler, and passive by their nature.
std::optional<Discretization> few_cells(const Line& line, const LayerAim& aim) {
  constexpr std::size_t most_elements = 40;
  // Its cells would hold farads beside picohenries, on which a transient stalls.
  if (is_dispersive_metal(line)) return std::nullopt;
  const auto needed = [&](double hz, double error_nepers) {
    const double theta = std::abs(theta_of(segment_of(line, s_at(hz))));
    // Between ports that reflect, an error grows without bound as the layer nears half a wave.
    return theta > 1.5 ? infinity : std::ceil(theta / std::sqrt(6 * error_nepers));
  };
  double count = 1;
  for (const double hz : log_spaced(aim.span.from_hz, aim.span.to_hz, 10))
    count = std::max(count, needed(hz, error_nepers_at(aim, hz)));
  if (count * static_cast<double>(cell_of(line, {}).branches.size()) > most_elements) return std::nullopt;
  return Discretization{0, static_cast<std::size_t>(count)};
}

/// A delay line is exact, but holds a transient's step to its own delay. So a delay is lumped where that is cheap,
/// where the line would be too slow, or where the simulator has none.
void choose_delay(WaveModel& waves, const Macromodel& wall, const MacromodelAim& aim, const WallScales& scales) {
  constexpr std::size_t cheap_elements = 300;
  constexpr double most_steps = 2e4;
  constexpr std::size_t most_stages = 150;
  if (aim.has_delay_lines && waves.delay_s >= aim.step_s) return;
  const auto reach_hz = [&](std::size_t stages) { return lumped_reach_hz(waves.delay_s, stages, waves.delay_error); };
  const auto lumped_to = [&](double top_hz) {
    WaveModel lumped = waves;
    lumped.lumped_delay = lumped_delay(waves.delay_s, top_hz * (1 - 1e-9), waves.delay_error);
    return lumped;
  };
  const double whole_hz = std::min(waves.opaque_hz, wall.span.to_hz);
  double cheap_hz = 0;
  for (std::size_t stages = 1; cheap_hz < whole_hz; ++stages) {
    const double top_hz = std::min(whole_hz, reach_hz(stages));
    if (circuit_of(lumped_to(top_hz), "trial", {}).element_count() > cheap_elements) break;
    cheap_hz = top_hz;
  }
  const double band_hz = std::min(whole_hz, wall.band.to_hz);
  const double needed_hz = std::max(band_hz, std::min(whole_hz, scales.opaque_hz));
  // Made for one pulse, it need hold for no faster one. Otherwise a transient must last for the wall to respond.
  const double top_hz = aim.duration_s > 0 || !aim.has_delay_lines ? band_hz : needed_hz;
  const double duration_s = aim.duration_s > 0 || aim.range_db ? aim.duration_s : scales.diffusion_s;
  const bool too_slow = duration_s > most_steps * waves.delay_s && top_hz <= reach_hz(most_stages / 5);
  if (needed_hz <= cheap_hz || too_slow || !aim.has_delay_lines)
    waves = lumped_to(std::min(std::max(top_hz, cheap_hz), reach_hz(most_stages)));
}

/// The sections of one layer, between the wall's ports.
NetworkModel layer_network(const NetworkModel& network, std::size_t first, std::size_t count) {
  const auto begin = network.sections.begin() + static_cast<std::ptrdiff_t>(first);
  return {network.source_ohm,
          {begin, begin + static_cast<std::ptrdiff_t>(count)},
          first + count == network.sections.size() ? network.load : Load()};
}

/// Appends the models of the layer that starts at section `first`.
void model_layer(Macromodel& wall, std::size_t first, const MacromodelAim& aim, double error_db,
                 const WallScales& scales) {
  const Line& line = line_at(wall.network, first);
  const std::size_t count = slices_of(wall.network, first).second;
  const auto add = [&](SectionModel model, double depth = infinity) {
    wall.models.push_back(std::move(model));
    wall.depths_nepers.push_back(depth);
  };
  if (is_shunt(line)) return add(Discretization());
  const double error_nepers = error_db / db_per_neper;
  const std::pair<double, double> beside_ohm = surroundings_ohm(wall, first, scales);
  // In a cell, a resistor that is too small to matter would cost a simulator its digits.
  const auto tidy_cells = [&, trace_ohm = 0.03 * error_nepers * beside_ohm.first / static_cast<double>(count)] {
    for (std::size_t i = first; i < first + count; ++i)
      drop_traces_of_loss(std::get<Line>(wall.network.sections[i].part), trace_ohm);
  };
  if (count == 1) {
    LayerAim own{aim.range_db && !aim.is_stand_in ? wall.span : wall.band,
                 wall.span,
                 error_nepers,
                 std::max(error_nepers, aim.is_stand_in ? 0.01 : 1e-3),
                 depth_nepers(line, aim),
                 beside_ohm.first,
                 beside_ohm.second};
    if (is_metal(line, own)) return add(metal_model(line, own), own.depth_nepers);
    if (const std::optional<Discretization> cells = few_cells(line, own)) {
      tidy_cells();
      return add(*cells);
    }
    if (carries_waves(line)) {
      // A layer that conducts as well as this may stand where a metal would.
      const double sheet_ohm = 1 / (line.shunt.constant * line.length_m);
      own.least_ohm = std::min(own.least_ohm, line.shunt.constant < 1e4 ? sheet_ohm : least_metal_port_ohm);
      WaveModel waves = wave_model(line, own);
      choose_delay(waves, wall, aim, scales);
      add(std::move(waves), own.depth_nepers);
      // A resonance can be too sharp for the fits. Cells are then many, but cannot be active.
      if (excess_gain_of(wall, first) <= most_excess_gain) return;
      wall.models.pop_back();
      wall.depths_nepers.pop_back();
    }
  }
  tidy_cells();
  const NetworkModel layer = layer_network(wall.network, first, count);
  for (const Discretization& cells :
       choose_discretizations(layer, ReferenceResponse(layer, aim.sweep), error_db, CellShape::plain))
    add(cells);
}

Circuit layer_circuit(const Macromodel& wall, std::size_t first, const std::string& name,
                      std::vector<std::string> description) {
  if (const auto* metal = std::get_if<MetalModel>(&wall.models[first]))
    return circuit_of(*metal, name, std::move(description));
  if (const auto* waves = std::get_if<WaveModel>(&wall.models[first]))
    return circuit_of(*waves, name, std::move(description));
  const std::size_t count = slices_of(wall.network, first).second;
  std::vector<Discretization> cells;
  for (std::size_t i = first; i < first + count; ++i) cells.push_back(std::get<Discretization>(wall.models[i]));
  const RealizedNetwork realized = in_cells(layer_network(wall.network, first, count), std::move(cells), wall.span);
  description.push_back(method_comment(realized, 0));
  return circuit_of(realized, {name, std::move(description)});
}

}  // namespace

Band span_of(const Band& band, const Incidence& incidence, double limit_hz) {
  return {incidence.transverse2_per_m2 != 0 ? band.from_hz : std::min(band.from_hz, widest_band.from_hz),
          std::max(band.to_hz, std::min(widest_band.to_hz, limit_hz))};
}

bool is_passive(const NetworkModel& network) {
  const NetworkModel sliced = in_slices(network, {1, 1}, 32);
  return std::ranges::all_of(sliced.sections, [](const Section& section) {
    const Line& line = std::get<Line>(section.part);
    return line.series.times_s >= 0 && line.shunt.times_s >= 0;
  });
}

Macromodel macromodel_of(const NetworkModel& network, const Band& span, const MacromodelAim& aim) {
  SlicedNetwork sliced = slice_tapers(network, aim.sweep, 0.4 * aim.tolerance_db);
  const Macromodel bare{.network = without_shunt_inductors(std::move(sliced.network), aim.sweep.lowest()),
                        .band = aim.sweep.band(),
                        .span = span,
                        .slicing_error_db = sliced.error_db,
                        .slices = sliced.count};
  const WallScales scales = scales_of(bare, aim);
  // What is left over covers the frequencies between those that are measured, and the simulator's own rounding.
  const double budget_db = std::max(0.7 * aim.tolerance_db - bare.slicing_error_db, 0.3 * aim.tolerance_db);
  const auto lines = std::ranges::count_if(network.sections, [](const Section& section) {
    return !std::holds_alternative<Line>(section.part) || !is_shunt(std::get<Line>(section.part));
  });
  double error_db = std::min(budget_db, 0.5) / 2 / std::sqrt(std::max(1.0, static_cast<double>(lines)));

  // Echoes between layers can magnify an error many times, so the first aim only starts the search.
  Macromodel best;
  double best_db = infinity;
  for (int attempt = 0; attempt < 4; ++attempt) {
    Macromodel wall = bare;
    while (wall.models.size() < wall.network.sections.size())
      model_layer(wall, wall.models.size(), aim, error_db, scales);
    const BandErrors errors = band_errors(wall, bare.network, aim.sweep);
    // Cells are cut for the wall's own ports. For any others they would be too many.
    const bool has_ladder = bare.slices > 0 || span.from_hz > widest_band.from_hz;
    const double reached_db =
        has_ladder || aim.is_stand_in ? errors.bound.error_db : std::max(errors.bound.error_db, errors.any_ports_db);
    if (attempt > 0 && !(reached_db < 0.7 * best_db)) break;
    best = std::move(wall);
    best_db = reached_db;
    if (best_db <= budget_db) break;
    error_db *= std::clamp(0.6 * budget_db / best_db, 0.03, 0.5);
  }
  return best;
}

LineSegment segment_of(const Macromodel& wall, std::size_t section, Complex s) {
  if (const auto* metal = std::get_if<MetalModel>(&wall.models[section])) return segment_of(*metal, s);
  if (const auto* waves = std::get_if<WaveModel>(&wall.models[section])) return segment_of(*waves, s);
  return discretized(segment_of(line_at(wall.network, section), s), std::get<Discretization>(wall.models[section]));
}

Circuit circuit_of(const Macromodel& wall, Annotation annotation) {
  const std::vector<Section>& sections = wall.network.sections;
  annotation.sections.resize(sections.size());
  CircuitBuilder circuit(annotation.name, {"front", "back", "ref"});
  std::string front = "front";
  for (std::size_t first = 0; first < sections.size();) {
    const std::string number = std::to_string(sections[first].layer + 1);
    const std::vector<std::string>& comments = annotation.sections[first];
    const Circuit layer = layer_circuit(wall, first, fmt::format("{}_layer{}", annotation.name, number), comments);
    for (const auto& [name, value] : layer.model().parameters) circuit.declare({name + number, value});
    first += slices_of(wall.network, first).second;
    const std::string back = first == sections.size() ? "back" : "n" + number;
    if (!comments.empty()) circuit.comment(comments.front());
    circuit.add(number, inheriting(layer, number), {std::exchange(front, back), back, "ref"});
  }
  if (sections.empty()) circuit.add("join", Wire(), {"front", "back"});
  return std::move(circuit).finish(std::move(annotation.description),
                                   Rating{wall.band, {wall.network.source_ohm, {}, wall.network.load}});
}

}  // namespace shieldline
