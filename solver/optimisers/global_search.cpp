// Each of a fixed number of walkers starts from a controlled random search (NLopt's CRS2). It then hops: it changes a
// choice, moves a layer or redraws a value, searches locally from there, and keeps it if it is not much worse. Most
// hops lead nowhere, so only the likeliest of several is searched, and only while it shows promise. The search ends
// early if all the walkers find the same. In its second half, the worst goes on from where the best are.

#include <nlopt.h>

#include <shieldline/core/error.hpp>

#include "core/numerics/random.hpp"
#include "core/system/parallel.hpp"
#include "solver/optimisers/minimax.hpp"

namespace shieldline {
namespace {

constexpr std::size_t walker_count = 8;
constexpr std::size_t round_count = 20;
constexpr int draws_per_hop = 8;
constexpr int steps_per_hop = 24;

struct Walker {
  RandomStream random;
  EvaluatedPoint here;
  EvaluatedPoint best;
};

/// One number that orders merits nearly as they order themselves.
double score_of(const Merit& merit) {
  if (merit.over_budget > 0) return 1e8 * (1 + std::min(merit.over_budget, 1e6));
  return merit.shortfall > 0 ? 1e4 + std::min(merit.shortfall, 1e6) : std::min(merit.cost, 1e4);
}

struct Sampling {
  const FreeValues& space;
  const Objective& objective;
  const Control& control;
  nlopt_opt solver;
  EvaluatedPoint best;
  std::exception_ptr failure;
};

double sample(unsigned /*n*/, const double* x, double* /*slopes*/, void* data) {
  auto& sampling = *static_cast<Sampling*>(data);
  try {
    Candidate candidate{{x, x + sampling.space.bounded().size()}};
    for (std::size_t i = 0; i < sampling.space.chosen().size(); ++i) {
      const std::size_t count = sampling.space.option_count(i);
      candidate.choices.push_back(std::min(
          count - 1, static_cast<std::size_t>(x[candidate.coordinates.size() + i] * static_cast<double>(count))));
    }
    const Merit merit = merit_of(sampling.objective(candidate));
    if (merit <= sampling.best.merit) sampling.best = {candidate, merit};
    if (is_stopped(sampling.control)) nlopt_force_stop(sampling.solver);
    return score_of(merit);
  } catch (...) {
    // It must not pass through the C library.
    sampling.failure = std::current_exception();
    nlopt_force_stop(sampling.solver);
    return HUGE_VAL;
  }
}

void start(Walker& walker, const FreeValues& space, const Objective& objective, const Search& search,
           const Control& control) {
  std::vector<double> x(space.bounded().size() + space.chosen().size());
  for (double& coordinate : x) coordinate = walker.random.uniform();
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(
      nlopt_create(NLOPT_GN_CRS2_LM, static_cast<unsigned>(x.size())), nlopt_destroy);
  Sampling sampling{space, objective, control, solver.get()};
  // NLopt keeps one generator for each thread.
  nlopt_srand(walker.random.below(1U << 31U));
  nlopt_set_lower_bounds1(solver.get(), 0);
  nlopt_set_upper_bounds1(solver.get(), 1);
  nlopt_set_min_objective(solver.get(), sample, &sampling);
  // Hops are the better way through choices.
  const double samples = (space.chosen().empty() ? 30 : 3) * square(static_cast<double>(x.size()));
  nlopt_set_maxeval(solver.get(), 1 + static_cast<int>(search.effort * std::min(samples, 1e4)));
  double reached = 0;
  nlopt_optimize(solver.get(), x.data(), &reached);
  walker.best = sampling.best;
  if (sampling.failure) std::rethrow_exception(sampling.failure);
  walker.best = walker.here = search_locally(objective, sampling.best.candidate, {.steps = 2 * steps_per_hop});
}

void exchange(Candidate& candidate, const Search::Group& a, const Search::Group& b) {
  for (std::size_t i = 0; i < a.coordinates.size(); ++i)
    std::swap(candidate.coordinates[a.coordinates[i]], candidate.coordinates[b.coordinates[i]]);
  for (std::size_t i = 0; i < a.choices.size(); ++i)
    std::swap(candidate.choices[a.choices[i]], candidate.choices[b.choices[i]]);
}

/// Takes one group out and puts it in elsewhere, as it is or drawn anew.
void move_group(Candidate& candidate, const FreeValues& space, const std::vector<Search::Group>& groups,
                RandomStream& random) {
  std::size_t at = random.below(groups.size());
  const std::size_t to = random.below(groups.size());
  if (at == to || random.uniform() < 0.8) {
    for (const std::size_t i : groups[at].choices) candidate.choices[i] = random.below(space.option_count(i));
    for (const std::size_t i : groups[at].coordinates)
      candidate.coordinates[i] = std::pow(random.uniform(), 2) * 2 / static_cast<double>(groups.size());
  }
  while (at != to) {
    const std::size_t next = at < to ? at + 1 : at - 1;
    exchange(candidate, groups[at], groups[next]);
    at = next;
  }
}

Candidate hop_from(Candidate candidate, const FreeValues& space, const Search& search, RandomStream& random) {
  do {
    const double kind = random.uniform();
    if (search.exchangeable.size() > 1 && kind < 0.5) {
      move_group(candidate, space, search.exchangeable, random);
    } else if (!candidate.choices.empty() && (kind < 0.9 || candidate.coordinates.empty())) {
      const std::size_t i = random.below(candidate.choices.size());
      candidate.choices[i] = random.below(space.option_count(i));
    } else {
      candidate.coordinates[random.below(candidate.coordinates.size())] = random.uniform();
    }
  } while (random.uniform() < 0.3);
  return candidate;
}

/// The worst that a walker will take in place of `merit`, by Metropolis's rule. Beside a shortfall, no cost counts.
Merit bar_above(const Merit& merit, double temperature, RandomStream& random) {
  const double slack = -temperature * std::log(random.uniform());
  if (merit.shortfall > 0) return {merit.over_budget, merit.shortfall + slack, infinity};
  return {merit.over_budget, 0, merit.cost + slack};
}

/// Lower for a start that is likelier to pass the bar. A local search mends a small fault at a small cost.
double handicap_of(const Merit& merit, const Merit& bar) {
  const double budget_weight = bar.over_budget > 0 ? 1e4 : 0.3;
  return budget_weight * merit.over_budget + merit.shortfall + (bar.shortfall > 0 ? 0 : merit.cost);
}

void offer(Walker& walker, EvaluatedPoint trial, const Merit& bar) {
  if (trial.merit < walker.best.merit) walker.best = trial;
  if (trial.merit <= bar) walker.here = std::move(trial);
}

void hop(Walker& walker, const FreeValues& space, const Objective& objective, const Search& search,
         double temperature) {
  const Merit bar = bar_above(walker.here.merit, temperature, walker.random);
  std::optional<EvaluatedPoint> likeliest;
  for (int draw = 0; draw < draws_per_hop; ++draw) {
    heed_stop();
    EvaluatedPoint drawn{hop_from(walker.here.candidate, space, search, walker.random)};
    if (drawn.candidate == walker.here.candidate) continue;
    drawn.merit = merit_of(objective(drawn.candidate));
    if (space.bounded().empty()) {
      // With nothing to search locally, each draw is a hop of its own. None is mended, so more must be let through.
      offer(walker, std::move(drawn), bar_above(walker.here.merit, 3 * temperature, walker.random));
    } else if (!likeliest || handicap_of(drawn.merit, bar) < handicap_of(likeliest->merit, bar)) {
      likeliest = std::move(drawn);
    }
  }
  if (likeliest)
    offer(walker, search_locally(objective, likeliest->candidate, {steps_per_hop, bar, search.costs_have_nulls}), bar);
}

bool agree(const Merit& best, const Merit& worst) {
  // Infinities do not agree.
  const auto alike = [&](double Merit::*member) { return std::abs(worst.*member - best.*member) < 2e-4; };
  return alike(&Merit::over_budget) && alike(&Merit::shortfall) && alike(&Merit::cost);
}

}  // namespace

std::vector<EvaluatedPoint> search_globally(const FreeValues& space, const Objective& objective, const Search& search,
                                            const Control& control) {
  std::vector<Walker> walkers;
  for (std::size_t i = 0; i < walker_count; ++i) walkers.push_back({{search.seed, i}});
  double options = 0;
  for (std::size_t i = 0; i < space.chosen().size(); ++i) options += static_cast<double>(space.option_count(i) - 1);
  const double wanted_hops =
      search.effort * std::min(0.7 * options + static_cast<double>(space.bounded().size()), 70.0);
  const auto hops = static_cast<std::size_t>(std::ceil(wanted_hops));
  const auto by_best = [](const Walker& walker) { return walker.best.merit; };

  try {
    {
      // The first walker always starts, so that there is something to give.
      const StopScope scope(control, search_grace);
      start(walkers[0], space, objective, search, control);
    }
    parallel_for(walker_count - 1, control,
                 [&](std::size_t i) { start(walkers[i + 1], space, objective, search, control); });
    for (std::size_t round = 1; round <= round_count; ++round) {
      // Costs are logarithms, so this is a share of the cost. It falls to nothing.
      const double temperature = 0.04 * (1 - static_cast<double>(round) / round_count);
      parallel_for(walker_count, control, [&](std::size_t i) {
        for (std::size_t done = 0; done < hops; ++done) hop(walkers[i], space, objective, search, temperature);
      });
      std::ranges::stable_sort(walkers, {}, by_best);
      // Agreement says something only while the walkers are independent.
      const bool is_shared = 2 * round > round_count;
      const bool is_settled =
          !is_shared && 4 * round >= round_count && agree(walkers.front().best.merit, walkers.back().best.merit);
      if (is_shared) walkers.back().here = walkers[round % 3].best;
      if (control.progress) control.progress(is_settled ? 1 : static_cast<double>(round) / round_count);
      if (is_settled) break;
    }
  } catch (const Interrupted&) {
    // What has been found so far is the answer.
    if (std::ranges::none_of(walkers, [](const Walker& walker) { return walker.best.merit < Merit(); })) throw;
  }
  std::ranges::stable_sort(walkers, {}, by_best);
  std::vector<EvaluatedPoint> found;
  for (const Walker& walker : walkers) {
    if (found.empty() || walker.best.merit < Merit()) found.push_back(walker.best);
  }
  return found;
}

}  // namespace shieldline
