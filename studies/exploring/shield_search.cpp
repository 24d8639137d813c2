#include "studies/exploring/shield_search.hpp"

#include <fmt/format.h>

#include <mutex>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "models/enclosures/validity.hpp"
#include "solver/optimisers/frugal_search.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/goal_checks.hpp"
#include "studies/exploring/judged_shield.hpp"

namespace shieldline {
namespace {

/// A level as a figure to minimise. Infinite SE is kept finite.
double figure_of(double level_db) { return -std::fmin(level_db, 1e7) / level_unit_db; }

/// The least margin near a frequency, which follows a resonance as the search moves it.
double least_near_db(LimitedCurves curves, const Grid& sweep, double hz) {
  constexpr double reach = 1.02;
  std::vector<double> run_hz{hz};
  if (sweep.spacing() != Spacing::listed)
    run_hz = {std::max(hz / reach, sweep.lowest()), std::min(hz * reach, sweep.highest())};
  // Slopes are taken from the last digits.
  curves.precision = 0;
  return least_margin(curves, sweep, run_hz, curves.levels_db(run_hz)).db;
}

/// The goal's figures for an enclosure or a cable, in the whole band or at little cost. It keeps the best of each.
class ShieldObjectives {
 public:
  ShieldObjectives(const DesignProblem& problem, Control control, double expected_trials)
      : problem_(&problem),
        question_(&problem.combinations().question()),
        control_(std::move(control)),
        expected_trials_(expected_trials),
        few_hz_(problem.few_frequencies_hz()) {}

  /// As its own study judges it.
  std::optional<ObjectiveValues> in_band(const std::vector<double>& values) {
    std::optional<ObjectiveValues> figures = verified(values).figures;
    if (figures && is_reversed_) std::ranges::transform(figures->costs, figures->costs.begin(), std::negate());
    keep(best_in_band_, values, figures);
    return figures;
  }

  /// At a few frequencies, and in the dips that are watched.
  std::optional<ObjectiveValues> at_few(const std::vector<double>& values) {
    std::optional<ObjectiveValues> all = figures_of(values, [&](const JudgedShield& tried, ObjectiveValues& figures) {
      if (aims_at_level())
        std::ranges::transform(margins_db(tried.aimed, few_hz_), std::back_inserter(figures.costs), figure_of);
      for (const double margin : question_->requirement ? margins_db(tried.curves, few_hz_) : std::vector<double>()) {
        if (!std::isnan(margin)) figures.demands.push_back(figure_of(margin));
      }
      for (const double hz : watched_.of_se_hz)
        figures.costs.push_back(figure_of(least_near_db(tried.aimed, question_->sweep, hz)));
      for (const double hz : watched_.of_margin_hz)
        figures.demands.push_back(figure_of(least_near_db(tried.curves, question_->sweep, hz)));
    });
    keep(best_at_few_, values, all);
    return all;
  }

  /// Makes `at_few` watch the dips in which these values do worst. False if it did already.
  bool watch(const std::vector<double>& values) {
    const Dips worst = verified(values).dips;
    bool is_new = false;
    for (const auto member : {&Dips::of_se_hz, &Dips::of_margin_hz}) {
      for (const double hz : worst.*member) {
        const double slack = question_->sweep.spacing() == Spacing::listed ? 0 : 0.01 * hz;
        if (std::ranges::any_of(watched_.*member, [&](double known) { return std::abs(known - hz) <= slack; }))
          continue;
        (watched_.*member).push_back(hz);
        is_new = true;
      }
    }
    return is_new;
  }

  /// Turns the aim round.
  void reverse() {
    is_reversed_ = true;
    best_in_band_ = {};
  }
  [[nodiscard]] bool is_reversed() const { return is_reversed_; }

  [[nodiscard]] const Trial& best() const { return is_built(best_in_band_) ? best_in_band_ : best_at_few_; }

 private:
  struct Dips {
    std::vector<double> of_se_hz;
    std::vector<double> of_margin_hz;
  };
  struct Verified {
    std::optional<ObjectiveValues> figures;
    Dips dips;
  };

  [[nodiscard]] bool aims_at_level() const { return aims_at_a_level(*question_->goal); }

