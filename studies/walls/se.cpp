#include <fmt/core.h>

#include <shieldline/core/error.hpp>
#include <shieldline/solver/parameters.hpp>

#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "models/theory/travelling_waves.hpp"
#include "studies/compliance.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/engines.hpp"

namespace shieldline {
namespace {

/// Which groups of columns apply. It is the same for every combination of a case.
struct Applicable {
  bool transmission;
  bool terms;
  bool power;
  /// The split needs the digits of 1 - |S11|^2, which a circuit's voltages do not have.
  bool split;
  bool phases;
  bool estimate;
};

Applicable applicable_to(const Scene& scene, Engine engine) {
  const SourceModel& source = scene.source.model();
  const bool exact = engine == Engine::abcd || engine == Engine::analytic;

  const bool transmission = !on_metal(scene.stack);
  return {.transmission = transmission,
          .terms = transmission && exact && !is_graded(scene.stack) && !source.integral,
          .power = !source.illumination.near_field,
          .split = !source.illumination.near_field && exact,
          .phases = !source.integral,
          .estimate = source.shows_estimate};
}

template <class Function>
std::vector<double> for_rows(const Response& response, Function value_at) {
  std::vector<double> values(response.se_db.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = value_at(i) + 0.0;
  return values;
}

std::vector<double> reflection_db(const Response& response) {
  return for_rows(response, [&](std::size_t i) { return power_db(response.reflectance[i]); });
}

std::vector<double> reflection_deg(const Response& response) {
  return for_rows(response, [&](std::size_t i) { return std::arg(response.s11[i]) * degrees_per_radian; });
}

void add_terms(Results& results, const Scene& scene, std::span<const double> frequencies_hz) {
  const Illumination& wave = scene.source.model().illumination;
  const std::vector<double> none(frequencies_hz.size(), no_value);
  SchelkunoffTerms terms = is_grazing(wave.incidence) ? SchelkunoffTerms{none, none, none}
                                                      : travelling_waves(scene.stack, wave, frequencies_hz).terms;
  add_column(results, "absorption_db", std::move(terms.absorption_db));
  add_column(results, "reflection_db", std::move(terms.reflection_db));
  add_column(results, "rereflection_db", std::move(terms.rereflection_db));
}

void add_power(Results& results, const Response& response, const Applicable& applies) {
  const std::vector<double> through = for_rows(response, [&](std::size_t i) { return power_after(response.se_db[i]); });
  if (applies.split) {
    const std::vector<double> mismatch_db = for_rows(response, [&](std::size_t i) {
      return mismatch_loss_db(response.se_db[i], through[i], response.absorptance[i]);
    });
    add_column(results, "mismatch_db", mismatch_db);
    if (applies.transmission) {
      add_column(results, "dissipation_db",
                 for_rows(response, [&](std::size_t i) { return response.se_db[i] - mismatch_db[i]; }));
    }
  }
  add_column(results, "reflectance", response.reflectance);
  add_column(results, "transmittance", through);
  add_column(results, "absorptance", response.absorptance);
  add_column(results, "s11_db", reflection_db(response));
  if (applies.phases) add_column(results, "s11_deg", reflection_deg(response));
}

void add_abcd(Results& results, const Scene& scene, std::span<const double> frequencies_hz) {
  const std::vector<Abcd> matrices = abcd(Network(network_of(scene.stack, scene.source.model().illumination)),
                                          {frequencies_hz.begin(), frequencies_hz.end()});
  for (const auto& [name, member] :
       {std::pair<std::string, Phasor Abcd::*>("a", &Abcd::a), {"b", &Abcd::b}, {"c", &Abcd::c}, {"d", &Abcd::d}}) {
    const std::vector<Phasor> entries = each_of(matrices, std::function<Phasor(const Abcd&)>(member));
    add_column(results, name + "_db", each_of(entries, [](const Phasor& entry) { return entry.db; }));
    // Zero has no phase.
    add_column(results, name + "_deg",
               each_of(entries, [](const Phasor& entry) { return std::isinf(entry.db) ? no_value : entry.deg + 0.0; }));
  }
}

/// Names and values together, so that they cannot fall out of step. With no frequencies it gives the names alone.
Results se_columns(const Scene& scene, const Response& response, std::span<const double> frequencies_hz,
                   const SeOptions& options, const std::optional<Requirement>& requirement) {
  const Applicable applies = applicable_to(scene, options.engine);
  Results results;
  if (applies.transmission) add_column(results, "se_db", response.se_db);
  if (requirement) {
    const LimitLine& line = requirement->se.levels_db.empty() ? requirement->s11 : requirement->se;
    add_column(results, "limit_db",
               for_rows(response, [&](std::size_t i) { return limit_db(line, frequencies_hz[i]); }));
    add_column(results, "margin_db", margins_db(*requirement, frequencies_hz, response));
  }
  if (applies.estimate) {
    const Source estimate({.illumination = scene.source.model().illumination});
    add_column(results, "estimate_se_db", by_cascade({scene.stack, estimate}, frequencies_hz).se_db);
  }
  if (applies.terms) add_terms(results, scene, frequencies_hz);
  if (applies.power) add_power(results, response, applies);
  if (applies.transmission && applies.phases) {
    add_column(results, "s21_deg",
               for_rows(response, [&](std::size_t i) { return response.s21_rad[i] * degrees_per_radian; }));
  }
  if (options.both_sides) {
    const Response behind = from_behind(scene, frequencies_hz);
    add_column(results, "s22_db", reflection_db(behind));
    add_column(results, "s22_deg", reflection_deg(behind));
  }
  if (options.abcd) add_abcd(results, scene, frequencies_hz);
  return results;
}

void require_two_port(const Scene& scene) {
  const SourceModel& source = scene.source.model();
  if (source.integral || source.illumination.near_field) {
    throw InputError("source: S-parameters from both sides need one plane or guided wave, with a real wave impedance");
  }
  if (std::holds_alternative<Material>(scene.stack.backing)) {
    throw InputError("backing: S-parameters from both sides need air or metal behind the wall; make it a last layer");
  }
}

std::optional<PortReference> port_reference(const SourceModel& source) {
  if (source.fixture) {
    return PortReference{50, "R 50 is a label, as on an analyser: these refer to the fixture's own wave impedance."};
  }
  if (is_grazing(source.illumination.incidence)) return std::nullopt;
  return PortReference{source.illumination.impedance.constant,
                       fmt::format("R is the wave impedance of the source ({}).", source.description)};
}

std::vector<std::string> conductor_findings(const Stack& stack, const Band& band) {
  std::vector<std::string> findings;
  for (std::size_t i = 0; i < stack.layers.size() && findings.size() < 8; ++i) {
    const LayerModel& layer = stack.layers[i].model();
    const auto* uniform = std::get_if<Slab>(&layer.shape);
    if (uniform == nullptr || layer.thickness_m == 0) continue;
    const double break_hz = break_frequency_hz(uniform->material, layer.thickness_m);
    if (!std::isfinite(break_hz) || !is_good_conductor(uniform->material, std::min(break_hz, band.to_hz))) continue;
    findings.push_back(fmt::format("{}: {} per square; one skin depth thick at {}", layer_label(stack, i),
                                   with_unit(sheet_resistance_ohm(uniform->material, layer.thickness_m), "ohm"),
                                   with_unit(break_hz, "Hz")));
  }
  return findings;
}

Chart se_chart(bool of_reflection) {
  const Series limit{"limit_db", "requirement", Stroke::limit};
  if (of_reflection) return {{{"Reflection", {{"s11_db", "S11"}, limit}}}};
  return {{{"Shielding effectiveness",
            {{"se_db", "SE"},
             {"estimate_se_db", "wave-impedance estimate", Stroke::dashed, true},
             {"absorption_db", "absorption A", Stroke::dashed, true},
             {"reflection_db", "reflection R", Stroke::dashed, true},
             {"rereflection_db", "re-reflection B", Stroke::dashed, true},
             limit}}}};
}

}  // namespace

Table se(const Case& question, const SeOptions& options, const Control& control) {
  const StopScope scope(control);
  const Combinations combinations(wall_case(question));
  const Scene first = combinations.scene(0);
  const bool circuit = solves_a_circuit(options.engine);
  require_engine(first, question.model().sweep, options.engine, options.circuit);
  const std::optional<Requirement>& requirement = question.model().requirement;
  if (options.both_sides) require_two_port(first);
  if (options.abcd && first.source.model().integral)
    throw InputError(
        "source: a wall has another ABCD matrix for each wave, and this source is a sum of many; use a plane wave");

  const auto fill = [=](const Scene& scene, std::span<const double> frequencies_hz, Remarks& remarks) {
    const CircuitRun run{question.model().sweep, options.circuit, control, remarks};
    const Response response = by_engine(scene, frequencies_hz, options.engine, Wanted::all, run);
    return se_columns(scene, response, frequencies_hz, options, requirement).values;
  };
  TableModel table = swept_table(combinations, control, circuit ? Partitioning::whole_sweeps : Partitioning::any, fill);
  for (Column& column : se_columns(first, {}, {}, options, requirement).columns)
    table.columns.push_back(std::move(column));

  const Applicable applies = applicable_to(first, options.engine);
  table.chart = se_chart(!applies.transmission || (requirement && requirement->se.levels_db.empty()));
  table.minor_columns = {"mismatch_db", "dissipation_db", "transmittance", "s11_deg", "s21_deg", "s22_deg"};
  if (applies.terms) table.minor_columns.insert(table.minor_columns.end(), {"absorptance", "s11_db"});
  if (options.abcd)
    table.minor_columns.insert(table.minor_columns.end(), {"absorption_db", "reflection_db", "rereflection_db",
                                                           "reflectance", "absorptance", "s11_db"});
  if (combinations.size() == 1) {
    table.remarks.findings = conductor_findings(first.stack, question.model().sweep.band());
    if (applies.power && applies.phases) table.ports = port_reference(first.source.model());
  }
  remark_on_requirement(question.model(), first, table);
  if (requirement) judge_sweeps(combinations, Judged::wall, control, table);
  return Table(std::move(table));
}

}  // namespace shieldline
