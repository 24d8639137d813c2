#include "solver/optimisers/minimax.hpp"
#include "studies/exploring/design_problem.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

/// Least at (0.3, 0.6), where both costs are 1.
ObjectiveValues two_bowls(const Candidate& at) {
  const double common = 0.96 + square(at.coordinates[1] - 0.6);
  return {.costs = {common + square(at.coordinates[0] - 0.1), common + square(at.coordinates[0] - 0.5)}};
}

Objective noting(std::vector<Candidate>& tried, Objective objective) {
  return [&tried, objective = std::move(objective)](const Candidate& candidate) {
    tried.push_back(candidate);
    return objective(candidate);
  };
}

/// Layers on metal, each of any of Michielssen's materials and up to `thickest`.
Case absorber_to_design(int layer_count, std::string_view thickest, std::string_view rest) {
  std::string toml = fmt::format("library = '{}'\nbacking = 'metal'\n{}\n",
                                 in_project("examples/libraries/michielssen.toml").string(), rest);
  for (int layer = 0; layer < layer_count; ++layer) {
    toml += fmt::format("[[layer]]\nthickness = {{min = '0 mm', max = '{}'}}\nmaterial.choose = ['m1'", thickest);
    for (int material = 2; material <= 16; ++material) toml += fmt::format(", 'm{}'", material);
    toml += "]\n";
  }
  return parse_case(toml);
}

struct CountedSearch {
  Merit merit;
  int evaluations = 0;
};

CountedSearch counted_search(const Case& question, std::uint64_t seed, unsigned threads = 2) {
  const DesignProblem problem(question);
  const Objective objective = problem.objective_at(problem.few_frequencies_hz());
  std::atomic<int> evaluations = 0;
  const auto counting = [&](const Candidate& candidate) {
    ++evaluations;
    return objective(candidate);
  };
  const Merit merit = search_globally(problem.space(), counting, problem.search({.seed = seed}), {threads})[0].merit;
  return {merit, evaluations};
}

TEST(LocalSearch, ItFindsAKinkAndTriesItsStartOnce) {
  for (const bool in_amplitudes : {false, true}) {
    std::vector<Candidate> tried;
    const EvaluatedPoint found =
        search_locally(noting(tried, two_bowls), {{0.9, 0.1}}, {.steps = 200, .costs_have_nulls = in_amplitudes});
    EXPECT_THAT(found.candidate.coordinates, ElementsAre(DoubleNear(0.3, 1e-5), DoubleNear(0.6, 1e-5)));
    EXPECT_NEAR(found.merit.cost, 1, 1e-9);
    EXPECT_EQ(std::ranges::count(tried, tried.front()), 1);
  }
}

TEST(LocalSearch, ItGivesUpAfterOneStepOnlyIfTheBarIsOutOfReach) {
  std::vector<Candidate> tried;
  const auto under = [&](double cost, const Candidate& start) {
    return search_locally(noting(tried, two_bowls), start, {.steps = 24, .bar = Merit{0, 0, cost}}).merit.cost;
  };
  EXPECT_GT(under(0, {{0.5, 0.4}}), 1.001);
  // The start, a slope for each coordinate, and the step.
  EXPECT_EQ(tried.size(), 4);
  EXPECT_NEAR(under(1.01, {{0.5, 0.4}}), 1, 1e-3);
  EXPECT_NEAR(under(1.01, {{0.9, 0.1}}), 1, 1e-3);
}

// The optima are those on which much longer searches agree.
TEST(GlobalSearch, EverySeedFindsTheBestAbsorberWithLittleWork) {
  const Case question = absorber_to_design(
      4, "3 mm", "sweep = {from = 8e9, to = 18e9}\ngoal = {minimize = 'reflection', max_thickness = '3 mm'}");
  for (const std::uint64_t seed : {1, 2, 3}) {
    const CountedSearch found = counted_search(question, seed);
    EXPECT_EQ(found.merit.over_budget, 0);
    EXPECT_LT(found.merit.cost * level_unit_db, -25.27);
    EXPECT_LT(found.evaluations, 250'000);
  }
}

TEST(GlobalSearch, EverySeedFindsTheThinnestAbsorberThatMeetsALimit) {
  const Case question = absorber_to_design(
      4, "4 mm", "sweep = {from = 3e9, to = 10e9}\ngoal.minimize = 'thickness'\nrequirement.s11 = -20");
  for (const std::uint64_t seed : {1, 2, 3}) {
    const CountedSearch found = counted_search(question, seed);
    EXPECT_EQ(found.merit.shortfall, 0);
    EXPECT_LT(std::pow(10, found.merit.cost), 2.04e-3);
    EXPECT_LT(found.evaluations, 250'000);
  }
}

TEST(GlobalSearch, ItEndsEarlyWhenAllAgreeWhateverTheThreads) {
  const Case question = absorber_to_design(1, "5 mm", "sweep = {from = 2e9, to = 8e9}\ngoal.minimize = 'reflection'");
  const CountedSearch alone = counted_search(question, 1, 1);
  const CountedSearch together = counted_search(question, 1, 3);
  EXPECT_LT(alone.evaluations, 10'000);
  EXPECT_EQ(alone.evaluations, together.evaluations);
  EXPECT_EQ(alone.merit, together.merit);
}

TEST(DesignProblems, TheWorstFrequenciesAreThoseOfTheWorstAngleAndLimit) {
  const DesignProblem problem(absorber_to_design(2, "9 mm",
                                                 "sweep = {from = 2e9, to = 18e9}\nsource.angle = [0, 50]\n"
                                                 "goal.minimize = 'reflection'\n"
                                                 "requirement.s11 = [[5e9, -30], [12e9, -10]]"));
  const Candidate candidate{{0.8, 0.3}, {0, 5}};
  for (const auto member : {&Merit::cost, &Merit::shortfall}) {
    const double worst_hz = std::ranges::max(problem.all_frequencies_hz(), {}, [&](double hz) {
      return merit_of(problem.objective_at({hz})(candidate)).*member;
    });
    EXPECT_THAT(problem.worst_frequencies_hz(candidate), Contains(worst_hz));
  }
}

}  // namespace
}  // namespace shieldline::test
