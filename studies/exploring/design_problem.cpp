#include "studies/exploring/design_problem.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>

#include <shieldline/core/error.hpp>

#include "models/scene.hpp"
#include "solver/exact_engines.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/goal_checks.hpp"

namespace shieldline {
namespace {

/// A limit line's value at one of the frequencies of an objective.
struct LimitAt {
  std::size_t index;
  double db;
};

std::vector<LimitAt> limits_at(const LimitLine& line, const std::vector<double>& frequencies_hz) {
  std::vector<LimitAt> limits;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
    if (const double db = limit_db(line, frequencies_hz[i]); !std::isnan(db)) limits.push_back({i, db});
  }
  return limits;
}

struct Limits {
  std::vector<LimitAt> se;
  std::vector<LimitAt> s11;
};

Limits limits_at(const CaseModel& question, const std::vector<double>& frequencies_hz) {
  if (!question.requirement) return {};
  return {limits_at(question.requirement->se, frequencies_hz), limits_at(question.requirement->s11, frequencies_hz)};
}

/// The demands are those of `limits`, in their order.
void add_levels(ObjectiveValues& figures, Goal::Aim aim, const Response& response, const Limits& limits) {
  // A null is rounded off, since its logarithm has no bottom, and infinite SE is kept finite. The natural logarithm is
  // twice as fast as the common one.
  const auto s11_db = [&](std::size_t i) { return db_per_neper / 2 * std::log(response.reflectance[i] + 1e-12); };
  const auto se_db = [&](std::size_t i) { return std::min(response.se_db[i], 1e7); };
  constexpr double per_db = 1 / level_unit_db;
  for (std::size_t i = 0; i < response.se_db.size(); ++i) {
    if (aim == Goal::Aim::reflection) figures.costs.push_back(s11_db(i) * per_db);
    if (aim == Goal::Aim::se) figures.costs.push_back(-se_db(i) * per_db);
  }
  for (const auto& [i, db] : limits.se) figures.demands.push_back((db - se_db(i)) * per_db);
  for (const auto& [i, db] : limits.s11) figures.demands.push_back((s11_db(i) - db) * per_db);
}

void add_bulk(ObjectiveValues& figures, const Goal& goal, const Bulk& bulk) {
  const auto [thickness_m, mass] = bulk;
  if (goal.aim == Goal::Aim::thickness) figures.costs.push_back(std::log10(thickness_m + 1e-12));
  if (std::isfinite(goal.max_thickness_m)) figures.budgets.push_back(thickness_m / goal.max_thickness_m - 1);
  if (goal.aim == Goal::Aim::mass) figures.costs.push_back(std::log10(mass + 1e-12));
  if (std::isfinite(goal.max_mass_kg_per_m2)) figures.budgets.push_back(mass / goal.max_mass_kg_per_m2 - 1);
}

std::vector<double> corners_within(const CaseModel& question) {
  std::vector<double> corners_hz;
  if (!question.requirement) return corners_hz;
  for (const LimitLine* line : lines_of(*question.requirement)) {
    std::ranges::copy_if(line->frequencies_hz, std::back_inserter(corners_hz),
                         [band = question.sweep.band()](double hz) { return hz > band.from_hz && hz < band.to_hz; });
  }
  return corners_hz;
}

std::vector<double> design_frequencies_hz(const CaseModel& question) {
  const Grid& sweep = question.sweep;
  if (sweep.size() > 100'000) throw InputError("points: a design is checked at 100,000 frequencies at most; use fewer");
  std::vector<double> all = sweep.all();
  if (sweep.spacing() != Spacing::listed && sweep.size() > 1) {
    // A range means its whole band, and a search is quick to use any gap between points.
    const std::vector<double> finer = Grid(sweep.lowest(), sweep.highest(), 1001, sweep.spacing()).all();
    all.insert(all.end(), finer.begin(), finer.end());
  }
  std::ranges::copy(corners_within(question), std::back_inserter(all));
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace

std::pair<std::size_t, std::string> layer_and_key(const Variable& variable) {
  constexpr std::string_view prefix = "layer";
  const std::string& name = variable.name;
  std::size_t layer = 0;
  const char* end = name.starts_with(prefix)
                        ? std::from_chars(name.data() + prefix.size(), name.data() + name.size(), layer).ptr
                        : nullptr;
  if (layer == 0 || *end != '_') return {0, name};
  return {layer, end + 1};
}

DesignProblem::DesignProblem(const Case& question)
    : combinations_(question),
      space_(question.model().variables),
      frequencies_hz_(design_frequencies_hz(question.model())) {
  require_a_design_problem(combinations_, space_);
  aimed_ = variable_named_by_goal(question.model());
}

std::vector<double> DesignProblem::values_of(std::size_t combination, Values free) const {
  std::vector<double> values = combinations_.values(combination);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (is_free(space_.variable(i))) values[i] = free[i];
  }
  return values;
}

void DesignProblem::add_costs_and_budgets(ObjectiveValues& figures, const Bulk& bulk, Values values) const {
  const Goal& goal = *combinations_.question().goal;
  add_bulk(figures, goal, bulk);
  if (!aimed_) return;
  Variable bounds{.range = space_.variable(*aimed_).range};
  if (const Variable& variable = space_.variable(*aimed_); variable.kind == Variable::Kind::chosen)
    bounds.range = {variable.grid.lowest(), variable.grid.highest()};
  const double share = bounds.range.low < bounds.range.high ? coordinate_of(bounds, values[*aimed_]) : 0;
  figures.costs.push_back(goal.aim == Goal::Aim::least_value ? share : -share);
}

std::vector<double> DesignProblem::few_frequencies_hz() const {
  const CaseModel& question = combinations_.question();
  std::vector<double> relevant = frequencies_hz_;
  if (!aims_at_a_level(*question.goal)) {
    std::erase_if(relevant, [&](double hz) { return !judges_at(*question.requirement, hz); });
    if (relevant.empty())
      refuse(question.requirement->place, "requirement",
             "none of the frequencies is on its limit line; add some that are");
  }
  constexpr std::size_t count = 24;
  if (relevant.size() <= count) return relevant;
  // A wall changes as fast in its lowest octave as in its highest, so these are spread in the logarithm.
  std::vector<double> few;
  for (const double hz : Grid(relevant.front(), relevant.back(), count, Spacing::log).all()) {
    few.push_back(*std::min(std::ranges::lower_bound(relevant, hz), relevant.end() - 1));
  }
  // A limit is most often reached at a corner. A line with more of them is nearly a smooth curve.
  if (const std::vector<double> corners_hz = corners_within(question); corners_hz.size() <= count)
    few.insert(few.end(), corners_hz.begin(), corners_hz.end());
  std::ranges::sort(few);
  few.erase(std::unique(few.begin(), few.end()), few.end());
  return few;
}

Objective DesignProblem::objective_at(std::vector<double> frequencies_hz) const {
  const CaseModel& question = combinations_.question();
  const Limits limits = limits_at(question, frequencies_hz);
  std::vector<std::vector<double>> combinations(combinations_.size());
  for (std::size_t i = 0; i < combinations.size(); ++i) combinations[i] = combinations_.values(i);
  return [this, &question, limits, combinations,
          frequencies_hz = std::move(frequencies_hz)](const Candidate& candidate) -> std::optional<ObjectiveValues> {
    ObjectiveValues figures;
    figures.costs.reserve(frequencies_hz.size() * combinations.size());
    figures.demands.reserve((limits.se.size() + limits.s11.size()) * combinations.size());
    try {
      for (std::vector<double> values : combinations) {
        space_.apply(candidate, values);
        const Scene scene = question.scene(values);
        add_levels(figures, question.goal->aim, by_cascade(scene, frequencies_hz, Wanted::levels), limits);
        add_costs_and_budgets(figures, bulk_of(scene.stack), values);
      }
    } catch (const InputError&) {
      // Free values can combine into what cannot be made, such as wires thicker than their pitch.
      return std::nullopt;
    }
    return figures;
  };
}

bool DesignProblem::is_judged_between_points() const {
  return combinations_.question().requirement && combinations_.question().sweep.spacing() != Spacing::listed;
}

Objective DesignProblem::with_least_margins(Objective objective) const {
  if (!is_judged_between_points()) return objective;
  return [this, objective = std::move(objective)](const Candidate& candidate) {
    const CaseModel& question = combinations_.question();
    std::optional<ObjectiveValues> figures = objective(candidate);
    for (std::size_t i = 0; figures && i < combinations_.size(); ++i) {
      std::vector<double> values = combinations_.values(i);
      space_.apply(candidate, values);
      const Scene scene = question.scene(values);
      // A search tries thousands of walls, and takes slopes from the last digits.
      LimitedCurves curves = limited_wall(question, scene, 1000 * combinations_.size());
      curves.precision = 0;
      const double margin_db = least_margin(curves, question.sweep).db;
      figures->demands.push_back(-std::fmin(margin_db, 1e7) / level_unit_db);
    }
    return figures;
  };
}

std::vector<double> DesignProblem::worst_frequencies_hz(const Candidate& candidate) const {
  const CaseModel& question = combinations_.question();
  const std::optional<ObjectiveValues> figures = objective_at(frequencies_hz_)(candidate);
  if (!figures) return {};
  // Each combination has given a cost at every frequency, if the goal is a level, and a demand at every limit.
  const Limits limits = limits_at(question, frequencies_hz_);
  std::vector<LimitAt> demanded = limits.se;
  demanded.insert(demanded.end(), limits.s11.begin(), limits.s11.end());
  std::vector merits(frequencies_hz_.size(), Merit{0, 0, -infinity});
  const auto raise = [](double& most, double value) { most = std::isnan(value) ? infinity : std::max(most, value); };
  for (std::size_t row = 0; aims_at_a_level(*question.goal) && row < figures->costs.size(); ++row)
    raise(merits[row % merits.size()].cost, figures->costs[row]);
  for (std::size_t row = 0; row < figures->demands.size(); ++row)
    raise(merits[demanded[row % demanded.size()].index].shortfall, figures->demands[row]);
  std::vector<double> worst;
  for (const auto member : {&Merit::cost, &Merit::shortfall}) {
    // Each ripple's crest, the highest first.
    std::multimap<double, double, std::greater<>> crests;
    for (std::size_t i = 0; i < merits.size(); ++i) {
      const bool rises = i == 0 || merits[i].*member > merits[i - 1].*member;
      if (rises && (i + 1 == merits.size() || merits[i].*member >= merits[i + 1].*member))
        crests.emplace(merits[i].*member, frequencies_hz_[i]);
    }
    for (auto crest = crests.begin(); crest != crests.end() && std::distance(crests.begin(), crest) < 12; ++crest)
      worst.push_back(crest->second);
  }
  return worst;
}

Search DesignProblem::search(const DesignOptions& options) const {
  return {options.seed, options.effort, exchangeable_layers(),
          combinations_.question().goal->aim == Goal::Aim::reflection};
}

std::vector<Search::Group> DesignProblem::exchangeable_layers() const {
  // Layers are alike if they have the same free keys, with as many options.
  std::map<std::size_t, std::pair<std::string, Search::Group>> layers;
  for (std::size_t i = 0; i < space_.bounded().size(); ++i) {
    const auto [layer, key] = layer_and_key(space_.variable(space_.bounded()[i]));
    layers[layer].first += key + " ";
    layers[layer].second.coordinates.push_back(i);
  }
  for (std::size_t i = 0; i < space_.chosen().size(); ++i) {
    const auto [layer, key] = layer_and_key(space_.variable(space_.chosen()[i]));
    layers[layer].first += fmt::format("{}:{} ", key, space_.option_count(i));
    layers[layer].second.choices.push_back(i);
  }
  layers.erase(0);
  std::map<std::string, std::vector<Search::Group>> alike;
  std::vector<Search::Group> most;
  for (const auto& [layer, described] : layers) {
    std::vector<Search::Group>& groups = alike[described.first];
    groups.push_back(described.second);
    if (groups.size() > most.size()) most = groups;
  }
  return most;
}

}  // namespace shieldline