  std::optional<ObjectiveValues> figures_of(const std::vector<double>& free,
                                            const std::function<void(const JudgedShield&, ObjectiveValues&)>& add) {
    const Combinations& combinations = problem_->combinations();
    ObjectiveValues figures;
    try {
      for (std::size_t i = 0; i < combinations.size(); ++i) {
        heed_stop();
        const std::vector<double> values = problem_->values_of(i, free);
        const JudgedShield tried = judged_shield(*question_, values, combinations.size());
        add(tried, figures);
        problem_->add_costs_and_budgets(figures, tried.bulk, values);
      }
    } catch (const InputError&) {
      // Free values can combine into what cannot be made, such as a slot that is longer than its wall.
      return std::nullopt;
    }
    const std::lock_guard lock(guard_);
    ++trials_;
    if (control_.progress) control_.progress(-std::expm1(-2 * trials_ / expected_trials_));
    return figures;
  }

  Verified verified(const std::vector<double>& values) {
    {
      const std::lock_guard lock(guard_);
      if (const auto known = verified_.find(values); known != verified_.end()) return known->second;
    }
    Verified found;
    found.figures = figures_of(values, [&](const JudgedShield& tried, ObjectiveValues& figures) {
      const auto add = [&](const LimitedCurves& curves, std::vector<double>& all, std::vector<double>& dips_hz) {
        const LeastMargin least = least_margin(curves, question_->sweep);
        // Only the worst of the swept combinations is watched.
        if (!std::isnan(least.db) && (all.empty() || figure_of(least.db) > std::ranges::max(all)))
          dips_hz = {least.at_hz};
        all.push_back(figure_of(least.db));
      };
      if (aims_at_level()) add(tried.aimed, figures.costs, found.dips.of_se_hz);
      if (question_->requirement) add(tried.curves, figures.demands, found.dips.of_margin_hz);
    });
    const std::lock_guard lock(guard_);
    return verified_[values] = found;
  }

  void keep(Trial& best, const std::vector<double>& values, const std::optional<ObjectiveValues>& figures) {
    const Trial trial = trial_of(values, figures);
    const std::lock_guard lock(guard_);
    // Which of two equals comes first depends on the threads.
    if (is_better(trial, best) || (!is_better(best, trial) && trial.values < best.values)) best = trial;
  }

  const DesignProblem* problem_;
  const CaseModel* question_;
  Control control_;
  double expected_trials_;
  std::vector<double> few_hz_;
  Dips watched_;
  bool is_reversed_ = false;

