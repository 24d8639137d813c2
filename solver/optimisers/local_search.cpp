#include <nlopt.h>

#include <algorithm>
#include <numbers>

#include "solver/optimisers/minimax.hpp"

namespace shieldline {
namespace {

double largest(const std::vector<double>& values, double otherwise) {
  double most = otherwise;
  for (const double value : values) most = std::isnan(value) ? infinity : std::max(most, value);
  return most;
}

/// Minimises a bound t on some figures, which is smooth where their maximum is not. The last unknown is t.
class Epigraph {
 public:
  Epigraph(const Objective& objective, const Candidate& start, const LocalSearch& search)
      : objective_(&objective),
        search_(search),
        candidate_(start),
        figures_(objective(start)),
        best_{start, merit_of(figures_)} {}

  EvaluatedPoint solved() && {
    if (candidate_.coordinates.empty()) return std::move(best_);
    if (best_.merit.shortfall > 0) run(true);
    if (best_.merit.shortfall == 0 && !is_hopeless_) run(false);
    return std::move(best_);
  }

 private:
  /// With `for_demands`, it is the demands that t bounds, and they are no constraints.
  void run(bool for_demands) {
    for_demands_ = for_demands;
    std::vector<double> x = best_.candidate.coordinates;
    move_to(x);
    first_cost_ = best_.merit.cost;
    write_rows(figures_, rows_);
    if (rows_.empty()) return;
    x.push_back(highest_bounded());
    std::vector<double> low(x.size(), 0);
    std::vector<double> high(x.size(), 1);
    // A little inside the demands is far enough.
    low.back() = for_demands_ ? std::min(x.back(), -1e-3) : -HUGE_VAL;
    high.back() = HUGE_VAL;

    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(
        nlopt_create(NLOPT_LD_SLSQP, static_cast<unsigned>(x.size())), nlopt_destroy);
    solver_ = solver.get();
    nlopt_set_lower_bounds(solver_, low.data());
    nlopt_set_upper_bounds(solver_, high.data());
    nlopt_set_min_objective(solver_, bound, nullptr);
    nlopt_add_inequality_mconstraint(solver_, static_cast<unsigned>(rows_.size()), constraints, this, nullptr);
    nlopt_set_xtol_abs1(solver_, search_.steps > 100 ? 1e-11 : 1e-5);
    nlopt_set_maxeval(solver_, search_.steps);
    double reached = 0;
    // Its status does not matter: the best point that it passes is kept.
    nlopt_optimize(solver_, x.data(), &reached);
    if (failure_) std::rethrow_exception(failure_);
  }

  static double bound(unsigned n, const double* x, double* slopes, void* /*self*/) {
    for (unsigned i = 0; slopes != nullptr && i < n; ++i) slopes[i] = i + 1 == n ? 1 : 0;
    return x[n - 1];
  }

  static void constraints(unsigned m, double* values, unsigned n, const double* x, double* slopes, void* self) {
    auto& problem = *static_cast<Epigraph*>(self);
    try {
      if (problem.fill({values, m}, {x, n}, slopes)) return;
    } catch (...) {
      // It must not pass through the C library.
      problem.failure_ = std::current_exception();
    }
    std::fill_n(values, m, 1.0);
    nlopt_force_stop(problem.solver_);
  }

  /// False ends the run.
  bool fill(std::span<double> values, std::span<const double> x, double* slopes) {
    if (std::ranges::any_of(x, [](double value) { return std::isnan(value); })) return false;
    const std::size_t free = x.size() - 1;
    const bool is_new = move_to(x.first(free));
    write_rows(figures_, rows_);
    if (rows_.size() != values.size()) return false;
    for (std::size_t row = 0; row < rows_.size(); ++row)
      values[row] = rows_[row] - (row < bounded_rows_ ? x.back() : 0);
    if (slopes == nullptr) return true;
    // SLSQP wants slopes at a new point only at the end of a full step, where t is what its model has promised.
    if (search_.bar && is_new && has_gone_far_enough(x.back())) return false;
    last_bound_ = highest_bounded();
    for (std::size_t i = 0; i < free; ++i) {
      const double step = x[i] < 0.5 ? 1e-7 : -1e-7;
      candidate_.coordinates[i] = x[i] + step;
      write_rows(evaluate(), moved_rows_);
      candidate_.coordinates[i] = x[i];
      for (std::size_t row = 0; row < rows_.size(); ++row)
        slopes[row * x.size() + i] = moved_rows_.empty() ? 0 : (moved_rows_[row] - rows_[row]) / step;
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) slopes[row * x.size() + free] = row < bounded_rows_ ? -1 : 0;
    return true;
  }

