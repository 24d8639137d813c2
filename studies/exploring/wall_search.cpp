#include "studies/exploring/wall_search.hpp"

#include <shieldline/core/error.hpp>

#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"

namespace shieldline {
namespace {

/// Searches locally at a few frequencies, adds those at which the result then does worst, and searches again. `best`
/// is kept up to date, in case the search is stopped.
void polish(const DesignProblem& problem, EvaluatedPoint& best) {
  const Objective at_all_points = problem.objective_at(problem.all_frequencies_hz());
  const Objective everywhere = problem.with_least_margins(at_all_points);
  std::vector<double> frequencies_hz = problem.few_frequencies_hz();
  Candidate candidate = best.candidate;
  const auto weigh = [&] {
    const Merit merit = merit_of(everywhere(candidate));
    if (merit < best.merit) best = {candidate, merit};
    return merit;
  };
  // The least margins cost more than a few frequencies, and are left out until they matter.
  bool dips_between = false;
  const auto search = [&] {
    const Objective at_some = problem.objective_at(frequencies_hz);
    const Objective objective = dips_between ? problem.with_least_margins(at_some) : at_some;
    candidate = search_locally(objective, candidate, {.steps = 200}).candidate;
  };
  weigh();
  for (std::size_t before = 0, round = 0; before < frequencies_hz.size() && round < 10; ++round) {
    before = frequencies_hz.size();
    search();
    if (weigh().shortfall > merit_of(at_all_points(candidate)).shortfall + 1e-10 && !dips_between) {
      dips_between = true;
      candidate = round == 0 ? best.candidate : candidate;
      search();
      weigh();
    }
    for (const double hz : problem.worst_frequencies_hz(candidate)) {
      if (std::ranges::count(frequencies_hz, hz) == 0) frequencies_hz.push_back(hz);
    }
  }
}

/// The best of them over the whole band. If it is stopped before any is weighed there, that is the first.
EvaluatedPoint best_polished(const DesignProblem& problem, std::vector<EvaluatedPoint> found, const Control& control) {
  found.resize(std::min<std::size_t>(found.size(), is_stopped(control) ? 1 : 6));
  // Only its budgets are known, until a candidate has been weighed over the whole band.
  for (EvaluatedPoint& point : found) point.merit = {.over_budget = point.merit.over_budget};
  try {
    const StopScope scope(control, search_grace);
    parallel_for(found.size(), {.threads = control.threads}, [&](std::size_t i) { polish(problem, found[i]); });
  } catch (const Interrupted&) {
    // Each is as far as it got.
  }
  return *std::ranges::min_element(found, {}, &EvaluatedPoint::merit);
}

EvaluatedPoint best_design(const DesignProblem& problem, const DesignOptions& options, const Control& control) {
  const Objective at_few = problem.objective_at(problem.few_frequencies_hz());
  Search search = problem.search(options);
  const std::vector<EvaluatedPoint> found = search_globally(problem.space(), at_few, search, control);
  EvaluatedPoint best = best_polished(problem, found, control);

  // If the whole band asks much more than those few frequencies, the search has hidden a resonance between them.
  const Merit& hoped = found[0].merit;
  const bool misled = hoped.shortfall == 0 && (best.merit.shortfall > 0 || best.merit.cost > hoped.cost + 0.02);
  if (!misled || !problem.is_judged_between_points() || is_stopped(control)) return best;
  search.effort /= 4;
  try {
    const Objective in_band = problem.with_least_margins(at_few);
    EvaluatedPoint second = best_polished(problem, search_globally(problem.space(), in_band, search, control), control);
    if (second.merit < best.merit) return second;
  } catch (const Interrupted&) {
    // The first search's answer stands.
  }
  return best;
}

}  // namespace

FoundDesign best_wall(const DesignProblem& problem, const DesignOptions& options, const Control& control) {
  const EvaluatedPoint best = best_design(problem, options, control);
  return {problem.space().settled(best.candidate), best.merit};
}

}  // namespace shieldline
