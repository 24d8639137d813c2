#include <fmt/core.h>

#include <map>

#include <shieldline/studies/exploring.hpp>

#include "core/system/parallel.hpp"
#include "core/text.hpp"
#include "models/scene.hpp"
#include "studies/exploring/design_problem.hpp"
#include "studies/sections.hpp"

namespace shieldline {
namespace {

/// Searches locally at a few frequencies, adds those at which the result then does worst, and searches again.
EvaluatedPoint over_the_whole_band(const DesignProblem& problem, const Candidate& start) {
  const Objective everywhere = problem.objective_at(problem.all_frequencies_hz());
  std::vector<double> frequencies_hz = problem.few_frequencies_hz();
  EvaluatedPoint best{start, merit_of(everywhere(start))};
  Candidate candidate = start;
  for (std::size_t before = 0, round = 0; before < frequencies_hz.size() && round < 10; ++round) {
    before = frequencies_hz.size();
    candidate = search_locally(problem.objective_at(frequencies_hz), candidate, 200).candidate;
    if (const Merit merit = merit_of(everywhere(candidate)); merit < best.merit) best = {candidate, merit};
    for (const double hz : problem.worst_frequencies_hz(candidate)) {
      if (std::ranges::count(frequencies_hz, hz) == 0) frequencies_hz.push_back(hz);
    }
  }
  return best;
}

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
  if (!std::isnan(total_mass_kg_per_m2(stack))) add_column(results, "mass_kg_per_m2", masses);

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

/// What the design achieves, by the same study that anyone would check it with.
void remark_on_design(const Case& settled, const Stack& stack, const Merit& merit, std::vector<double> frequencies_hz,
                      Remarks& remarks) {
  CaseModel dense = settled.model();
  dense.sweep = Grid(std::move(frequencies_hz));
  Results achieved = summary(Case(std::move(dense))).collect();
  std::string text = "in all " + with_unit(total_thickness_m(stack), "m", 6);
  if (const double mass = total_mass_kg_per_m2(stack); !std::isnan(mass)) text += " and " + with_unit(mass, "kg/m2");
  if (achieved.has("min_se_db"))
    text += fmt::format("; the least SE is {:.3f} dB", std::ranges::min(achieved["min_se_db"]));
  if (achieved.has("max_s11_db"))
    text += fmt::format("; the worst reflection is {:.3f} dB", std::ranges::max(achieved["max_s11_db"]));
  remarks.findings.push_back(text);
  for (std::string& miss : achieved.remarks.misses)
    miss.insert(0, "no design was found that meets the goal; this is the nearest, and ");
  if (merit.over_budget > 0) {
    achieved.remarks.misses.push_back(fmt::format(
        "the goal is impossible: the least wall within the bounds is {:.3g} % over its max_thickness or max_mass",
        100 * merit.over_budget));
  }
  merge(remarks, achieved.remarks);
}

}  // namespace

Solution design(const Case& question, const DesignOptions& options, const Control& control) {
  require_in("effort", options.effort, {0.01, 1000});
  const Warnings of_the_case = wall_case(question).model().warnings;
  const DesignProblem problem(question);
  const CaseModel& model = question.model();
  const Scene usual = Combinations(question).scene(0);
  Warnings said_later;
  review(usual, model.sweep.band(), said_later);
  if (model.requirement) review(*model.requirement, usual, model.sweep.band(), said_later);

  std::vector<EvaluatedPoint> found =
      search_globally(problem.space(), problem.objective_at(problem.few_frequencies_hz()),
                      {options.seed, options.effort, problem.exchangeable_layers()}, control);
  const bool stopped = control.stop != nullptr && *control.stop;
  found.resize(std::min<std::size_t>(found.size(), stopped ? 1 : 6));
  parallel_for(found.size(), {.threads = control.threads},
               [&](std::size_t i) { found[i] = over_the_whole_band(problem, found[i].candidate); });
  const EvaluatedPoint& best = *std::ranges::min_element(found, {}, &EvaluatedPoint::merit);

  const Case settled = with_variables(question, problem.space().settled(best.candidate));
  const Scene scene = Combinations(settled).scene(0);
  Results results = layer_table(settled, scene.stack);
  merge(results.remarks, of_the_case);
  remark_on_design(settled, scene.stack, best.merit, problem.all_frequencies_hz(), results.remarks);
  if (model.requirement && model.requirement->yield) {
    results.remarks.warnings.emplace_back(
        "the design is for the nominal values, and its yield has not been judged; save it, and run `se --samples "
        "1000`");
  }
  if (stopped) results.remarks.warnings.emplace_back("the search was stopped early; this is the best design so far");
  TableModel table = held_table(model.title.empty() ? "The best wall found" : model.title, std::move(results));
  table.is_list = true;
  return {Table(std::move(table)), settled};
}

}  // namespace shieldline