  bool has_gone_far_enough(double promised_bound) {
    constexpr double benefit_of_doubt = 0.02;
    constexpr double least_gain = 3e-4;
    const Merit& bar = *search_.bar;
    if (for_demands_ && best_.merit.over_budget == 0 && best_.merit.shortfall == 0) return true;
    // SLSQP starts by damping t as it does a coordinate, so a long step says only that there is more to gain.
    if (last_bound_ - promised_bound > 0.5) return false;
    const double promised = level_of(promised_bound);
    is_hopeless_ = bar.over_budget == 0 && bar < best_.merit &&
                   promised > (for_demands_ ? bar.shortfall : bar.cost) + benefit_of_doubt;
    if (is_hopeless_) return true;
    const Merit merit = merit_of(figures_);
    return std::abs(level_of(last_bound_) - promised) < least_gain && merit.over_budget == 0 &&
           (for_demands_ || merit.shortfall == 0);
  }

  std::optional<ObjectiveValues> evaluate() {
    std::optional<ObjectiveValues> figures = (*objective_)(candidate_);
    if (const Merit merit = merit_of(figures); merit < best_.merit) best_ = {candidate_, merit};
    return figures;
  }

  /// False if it is there already.
  bool move_to(std::span<const double> coordinates) {
    if (std::ranges::equal(coordinates, candidate_.coordinates)) return false;
    std::ranges::copy(coordinates, candidate_.coordinates.begin());
    figures_ = evaluate();
    return true;
  }

  /// The figures that t bounds, then the constraints. None for a candidate that cannot be built.
  void write_rows(const std::optional<ObjectiveValues>& figures, std::vector<double>& rows) {
    rows.clear();
    if (!figures) return;
    const auto add = [&](const std::vector<double>& values, double offset) {
      for (const double value : values) rows.push_back(value + offset);
    };
    for (const double level : for_demands_ ? figures->demands : figures->costs) rows.push_back(row_of(level));
    // To meet the demands at a cost above the bar would be of no use.
    if (for_demands_ && search_.bar && std::isfinite(search_.bar->cost)) add(figures->costs, -search_.bar->cost);
    bounded_rows_ = rows.size();
    // The steps close in on a constraint from outside, so they aim a hair inside it.
    const double inside = search_.bar ? 1e-4 : 1e-8;
    if (!for_demands_) add(figures->demands, inside);
    add(figures->budgets, inside);
  }

  [[nodiscard]] double highest_bounded() const {
    return *std::max_element(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(bounded_rows_));
  }

  // Beside a null, an amplitude is nearly straight where its logarithm is not. It is scaled to start with a slope of 1.
  [[nodiscard]] bool is_in_amplitudes() const { return search_.costs_have_nulls && !for_demands_; }
  [[nodiscard]] double row_of(double level) const {
    return is_in_amplitudes() ? std::exp(std::numbers::ln10 * (level - first_cost_)) * std::numbers::log10e : level;
  }
  [[nodiscard]] double level_of(double row) const {
    return is_in_amplitudes() ? first_cost_ + std::log10(std::max(std::numbers::ln10 * row, 0.0)) : row;
  }

  const Objective* objective_;
  LocalSearch search_;
  /// Where it is, and the figures there.
  Candidate candidate_;
  std::optional<ObjectiveValues> figures_;
  EvaluatedPoint best_;
  bool for_demands_ = false;
  bool is_hopeless_ = false;
  double first_cost_ = 0;
  /// The highest of the figures that t bounds, where the last slopes were taken.
  double last_bound_ = 0;
  std::vector<double> rows_;
  std::vector<double> moved_rows_;
  std::size_t bounded_rows_ = 0;
  nlopt_opt solver_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace

Merit merit_of(const std::optional<ObjectiveValues>& figures) {
  if (!figures) return {};
  return {largest(figures->budgets, 0), largest(figures->demands, 0), largest(figures->costs, -infinity)};
}

EvaluatedPoint search_locally(const Objective& objective, const Candidate& start, const LocalSearch& search) {
  return Epigraph(objective, start, search).solved();
}

}  // namespace shieldline
