#include "studies/measurements/fitted_values.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>

#include "core/system/stop.hpp"
#include "solver/optimisers/least_squares.hpp"
#include "solver/optimisers/minimax.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

Results parameter_table(const FreeValues& space, const Case& settled, const Estimate& estimate) {
  std::vector<std::string> names;
  std::vector<double> values;
  std::vector<double> errors = estimate.std_errors;
  Results results;
  for (const std::size_t index : space.bounded()) {
    const double at = estimate.candidate.coordinates[names.size()];
    names.push_back(column_of(space.variable(index)).name);
    values.push_back(settled.model().variables[index].nominal);
    if (at < 1e-9 || at > 1 - 1e-9)
      results.remarks.warnings.push_back(names.back() +
                                         " ended on one of its bounds, so the best value may lie beyond it");
  }
  for (const auto& [a, b] : estimate.confused) {
    results.remarks.warnings.push_back(a == b ? names[a] + " has no effect on these data; give it a value"
                                              : fmt::format("{} and {} cannot be told apart by these data, which fix "
                                                            "only a combination of them; give one a value",
                                                            names[a], names[b]));
  }
  for (const std::size_t index : space.chosen()) {
    const Variable& variable = settled.model().variables[index];
    names.push_back(variable.words.empty() ? column_of(variable).name
                                           : variable.name + " = " + describe(variable, variable.nominal));
    values.push_back(variable.words.empty() ? variable.nominal : no_value);
    errors.push_back(no_value);
  }
  add_column(results, "parameter", names);
  add_column(results, "value", values);
  add_column(results, "std_error", errors);
  return results;
}

/// What the global search found, whose cost is the logarithm of the norm of its residuals.
Estimate unpolished(const EvaluatedPoint& found, std::size_t residual_count) {
  return {found.candidate, std::pow(10.0, found.merit.cost) / std::sqrt(static_cast<double>(residual_count)),
          std::vector(found.candidate.coordinates.size(), no_value)};
}

Estimate best_estimate(const Case& question, const FreeValues& space, const FitProblem& problem,
                       const DesignOptions& options, const Control& control) {
  const auto residuals_at = [&](const std::function<std::vector<double>(Values)>& at, const Candidate& candidate) {
    std::vector<double> values = Combinations(question).values(0);
    space.apply(candidate, values);
    try {
      return at(values);
    } catch (const InputError&) {
      return std::vector<double>();
    }
  };
  std::atomic<std::size_t> residual_count = 1;
  const auto objective = [&](const Candidate& candidate) -> std::optional<ObjectiveValues> {
    const std::vector<double> residuals = residuals_at(problem.few_residuals, candidate);
    if (residuals.empty()) return std::nullopt;
    residual_count = residuals.size();
    return ObjectiveValues{
        {std::log10(std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 1e-12)) / 2}};
  };
  std::vector<EvaluatedPoint> found = search_globally(space, objective, {options.seed, 4 * options.effort}, control);
  found.resize(std::min<std::size_t>(found.size(), 3));
  Estimate best{found[0].candidate};
  try {
    const StopScope polishing(control, search_grace);
    for (const EvaluatedPoint& trial : found) {
      Estimate estimate =
          least_squares(space, std::bind_front(residuals_at, std::cref(problem.residuals)), trial.candidate);
      if (estimate.rms < best.rms) best = std::move(estimate);
    }
  } catch (const Interrupted&) {
    if (std::isinf(best.rms)) best = unpolished(found[0], residual_count);
  }
  return best;
}

}  // namespace

Case at_first_guess(const Case& question, const DesignOptions& options) {
  const FreeValues space(question.model().variables);
  const std::size_t free = space.bounded().size() + space.chosen().size();
  if (free == 0 || free > 100)
    throw InputError("a fit needs from 1 to 100 free values, written as { min = 1, max = 20 }");
  require_in("effort", options.effort, {0.01, 1000});
  // Off the very middle, where bounds of -10 and 10 would give an eps_r of 0.
  const Candidate middle{std::vector(space.bounded().size(), 1 / std::numbers::phi),
                         std::vector<std::size_t>(space.chosen().size())};
  return with_variables(question, space.settled(middle));
}

FittedValues fitted_values(const Case& question, const FitProblem& problem, const DesignOptions& options,
                           const Control& control) {
  const FreeValues space(question.model().variables);
  const Estimate best = best_estimate(question, space, problem, options, control);
  if (std::isinf(best.rms)) {
    throw InputError(fmt::format("no {} within the bounds can be set against these data; check the bounds",
                                 question.model().cable ? "cable" : "wall"));
  }
  const Case settled = with_variables(question, space.settled(best.candidate));
  Results results = parameter_table(space, settled, best);
  results.remarks.findings.push_back(fmt::format("the rms residual is {:.2g}, which is {:.2g} dB or {:.2g} deg of {}",
                                                 best.rms, db_per_neper * best.rms, degrees_per_radian * best.rms,
                                                 problem.subject));
  if (best.rms > 0.15) {
    results.remarks.warnings.push_back(
        fmt::format("the model does not explain the data well, so its values mean little; {}", problem.advice));
  }
  if (is_stopped(control))
    results.remarks.warnings.emplace_back("the search was stopped early; this is the best fit so far");
  return {settled, std::move(results)};
}

}  // namespace shieldline
