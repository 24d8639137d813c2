#include "studies/cables/cable_pulse.hpp"

#include <fmt/format.h>

#include "models/materials/saturation.hpp"
#include "models/scene.hpp"
#include "spice/cable_deck.hpp"
#include "studies/fields/waveform_tables.hpp"
#include "studies/sections.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

/// The combinations of a case, each made ready, and all with the longest of their durations.
std::vector<PulsedCable> pulsed_cables(const Combinations& combinations, bool is_summary, const Control& control,
                                       Warnings& warnings) {
  require_pulses(combinations, is_summary);
  const CaseModel& question = combinations.question();
  warnings.add(question.warnings);
  std::vector<PulsedCable> cables;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    const std::vector<double> values = combinations.values(i);
    cables.push_back(pulsed_cable(question.cable(values), question.pulse(values), control, warnings));
  }
  const double longest_s = std::ranges::max(cables, {}, &PulsedCable::duration_s).duration_s;
  for (PulsedCable& pulsed : cables) pulsed.duration_s = longest_s;
  return cables;
}

double larger_peak(const AtEnds<Waveform>& ends) { return std::max(peak_size(ends[0]), peak_size(ends[1])); }

double difference_share(const AtEnds<Waveform>& exact, const AtEnds<Waveform>& other) {
  const double peak_v = larger_peak(exact);
  return peak_v > 0 ? std::max(largest_difference(exact[0], other[0]), largest_difference(exact[1], other[1])) / peak_v
                    : 0;
}

struct SimulatedEnds {
  AtEnds<Waveform> ends;
  /// The exact response to the source that the simulator was given.
  AtEnds<Waveform> expected;
  Waveform source;
};

/// Runs what `netlist` exports, unless `options` bring a deck or its results.
SimulatedEnds simulated_ends(const PulsedCable& pulsed, const AtEnds<Waveform>& exact, const CheckOptions& options,
                             const Control& control, Remarks& remarks) {
  const bool is_given = has_given_results(options);
  Warnings warnings;
  const PulsedCableDeck made =
      cable_deck("", pulsed, exact, is_given ? circuit_share : std::max(options.pulse_tolerance / 2, 1e-3),
                 {.form = options.circuit.form, .range_db = options.circuit.range_db}, warnings);
  merge(remarks, warnings);
  const Probes probes(end_names.begin(), end_names.end());
  const RawVoltages run = is_given ? given_probes(options, RawAnalysis::transient, probes, control, remarks)
                                   : run_probes(text_of(made.deck, Dialect::ngspice, false), RawAnalysis::transient,
                                                probes, options.circuit.time_limit_s, control);
  require_whole_duration(run.scale, pulsed.pulse, pulsed.duration_s, options);
  const auto simulated = [&](std::size_t end) {
    return until(waveform_of(run.scale, run.voltages[end]), pulsed.duration_s);
  };
  const auto as_given = [&](const Waveform& own) {
    return until(made.rounding_s > 0 ? rounded(thinned(own, 1e-5), made.rounding_s) : own, pulsed.duration_s);
  };
  return {{simulated(0), simulated(1)}, {as_given(exact[0]), as_given(exact[1])}, as_given(pulsed.pulse.incident)};
}

/// The whole current is taken to flow in each magnetic tube, which is the most that it can carry.
void remark_on_tubes(const PulsedCable& pulsed, const Control& control, Warnings& warnings) {
  std::optional<double> current_a;
  for (const Conductor& conductor : pulsed.cable.shield.conductors) {
    const auto* tube = std::get_if<Tube>(&conductor.wall);
    if (tube == nullptr || !tube->material.model().saturation_t) continue;
    if (!current_a) current_a = peak_current_a(pulsed, control);
    const double flux_t =
        mu0_h_per_m * static_mu_r(tube->material) * *current_a / (2 * pi * (tube->inner_m + tube->thickness_m));
    if (flux_t <= *tube->material.model().saturation_t / 2) continue;
    warnings.add(fmt::format(
        "{}; a cable's lines are linear, so far more may come through. To see how much, run the flat wall with "
        "saturation = true and an amplitude of {}",
        overdrive_text(layer_label(pulsed.cable.layers, conductor.layer), flux_t, *tube->material.model().saturation_t),
        with_unit(eta0_ohm / 2 * flux_t / (mu0_h_per_m * static_mu_r(tube->material)), "V/m", 3)));
  }
}

Figures end_figures(const AtEnds<Waveform>& ends) {
  Figures row;
  for (const std::size_t end : {0, 1}) {
    const PulseFigures figures = figures_of(ends.at(end));
    const std::string name(end_names.at(end));
    row.insert(row.end(), {{name + "_peak_v", figures.peak},
                           {name + "_peak_at_s", figures.peak_at_s},
                           {name + "_rise_s", figures.rise_s},
                           {name + "_width_s", figures.width_s}});
  }
  return row;
}

}  // namespace

