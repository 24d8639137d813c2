#include <fmt/format.h>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/exploring.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "models/scene.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/shield_search.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/exploring/wall_search.hpp"

namespace shieldline {
namespace {

Results layer_table(const Case& settled, const Stack& stack) {
  Results results;
  std::vector<double> numbers;
  std::vector<std::string> names;
  std::vector<double> thicknesses_m;
  std::vector<double> masses;
  for (const Layer& layer : stack.layers) {
    const LayerModel& model = layer.model();
    const auto* uniform = std::get_if<Slab>(&model.shape);
    numbers.push_back(static_cast<double>(numbers.size() + 1));
    names.push_back(uniform != nullptr ? describe(uniform->material) : model.name);
    thicknesses_m.push_back(model.thickness_m);
    masses.push_back(model.mass_kg_per_m2.value_or(no_value));
  }
  add_column(results, "layer", numbers);
  add_column(results, "material", names);
  add_column(results, "thickness_m", thicknesses_m);
  if (!std::isnan(bulk_of(stack).mass)) add_column(results, "mass_kg_per_m2", masses);

  for (const Variable& variable : settled.model().variables) {
    const auto [layer, key] = layer_and_key(variable);
    if (variable.kind != Variable::Kind::settled || (layer > 0 && (key == "thickness" || key == "material"))) continue;
    if (layer == 0 || layer > numbers.size() || !variable.words.empty()) {
      results.remarks.notes.push_back(
          fmt::format("{} is {}", one_line(variable.name), describe(variable, variable.nominal)));
      continue;
    }
    const std::string name = key + std::string(variable.dimension->suffix);
    if (!results.has(name)) add_column(results, name, std::vector(numbers.size(), no_value));
    results.values[column_index(results.columns, name)][layer - 1] = variable.nominal;
  }
  return results;
}

/// One row: each value that was free, under the name of its column in a sweep.
Results settled_row(const Case& settled) {
  Results results;
  for (const Variable& variable : settled.model().variables) {
    if (variable.kind != Variable::Kind::settled) continue;
    results.columns.push_back(column_of(variable));
    results.values.push_back({variable.nominal});
    results.remarks.findings.push_back(
        fmt::format("{} is {}", one_line(variable.name), describe(variable, variable.nominal)));
  }
  return results;
}

void add_margin(const Results& achieved, Results& results) {
  for (const char* name : {"margin_db", "margin_at_hz"}) {
    if (achieved.has(name)) add_column(results, name, std::vector{achieved[name][0]});
  }
}

/// That row, and what the enclosure then achieves.
Results enclosure_row(const Case& settled, const Stack& wall, const Results& achieved) {
  Results results = settled_row(settled);
  add_column(results, "thickness_m", std::vector{total_thickness_m(wall)});
  if (const double mass = bulk_of(wall).mass; !std::isnan(mass))
    add_column(results, "mass_kg_per_m2", std::vector{mass});
  if (!achieved.has("min_se_db")) return results;
  const std::size_t worst = std::ranges::min_element(achieved["min_se_db"]) - achieved["min_se_db"].begin();
  for (const char* name : {"min_se_db", "min_se_at_hz"}) add_column(results, name, std::vector{achieved[name][worst]});
  add_margin(achieved, results);
  return results;
}

Results cable_row(const Case& settled, const Results& achieved) {
  Results results = settled_row(settled);
  const std::vector<double> values = Combinations(settled).values(0);
  const Bulk bulk = bulk_of(settled.model().cable(values));
  if (bulk.thickness_m > 0) add_column(results, "thickness_m", std::vector{bulk.thickness_m});
  if (bulk.mass > 0) add_column(results, "mass_kg_per_m", std::vector{bulk.mass});
  for (const std::string name : {"max_zt_ohm_per_m", "min_screening_db", "max_coupling_db"}) {
    if (!achieved.has(name)) continue;
    const auto [least, most] = std::ranges::minmax(achieved[name]);
    add_column(results, name, std::vector{name.starts_with("max") ? most : least});
  }
  add_margin(achieved, results);
  remark_on_formulas(settled.model(), values, results.remarks);
  return results;
}

/// What the design achieves, by the same study that anyone would check it with. Its verdict is that of the case as it
/// is saved, and a flat wall's extremes are those at `frequencies_hz`.
Results achieved_by(const Case& settled, std::vector<double> frequencies_hz, const Control& control) {
  try {
    const StopScope scope(control, search_grace);
    Remarks verdict;
    LeastMargin least;
    if (settled.model().requirement) {
      const Combinations combinations(settled);
      TableModel frame = table_frame(combinations, "frequency_hz", settled.model().sweep, {}, Review::done);
      remark_on_requirement(settled.model(), combinations.scene(0), frame);
      verdict = frame.remarks;
      least = judge(combinations, judged_in(settled.model()), frame, {.threads = control.threads}, verdict);
      frequencies_hz.push_back(least.at_hz);
      for (std::string& miss : verdict.misses)
        miss.insert(0, "no design was found that meets the goal; this is the nearest, and ");
    }
    CaseModel dense = settled.model();
    if (judged_in(dense) == Judged::wall) dense.sweep = Grid(std::move(frequencies_hz));
    dense.requirement.reset();
    const SummaryOptions options{.of_enclosure = static_cast<bool>(dense.enclosure)};
    Results achieved = summary(Case(std::move(dense)), options, {.threads = control.threads}).collect();
    merge(achieved.remarks, verdict);
    if (settled.model().requirement) {
      add_column(achieved, "margin_db", std::vector(row_count(achieved.values), least.db));
      add_column(achieved, "margin_at_hz", std::vector(row_count(achieved.values), least.at_hz));
    }
    return achieved;
  } catch (const Interrupted&) {
    Results unknown;
    if (settled.model().requirement) {
      unknown.remarks.misses.push_back(fmt::format(
          "the design was stopped before it was judged; save it, and run `{}` on it", command_for(settled.model())));
    }
    return unknown;
  }
}

void remark_on_design(Results achieved, const Stack& stack, const Merit& merit, Judged judged, Remarks& remarks) {
  std::string text =
      (judged == Judged::wall ? "in all " : "the wall is ") + with_unit(total_thickness_m(stack), "m", 6);
  if (const double mass = bulk_of(stack).mass; !std::isnan(mass)) text += " and " + with_unit(mass, "kg/m2");
  if (achieved.has("min_se_db"))
    text += fmt::format("; the least SE is {:.3f} dB", std::ranges::min(achieved["min_se_db"]));
  if (achieved.has("max_s11_db"))
    text += fmt::format("; the worst reflection is {:.3f} dB", std::ranges::max(achieved["max_s11_db"]));
  if (judged != Judged::cable) remarks.findings.push_back(text);
  if (merit.over_budget > 0) {
    achieved.remarks.misses.push_back(fmt::format(
        "the goal is impossible: the least wall within the bounds is {:.3g} % over its max_thickness or max_mass",
        100 * merit.over_budget));
  }
  merge(remarks, achieved.remarks);
}

/// Sets an absorber against Rozanov's bound, in the band where it keeps its worst level, or that of its requirement.
void remark_on_absorber(const Case& settled, const Results& achieved, const DesignProblem& problem, Remarks& remarks) {
  CaseModel dense = settled.model();
  if (!achieved.has("rozanov_ratio") || dense.sweep.spacing() == Spacing::listed || dense.sweep.size() < 2) return;
  double level_db = std::ranges::max(achieved["max_s11_db"]);
  if (dense.requirement && !dense.requirement->s11.levels_db.empty())
    level_db = std::min(level_db, std::ranges::max(dense.requirement->s11.levels_db));
  dense.sweep = Grid(problem.all_frequencies_hz());
  dense.requirement.reset();
  // The design lies on the very edge of that level.
  const Results found =
      summary(Case(std::move(dense)), {.level_db = std::clamp(level_db + 1e-4, -1000.0, 0.0)}, {.threads = 1})
          .collect();
  // Of several angles or other swept values, the one that comes nearest to its bound is what limits the design.
  const std::vector<double>& ratios = found["rozanov_ratio"];
  const std::size_t row =
      std::ranges::max_element(ratios, {}, [](double ratio) { return std::fmax(ratio, 0.0); }) - ratios.begin();
  if (!(ratios[row] > 0.001)) return;
  remarks.findings.push_back(fmt::format(
      "the reflection loss is {:.2f} dB or more from {} to {}, a bandwidth of {}; Rozanov's least thickness for that "
      "is "
      "{}, which is {:.3f} of this wall's",
      -level_db, with_unit(found["band_from_hz"][row], "Hz"), with_unit(found["band_to_hz"][row], "Hz"),
      with_unit(found["bandwidth_hz"][row], "Hz"), with_unit(found["rozanov_thickness_m"][row], "m"), ratios[row]));
}

}  // namespace

Solution design(const Case& question, const DesignOptions& options, const Control& control) {
  const StopScope scope(control, search_grace);
  require_in("effort", options.effort, {0.01, 1000});
  const Case explored = explored_case(question, designs_enclosure(question.model()));
  const CaseModel& model = explored.model();
  const bool of_wall = judged_in(model) == Judged::wall;
  const DesignProblem problem(of_wall ? explored : with_implied_goal(explored));
  const Scene usual = Combinations(question).scene(0);
  Warnings said_later;
  if (!model.cable) review(usual, model.sweep.band(), said_later);
  if (model.requirement) review(*model.requirement, usual, model.sweep.band(), said_later);

  require_a_judged_frequency(model);

  const FoundDesign found = of_wall ? best_wall(problem, options, control) : best_shield(problem, options, control);
  const bool stopped = is_stopped(control);
  // From here on there is an answer to give, and only `achieved_by` takes long.
  const StopScope unstopped(nullptr);
  const Case settled = with_variables(explored, found.variables);
  const Stack stack = Combinations(settled).scene(0).stack;
  const Results achieved = achieved_by(settled, problem.all_frequencies_hz(), control);
  Results results = model.cable                     ? cable_row(settled, achieved)
                    : enclosure_has(model, is_free) ? enclosure_row(settled, stack, achieved)
                                                    : layer_table(settled, stack);
  merge(results.remarks, {.notes = found.notes});
  merge(results.remarks, model.warnings);
  remark_on_design(achieved, stack, found.merit, judged_in(model), results.remarks);
  if (!stopped) remark_on_absorber(settled, achieved, problem, results.remarks);
  if (model.requirement && model.requirement->yield) {
    results.remarks.warnings.push_back(
        fmt::format("the design is for the nominal values, and its yield has not been judged; save it, and run `{}`",
                    monte_carlo_command(model)));
  }
  if (stopped) results.remarks.warnings.emplace_back("the search was stopped early; this is the best design so far");
  const std::string untitled = fmt::format("The best {} found", of_wall ? "wall" : command_for(model));
  TableModel table = held_table(model.title.empty() ? untitled : model.title, std::move(results));
  table.is_list = true;
  return {Table(std::move(table)), with_variables(question, found.variables)};
}

}  // namespace shieldline
