#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "studies/compliance.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/engines.hpp"
#include "studies/walls/se_columns.hpp"

namespace shieldline {
namespace {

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

  const std::vector<SeColumn> columns = se_columns(first, options, requirement);
  Wanted wanted = Wanted::levels;
  for (const SeColumn& column : columns) wanted = std::max(wanted, column.wanted);
  const auto fill = [=](const Scene& scene, std::span<const double> frequencies_hz, Remarks& remarks) {
    const CircuitRun run{question.model().sweep, options.circuit, control, remarks};
    SolvedWall wall{&scene, frequencies_hz, by_engine(scene, frequencies_hz, options.engine, wanted, run)};
    return each_of(columns, [&](const SeColumn& column) { return column.values(wall); });
  };
  TableModel table = swept_table(combinations, control, circuit ? Partitioning::whole_sweeps : Partitioning::any, fill);
  for (const SeColumn& column : columns) table.columns.push_back({column.name});

  const SeGroups applies = se_groups(first, options.engine);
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
