#include "studies/exploring/goal_checks.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "models/scene.hpp"
#include "studies/compliance.hpp"

namespace shieldline {
namespace {

/// Every option of every choice is tried, since the search may come upon any.
void require_densities(const Combinations& combinations, const FreeValues& space) {
  const CaseModel& question = combinations.question();
  const auto require = [&](const std::vector<double>& values) {
    const Stack stack = question.scene(values).stack;
    for (std::size_t i = 0; i < stack.layers.size(); ++i) {
      const LayerModel& layer = stack.layers[i].model();
      if (layer.mass_kg_per_m2 || (layer.braid && !std::isnan(mass_kg_per_m(*layer.braid)))) continue;
      refuse(question.goal->place, "goal",
             fmt::format("the mass of {} is not known; give its material a density", layer_label(stack, i)));
    }
  };
  for (std::size_t i = 0; i < combinations.size(); ++i) require(combinations.values(i));
  for (const std::size_t index : space.chosen()) {
    std::vector<double> values = combinations.values(0);
    for (const double option : space.variable(index).grid.all()) {
      values[index] = option;
      require(values);
    }
  }
}

}  // namespace

void require_a_design_problem(const Combinations& combinations, const FreeValues& space) {
  const CaseModel& question = combinations.question();
  if (!question.goal) throw InputError(R"(design needs a [goal], as in minimize = "thickness" or maximize = "se")");
  const Goal& goal = *question.goal;
  const auto fault = [&](std::string_view message) { refuse(goal.place, "goal", message); };
  const std::size_t free = space.bounded().size() + space.chosen().size();
  if (free == 0) fault(R"(no value is free; write one as { min = "1 um", max = "1 mm" } or { choose = [...] })");
  if (free > 100 || combinations.size() > 200)
    fault("a design may have 100 free values, and 200 combinations of swept ones, at most");
  const Scene scene = combinations.scene(0);
  if (goal.aim == Goal::Aim::se && on_metal(scene.stack))
    fault("nothing goes through a metal backing; minimize the reflection instead");
  if (goal.aim == Goal::Aim::reflection && scene.source.model().illumination.near_field)
    fault("a near field has no reflected power; maximize se instead");
  const bool of_bulk = goal.aim == Goal::Aim::thickness || goal.aim == Goal::Aim::mass;
  if (of_bulk && !question.requirement) fault("the least wall is none at all; add a [requirement] for it to meet");
  if (goal.aim == Goal::Aim::mass || std::isfinite(goal.max_mass_kg_per_m2)) require_densities(combinations, space);
}

Names free_numbers(const std::vector<Variable>& variables) {
  Names names;
  for (const Variable& variable : variables) {
    if (is_free(variable) && variable.words.empty()) names.push_back(variable.name);
  }
  return names;
}

std::optional<std::size_t> variable_named_by_goal(const CaseModel& question) {
  const Goal& goal = *question.goal;
  if (goal.aim != Goal::Aim::least_value && goal.aim != Goal::Aim::most_value) return std::nullopt;
  const bool least = goal.aim == Goal::Aim::least_value;
  const char* key = least ? "minimize" : "maximize";
  std::string fault = "is not known";
  for (std::size_t i = 0; i < question.variables.size(); ++i) {
    const Variable& variable = question.variables[i];
    if (!same_name(goal.name, variable.name) && !same_name(goal.name, column_of(variable).name)) continue;
    fault = variable.words.empty() ? "is not free" : "is no number";
    if (!is_free(variable) || !variable.words.empty()) continue;
    if (question.requirement) return i;
    refuse(goal.place, key,
           fmt::format("nothing holds {} back; add a [requirement] for it to meet", one_line(variable.name)));
  }
  Names names = free_numbers(question.variables);
  Names words = least ? Names{"thickness", "mass"} : Names{"se"};
  if (least && question.cable) words.insert(words.end(), {"zt", "coupling"});
  if (least && judged_in(question) == Judged::wall) words.emplace_back("reflection");
  names.insert(names.end(), words.begin(), words.end());
  refuse(goal.place, key, fmt::format("{} {}; use {}", in_quotes(goal.name), fault, listing(names)));
}

}  // namespace shieldline
