#include <nlopt.h>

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
  /// With `for_demands`, it is the demands that t bounds, and they are no constraints.
  Epigraph(const Objective& objective, EvaluatedPoint& best, bool for_demands)
      : objective_(&objective), best_(&best), candidate_(best.candidate), for_demands_(for_demands) {}

  void run(int steps) {
    const std::vector<double> first = rows_at(candidate_);
    if (first.empty()) return;
    std::vector<double> x = candidate_.coordinates;
    x.push_back(*std::max_element(first.begin(), first.begin() + static_cast<std::ptrdiff_t>(bounded_rows_)));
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
    nlopt_add_inequality_mconstraint(solver_, static_cast<unsigned>(first.size()), constraints, this, nullptr);
    nlopt_set_xtol_abs1(solver_, steps > 100 ? 1e-11 : 1e-5);
    nlopt_set_maxeval(solver_, steps);
    double reached = 0;
    // Its status does not matter: the best point that it passes is kept.
    nlopt_optimize(solver_, x.data(), &reached);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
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

  bool fill(std::span<double> values, std::span<const double> x, double* slopes) {
    if (std::ranges::any_of(x, [](double value) { return std::isnan(value); })) return false;
    const std::size_t free = x.size() - 1;
    std::copy_n(x.begin(), free, candidate_.coordinates.begin());
    const std::vector<double> rows = rows_at(candidate_);
    if (rows.size() != values.size()) return false;
    for (std::size_t row = 0; row < rows.size(); ++row) values[row] = rows[row] - (row < bounded_rows_ ? x.back() : 0);
    if (slopes == nullptr) return true;
    for (std::size_t i = 0; i < free; ++i) {
      const double step = x[i] < 0.5 ? 1e-7 : -1e-7;
      candidate_.coordinates[i] = x[i] + step;
      const std::vector<double> moved = rows_at(candidate_);
      candidate_.coordinates[i] = x[i];
      for (std::size_t row = 0; row < rows.size(); ++row)
        slopes[row * x.size() + i] = moved.empty() ? 0 : (moved[row] - rows[row]) / step;
    }
    for (std::size_t row = 0; row < rows.size(); ++row) slopes[row * x.size() + free] = row < bounded_rows_ ? -1 : 0;
    return true;
  }

  /// The figures that t bounds, then the constraints. Empty for a candidate that cannot be built.
  std::vector<double> rows_at(const Candidate& candidate) {
    std::optional<ObjectiveValues> figures = (*objective_)(candidate);
    if (const Merit merit = merit_of(figures); merit < best_->merit) *best_ = {candidate, merit};
    if (!figures) return {};
    std::vector<double> rows = std::move(for_demands_ ? figures->demands : figures->costs);
    bounded_rows_ = rows.size();
    // The steps close in on a constraint from outside, so they aim a hair inside it.
    constexpr double inside = 1e-8;
    if (!for_demands_)
      std::ranges::transform(figures->demands, std::back_inserter(rows), [](double c) { return c + inside; });
    std::ranges::transform(figures->budgets, std::back_inserter(rows), [](double c) { return c + inside; });
    return rows;
  }

  const Objective* objective_;
  EvaluatedPoint* best_;
  Candidate candidate_;
  bool for_demands_;
  std::size_t bounded_rows_ = 0;
  nlopt_opt solver_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace

Merit merit_of(const std::optional<ObjectiveValues>& figures) {
  if (!figures) return {};
  return {largest(figures->budgets, 0), largest(figures->demands, 0), largest(figures->costs, -infinity)};
}

EvaluatedPoint search_locally(const Objective& objective, const Candidate& start, int steps) {
  EvaluatedPoint best{start, merit_of(objective(start))};
  if (start.coordinates.empty()) return best;
  if (best.merit.shortfall > 0) Epigraph(objective, best, true).run(steps);
  if (best.merit.shortfall == 0) Epigraph(objective, best, false).run(steps);
  return best;
}

}  // namespace shieldline
