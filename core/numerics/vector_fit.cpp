#include "core/numerics/vector_fit.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include <algorithm>
#include <optional>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

using Roots = std::vector<Complex>;

void sort_by_size(Roots& roots) {
  std::ranges::stable_sort(roots, {}, [](Complex root) { return std::norm(root); });
}

/// The roots whose reciprocals are this matrix's eigenvalues. Nothing, if they cannot be found.
std::optional<Roots> reciprocal_eigenvalues(const Eigen::MatrixXd& matrix) {
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix, false);
  if (solver.info() != Eigen::Success) return std::nullopt;
  Roots roots;
  for (const Complex eigenvalue : solver.eigenvalues()) {
    if (!std::isnormal(std::norm(eigenvalue))) return std::nullopt;
    if (eigenvalue.imag() >= 0) roots.push_back(eigenvalue / std::norm(eigenvalue));
  }
  sort_by_size(roots);
  return roots;
}

/// Writes s / (s - root) for each real root, and the two real combinations of that for each pair.
void fill_basis(const Roots& roots, Complex s, Complex factor, Complex* row) {
  const auto term = [&](Complex root) { return factor * s * std::conj(s - root) / std::norm(s - root); };
  for (const Complex root : roots) {
    if (root.imag() == 0) {
      *row++ = term(root);
      continue;
    }
    *row++ = term(root) + term(std::conj(root));
    *row++ = Complex(0, 1) * (term(root) - term(std::conj(root)));
  }
}

/// The zeros of 1 + the basis of these roots times `amounts`. In 1 / s that is the usual sum of partial fractions.
std::optional<Roots> relocated(const Roots& roots, const Eigen::VectorXd& amounts) {
  const Eigen::Index size = amounts.size();
  Eigen::MatrixXd state = Eigen::MatrixXd::Zero(size, size);
  Eigen::VectorXd in = Eigen::VectorXd::Zero(size);
  Eigen::VectorXd out(size);
  Eigen::Index i = 0;
  for (const Complex root : roots) {
    const Complex inverse = 1.0 / root;
    // Shared out so, the matrix is graded, and roots that are 15 decades apart all keep their digits.
    const double scale = std::sqrt(std::abs(inverse));
    const bool pair = root.imag() != 0;
    const Complex residue = -Complex(amounts[i], pair ? amounts[i + 1] : 0) * inverse / scale;
    state(i, i) = inverse.real();
    in[i] = pair ? 2 * scale : scale;
    out[i++] = residue.real();
    if (!pair) continue;
    state(i, i) = inverse.real();
    state(i - 1, i) = inverse.imag();
    state(i, i - 1) = -inverse.imag();
    out[i++] = residue.imag();
  }
  return reciprocal_eigenvalues(state - in * out.transpose());
}

/// A fit, its value at each sample, and its error there against what is allowed.
struct TrialFit {
  PoleZero function;
  std::vector<Complex> values;
  Eigen::ArrayXd errors;
  double worst = infinity;
};

TrialFit trial_of(PoleZero function, std::span<const FitSample> samples) {
  TrialFit trial{.function = std::move(function), .errors = Eigen::ArrayXd(std::ssize(samples))};
  const std::vector<Biquad> cascade = biquads_of(trial.function);
  for (Eigen::Index i = 0; i < trial.errors.size(); ++i) {
    trial.values.push_back(evaluate(cascade, samples[i].s));
    trial.errors[i] = std::abs(trial.values.back() - samples[i].value) / samples[i].allowed;
  }
  if (trial.errors.allFinite()) trial.worst = trial.errors.maxCoeff();
  return trial;
}

