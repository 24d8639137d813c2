#include "core/numerics/nnls.hpp"

#include <Eigen/QR>

#include <algorithm>
#include <vector>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

/// Solves on the `active` columns. If that makes some negative, it goes as far as it can, drops those, and tries again.
void settle(const Eigen::MatrixXd& a, const Eigen::VectorXd& b, std::vector<Eigen::Index>& active, Eigen::VectorXd& x) {
  while (!active.empty()) {
    heed_stop();
    const Eigen::VectorXd wanted = Eigen::MatrixXd(a(Eigen::indexing::all, active)).householderQr().solve(b);
    double reach = 1;
    Eigen::Index blocker = -1;
    for (Eigen::Index k = 0; k < wanted.size(); ++k) {
      if (wanted[k] > 0) continue;
      const double limit = std::isfinite(wanted[k]) && x[active[k]] > 0 ? x[active[k]] / (x[active[k]] - wanted[k]) : 0;
      if (limit <= reach) std::tie(reach, blocker) = std::pair(limit, active[k]);
    }
    for (Eigen::Index k = 0; k < wanted.size() && reach > 0; ++k) x[active[k]] += reach * (wanted[k] - x[active[k]]);
    if (blocker < 0) return;
    x[blocker] = 0;
    std::erase(active, blocker);
  }
}

/// Drops each column that the others can do without, the smallest first: every term is paid for in each cell.
void thin_out(const Eigen::MatrixXd& a, const Eigen::VectorXd& b, std::vector<Eigen::Index> active, Eigen::VectorXd& x,
              double good_enough) {
  const auto worst = [&](const Eigen::VectorXd& trial) { return (b - a * trial).cwiseAbs().maxCoeff(); };
  const double allowed = std::max(good_enough, 1.15 * worst(x));
  std::vector<Eigen::Index> order = active;
  std::ranges::sort(order, {}, [&](Eigen::Index k) { return x[k]; });
  for (const Eigen::Index column : order) {
    std::vector<Eigen::Index> fewer = active;
    if (std::erase(fewer, column) == 0) continue;
    Eigen::VectorXd trial = x;
    trial[column] = 0;
    settle(a, b, fewer, trial);
    if (worst(trial) <= allowed) std::tie(active, x) = std::pair(fewer, trial);
  }
}

}  // namespace

Eigen::VectorXd non_negative_least_squares(Eigen::MatrixXd a, const Eigen::VectorXd& b, double good_enough) {
  const Eigen::VectorXd norms = a.colwise().norm().cwiseMax(1e-300);
  a *= norms.cwiseInverse().asDiagonal();
  Eigen::VectorXd x = Eigen::VectorXd::Zero(a.cols());
  std::vector<Eigen::Index> active;
  constexpr int most_steps = 200;
  for (int step = 0; step < most_steps && std::ssize(active) < a.rows(); ++step) {
    const Eigen::VectorXd residual = b - a * x;
    Eigen::VectorXd slopes = a.transpose() * residual;
    slopes(active).setZero();
    Eigen::Index steepest = 0;
    if (residual.cwiseAbs().maxCoeff() <= good_enough || slopes.maxCoeff(&steepest) <= 1e-7 * residual.norm()) break;
    active.push_back(steepest);
    settle(a, b, active, x);
    // Rounding has made it look useful when it is not.
    if (x[steepest] == 0) a.col(steepest).setZero();
  }
  thin_out(a, b, active, x, good_enough);
  return x.cwiseQuotient(norms);
}

}  // namespace shieldline