Table cable_pulse(const Case& question, const PulseOptions& options, const Control& control) {
  if (options.depth_m) throw InputError("depth: a cable gives the voltages at its ends; leave it out");
  const Combinations combinations(cable_case(question, {"requirement"}));
  Warnings warnings;
  const std::vector<PulsedCable> cables = pulsed_cables(combinations, options.summary, control, warnings);
  Remarks remarks;
  std::vector<Curves> all;
  std::vector<Figures> figures;
  for (const PulsedCable& pulsed : cables) {
    AtEnds<Waveform> ends = end_waveforms(pulsed, control, warnings);
    Waveform source = until(pulsed.pulse.incident, pulsed.duration_s);
    if (options.engine == Engine::ngspice) {
      const SimulatedEnds run =
          simulated_ends(pulsed, ends, {.circuit = {.time_limit_s = options.time_limit_s}}, control, remarks);
      const double peak_off = std::abs(larger_peak(run.ends) / larger_peak(ends) - 1);
      judge_simulation(larger_peak(ends), larger_peak(run.ends),
                       std::fmax(difference_share(run.expected, run.ends), peak_off), warnings);
      std::tie(ends, source) = std::tie(run.ends, run.source);
    }
    const std::string swept = combinations.describe(figures.size());
    const std::string lead = swept.empty() ? "" : swept + ": ";
    merge(remarks, {.findings = {figures_text("source", source, "V"), lead + figures_text("near end", ends[0], "V"),
                                 lead + figures_text("far end", ends[1], "V")}});
    remark_on_settling(pulsed.pulse, ends.at(peak_size(ends[1]) > peak_size(ends[0]) ? 1 : 0),
                       2 * delay_s(pulsed.cable), lead, warnings);
    remark_on_tubes(pulsed, control, warnings);
    figures.push_back(end_figures(ends));
    if (!options.summary) all.push_back({source, ends[0], ends[1]});
  }
  merge(remarks, warnings);
  if (options.summary) {
    TableModel table = figures_table(combinations, figures, remarks, control);
    table.chart = {{{"Peak", {{"near_peak_v", "near end"}, {"far_peak_v", "far end", Stroke::dashed}}}}};
    return Table(std::move(table));
  }
  TableModel table = waveform_table(combinations, {"source_v", "near_v", "far_v"}, std::move(all), cables[0].pulse,
                                    cables[0].duration_s, control);
  table.remarks = remarks;
  table.chart = {{{"Source", {{"source_v", "", Stroke::limit}}},
                  {"Across the inner loads", {{"near_v", "near end"}, {"far_v", "far end", Stroke::dashed}}}}};
  table.axes.back().log = is_spike(cables[0].pulse, cables[0].duration_s);
  return Table(std::move(table));
}

Table check_cable_pulse(const Case& question, const CheckOptions& options, const Control& control) {
  require_in("tolerance", options.pulse_tolerance, {1e-6, 1});
  const Combinations combinations(cable_case(question, {"requirement"}));
  require_one_combination(options, combinations.size());
  Warnings warnings;
  const std::vector<PulsedCable> cables = pulsed_cables(combinations, false, control, warnings);
  Remarks remarks;
  std::vector<Curves> all;
  double worst = 0;
  for (const PulsedCable& pulsed : cables) {
    const auto [spice, exact, source] =
        simulated_ends(pulsed, end_waveforms(pulsed, control, warnings), options, control, remarks);
    worst = std::max(worst, difference_share(exact, spice));
    all.push_back(
        {exact[0], spice[0], difference_of(exact[0], spice[0]), exact[1], spice[1], difference_of(exact[1], spice[1])});
  }
  TableModel table = waveform_table(
      combinations,
      {"near_analytic_v", "near_ngspice_v", "near_difference_v", "far_analytic_v", "far_ngspice_v", "far_difference_v"},
      std::move(all), cables[0].pulse, cables[0].duration_s, control);
  merge(table.remarks, warnings);
  merge(table.remarks, remarks);
  state_agreement(worst, options.pulse_tolerance, table.remarks);
  table.chart = {{{.label = "Across the inner loads",
                   .series = {{"near_analytic_v", "near end"},
                              {"far_analytic_v", "far end"},
                              {"near_ngspice_v", "near, " + simulator_name(options), Stroke::points},
                              {"far_ngspice_v", "far, " + simulator_name(options), Stroke::points}},
                   .height = 2},
                  {"Difference", {{"near_difference_v", "near end"}, {"far_difference_v", "far end"}}}}};
  return Table(std::move(table));
}

PartDeck cable_pulse_deck(const Case& question, const NetlistOptions& options, Warnings& warnings) {
  const Combinations combinations(question);
  const PulsedCable pulsed = pulsed_cables(combinations, false, {}, warnings)[0];
  remark_on_tubes(pulsed, {}, warnings);
  return cable_deck(title_of(question.model(), combinations.scene(0)), pulsed, end_waveforms(pulsed, {}, warnings),
                    circuit_share, options, warnings)
      .deck;
}

}  // namespace shieldline