/// One linear step: fit (1 + basis of the zeros) = value (1 + basis of the poles), whose two brackets hold the new
/// roots.
std::optional<PoleZero> improved(const TrialFit& trial, std::span<const FitSample> samples,
                                 const Eigen::ArrayXd& emphasis) {
  const auto& [zeros, poles] = trial.function;
  const auto order = std::ssize(with_conjugates(poles));
  const auto count = std::ssize(samples);
  Eigen::MatrixXd a = Eigen::MatrixXd::Zero(2 * count + 2 * order, 2 * order);
  Eigen::VectorXd b = Eigen::VectorXd::Zero(a.rows());
  Eigen::RowVectorXcd row(2 * order);
  for (Eigen::Index i = 0; i < count; ++i) {
    const auto& [s, value, allowed] = samples[i];
    const double weight = emphasis[i] / allowed;
    fill_basis(zeros, s, weight * trial.values[i], row.data());
    fill_basis(poles, s, -weight * value, row.data() + order);
    a.row(2 * i) = row.real();
    a.row(2 * i + 1) = row.imag();
    b[2 * i] = weight * (value - trial.values[i]).real();
    b[2 * i + 1] = weight * (value - trial.values[i]).imag();
  }
  const Eigen::VectorXd scales = a.colwise().norm().cwiseInverse();
  a *= scales.asDiagonal();
  // A pole that cancels a zero has the same column, and this holds such a pair still.
  a.bottomRows(2 * order).diagonal().setConstant(1e-14);
  const Eigen::VectorXd amounts = a.householderQr().solve(b).cwiseProduct(scales);
  if (!amounts.allFinite()) return std::nullopt;

  std::optional<Roots> new_zeros = relocated(zeros, amounts.head(order));
  std::optional<Roots> new_poles = relocated(poles, amounts.tail(order));
  if (!new_zeros || !new_poles) return std::nullopt;
  for (Complex& pole : *new_poles) pole.real(-std::max(std::abs(pole.real()), 1e-6 * pole.imag()));
  return PoleZero{std::move(*new_zeros), std::move(*new_poles)};
}

/// With a pole and a zero more, which cancel, where the fit is worst. The first goes where the samples leave 1.
PoleZero with_another_pole(const TrialFit& trial, std::span<const FitSample> samples) {
  Eigen::Index at = 0;
  if (trial.function.poles.empty()) {
    const auto change = [](const FitSample& sample) { return std::abs(sample.value - 1.0); };
    const double marked = std::min(0.3, change(std::ranges::max(samples, {}, change)) / 2);
    while (change(samples[at]) < marked) ++at;
  } else {
    trial.errors.maxCoeff(&at);
  }
  PoleZero function = trial.function;
  for (Roots* roots : {&function.zeros, &function.poles}) {
    roots->emplace_back(-std::abs(samples[at].s) * (1 + 0.001 * static_cast<double>(roots->size())));
    sort_by_size(*roots);
  }
  return function;
}

}  // namespace

PoleZero vector_fit(std::span<const FitSample> samples, std::size_t most_poles) {
  TrialFit trial = trial_of({}, samples);
  TrialFit best = trial;
  for (std::size_t order = 1; order <= most_poles && best.worst > 1; ++order) {
    const int passes = trial.worst > 30 ? 2 : 5;
    trial = trial_of(with_another_pole(trial, samples), samples);
    Eigen::ArrayXd emphasis = Eigen::ArrayXd::Ones(trial.errors.size());
    for (int pass = 0; pass < passes && best.worst > 1; ++pass) {
      heed_stop();
      std::optional<PoleZero> next = improved(trial, samples, emphasis);
      if (!next) break;
      TrialFit moved = trial_of(std::move(*next), samples);
      if (std::isinf(moved.worst)) break;
      trial = std::move(moved);
      if (trial.worst < best.worst) best = trial;
      if (pass == 0 || trial.worst > 10) continue;
      // Lawson's weights turn least squares toward the least largest error.
      emphasis *= (trial.errors / trial.worst + 0.02).pow(0.35);
      emphasis = (emphasis / emphasis.maxCoeff()).max(0.02);
    }
  }
  return best.function;
}

std::vector<Complex> polynomial_roots(std::span<const double> coefficients) {
  const Eigen::Index degree = std::ssize(coefficients) - 1;
  if (degree < 1) return {};
  // In units of the roots' mean size, the companion matrix is balanced well enough.
  const double size = std::pow(std::abs(coefficients.front() / coefficients.back()), 1 / static_cast<double>(degree));
  Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(degree, degree);
  companion.diagonal(-1).setOnes();
  for (Eigen::Index k = 1; k <= degree; ++k)
    companion(0, k - 1) = -coefficients[k] * std::pow(size, k) / coefficients[0];
  Roots roots = reciprocal_eigenvalues(companion).value();
  for (Complex& root : roots) root *= size;
  return roots;
}

}  // namespace shieldline