  std::mutex guard_;
  double trials_ = 0;
  std::map<std::vector<double>, Verified> verified_;
  Trial best_in_band_;
  Trial best_at_few_;
};

/// Whether the shield is weaker at the first of these trials than at the last.
bool is_weaker_below(std::vector<Trial> trials) {
  std::erase_if(trials, [](const Trial& trial) { return !is_built(trial); });
  return !trials.empty() && trials.front().demand > trials.back().demand;
}

/// Searches at a few frequencies, judges the result in the whole band, watches its worst dip too, and searches again.
void search_several(const FrugalSearch& in_band, const FrugalSearch& at_few, ShieldObjectives& objectives,
                    const std::vector<double>& start) {
  const auto judged = [&](const Trial& trial) { return trial_of(trial.values, in_band.objective(trial.values)); };
  Trial hoped = best_sample(at_few, start);
  if (!is_built(judged(hoped))) return;
  objectives.watch(hoped.values);
  for (int round = 0; round < 6; ++round) {
    hoped = search_from(at_few, hoped.values);
    const Merit found = judged(hoped).merit;
    const bool as_hoped = hoped.merit.shortfall == 0 ? found.shortfall == 0 && found.cost < hoped.merit.cost + 1e-3
                                                     : found.shortfall < hoped.merit.shortfall + 1e-3;
    if (as_hoped) return;
    if (!objectives.watch(hoped.values)) break;
  }
  // The dips are too many to watch, or move too far.
  for (const std::size_t index : in_band.space.bounded()) hoped = search_along(in_band, hoped.values, index);
}

/// Why it cannot be built with these free values. Nothing, if it can.
std::optional<std::string> fault_at(const DesignProblem& problem, const std::vector<double>& free) {
  const Combinations& combinations = problem.combinations();
  try {
    for (std::size_t i = 0; i < combinations.size(); ++i) {
      heed_stop();
      const JudgedShield tried =
          judged_shield(combinations.question(), problem.values_of(i, free), combinations.size());
      // A model may refuse only when it is asked for a level.
      static_cast<void>(tried.aimed.levels_db(std::array{combinations.question().sweep.highest()}));
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

/// If it is not the requirement that holds back the value that the goal names, this says what does.
std::optional<std::string> other_limit(const DesignProblem& problem, const Trial& best, bool is_most) {
  const std::size_t index = *problem.aimed_variable();
  const Variable& variable = problem.space().variable(index);
  if (variable.kind != Variable::Kind::bounded || best.merit.shortfall > 0) return std::nullopt;
  std::vector<double> beyond = best.values;
  beyond[index] = next_value(variable, best.values[index], is_most ? 1 : -1);
  if (beyond == best.values) {
    return fmt::format("{} is at its {}, and the requirement may allow {}; widen its bounds", one_line(variable.name),
                       is_most ? "max" : "min", is_most ? "more" : "less");
  }
  const std::optional<std::string> fault = fault_at(problem, beyond);
  if (!fault) return std::nullopt;
  return fmt::format("{} is held by what can be built, and not by the requirement: {}", one_line(variable.name),
                     *fault);
}

}  // namespace

Case with_implied_goal(const Case& question) {
  CaseModel model = question.model();
  if (model.goal && model.goal->aim == Goal::Aim::reflection) {
    refuse(
        model.goal->place, "goal",
        R"(an enclosure has no reflection to minimize; maximize "se", or remove the [enclosure] to design its wall)");
  }
  if (model.goal) return question;
  const auto free = std::ranges::find_if(model.variables, is_free);
  if (free == model.variables.end())
    throw InputError(R"(design needs a value that is free; write one as { min = "1 mm", max = "10 mm" })");
  if (!model.requirement || !free->words.empty() || std::ranges::count_if(model.variables, is_free) > 1) {
    const Names names = free_numbers(model.variables);
    throw InputError(R"(design needs a [goal], as in maximize = "se")" +
                     (names.empty() ? "" : "; with a [requirement], it may minimize or maximize " + listing(names)));
  }
  model.goal = {
      .aim = Goal::Aim::most_value, .place = model.requirement->place, .name = free->name, .is_implied = true};
  return Case(std::move(model));
}

FoundDesign best_shield(const DesignProblem& problem, const DesignOptions& options, const Control& control) {
  const FreeValues& space = problem.space();
  const Goal& goal = *problem.combinations().question().goal;
  const std::size_t free = space.bounded().size() + space.chosen().size();
  ShieldObjectives objectives(problem, control, options.effort * (free == 1 ? 15 : 100 * static_cast<double>(free)));
  const FrugalSearch in_band{space, std::bind_front(&ShieldObjectives::in_band, &objectives), options.seed,
                             options.effort, control};
  FrugalSearch at_few = in_band;
  at_few.objective = std::bind_front(&ShieldObjectives::at_few, &objectives);
  const std::vector<double> start = problem.combinations().values(0);
  // No search can mend this.
  if (problem.combinations().question().enclosure) require_free_standing(problem.combinations().scene(0));
  try {
    if (free == 1) {
      const std::size_t index = space.bounded().empty() ? space.chosen()[0] : space.bounded()[0];
      if (goal.is_implied && is_weaker_below(scan(in_band, start, index))) objectives.reverse();
      static_cast<void>(search_along(in_band, start, index));
    } else {
      search_several(in_band, at_few, objectives, start);
    }
  } catch (const Interrupted&) {
    if (!is_built(objectives.best())) throw;
  }
  if (!is_built(objectives.best())) {
    const std::optional<std::string> fault = fault_at(problem, start);
    throw InputError(fmt::format("no {} within the bounds can be solved{}",
                                 command_for(problem.combinations().question()),
                                 fault ? "; at the first values, " + *fault : "; change them"));
  }

  FoundDesign design{space.settled_at(objectives.best().values), objectives.best().merit};
  if (!problem.aimed_variable() || is_stopped(control)) return design;
  const bool is_most = goal.aim == Goal::Aim::most_value && !objectives.is_reversed();
  if (goal.is_implied) {
    design.notes.push_back(fmt::format("the case has no [goal], so the aim is the {} {} that meets the requirement",
                                       is_most ? "largest" : "least", one_line(goal.name)));
  }
  try {
    if (std::optional<std::string> limit = other_limit(problem, objectives.best(), is_most))
      design.notes.push_back(std::move(*limit));
  } catch (const Interrupted&) {
    // The design stands without its note.
  }
  return design;
}

}  // namespace shieldline
