#include "solver/apertures/dense.hpp"

#include "core/numerics/numbers.hpp"
#include "solver/apertures/matrix_product.hpp"

namespace shieldline {
namespace {

using Eigen::Index;

Eigen::MatrixXcd from_parts(const Eigen::MatrixXd& real, const Eigen::MatrixXd& imaginary) {
  return real.binaryExpr(imaginary, [](double x, double y) { return Complex(x, y); });
}

/// A complex matrix as a real one with twice the rows, from this entry on.
Columns<double> as_real(Eigen::MatrixXcd& matrix, Index row, Index column) {
  return {reinterpret_cast<double*>(matrix.data() + row + column * matrix.rows()), 2 * matrix.rows()};
}
Columns<const double> read_as_real(const Eigen::MatrixXcd& matrix, Index row, Index column) {
  return {reinterpret_cast<const double*>(matrix.data() + row + column * matrix.rows()), 2 * matrix.rows()};
}

/// Keeps a column and j times it side by side, from `row` down. A complex product is then a real one.
void set_pair(Eigen::MatrixXcd& pairs, const Eigen::MatrixXcd& matrix, Index column, Index row = 0) {
  for (Index i = row; i < matrix.rows(); ++i) {
    const Complex value = matrix(i, column);
    pairs(i, 2 * column) = value;
    pairs(i, 2 * column + 1) = {-value.imag(), value.real()};
  }
}

}  // namespace

Eigen::MatrixXd times(const Eigen::MatrixXd& a, const Eigen::MatrixXd& b) {
  Eigen::MatrixXd c = Eigen::MatrixXd::Zero(a.rows(), b.cols());
  add_product({c.data(), c.rows()}, {a.data(), a.rows()}, {b.data(), b.rows()}, a.rows(), a.cols(), b.cols());
  return c;
}

Eigen::MatrixXcd complex_times(const Eigen::MatrixXcd& a, const Eigen::MatrixXcd& b) {
  Eigen::MatrixXcd pairs(a.rows(), 2 * a.cols());
  for (Index column = 0; column < a.cols(); ++column) set_pair(pairs, a, column);
  Eigen::MatrixXcd c = Eigen::MatrixXcd::Zero(a.rows(), b.cols());
  add_product(as_real(c, 0, 0), read_as_real(pairs, 0, 0), read_as_real(b, 0, 0), 2 * a.rows(), 2 * a.cols(), b.cols());
  return c;
}

Eigen::MatrixXd sandwich(const Eigen::MatrixXd& left, const Eigen::MatrixXd& middle, const Eigen::MatrixXd& right) {
  return times(left, times(middle, right.transpose()));
}

Eigen::MatrixXcd complex_sandwich(const Eigen::MatrixXd& left, const Eigen::MatrixXcd& middle,
                                  const Eigen::MatrixXd& right) {
  return from_parts(sandwich(left, middle.real(), right), sandwich(left, middle.imag(), right));
}

void add_outer(Eigen::MatrixXd& sum, const Eigen::MatrixXd& columns, const Eigen::VectorXd& weights) {
  constexpr Index band = 16;
  const Index count = columns.rows();
  Eigen::MatrixXd weighted;
  for (Index first = 0; first < count; first += band) {
    weighted = (columns.middleRows(first, std::min(band, count - first)) * weights.asDiagonal()).transpose();
    add_product({sum.data() + first * (count + 1), count}, {columns.data() + first, count},
                {weighted.data(), weighted.rows()}, count - first, weighted.rows(), weighted.cols());
  }
}

Eigen::MatrixXcd outer_sum(const Eigen::MatrixXd& columns, const Eigen::VectorXcd& weights) {
  Eigen::MatrixXd real = Eigen::MatrixXd::Zero(columns.rows(), columns.rows());
  Eigen::MatrixXd imaginary = real;
  add_outer(real, columns, weights.real());
  add_outer(imaginary, columns, weights.imag());
  return symmetric(real, imaginary);
}

Eigen::MatrixXd symmetric(Eigen::MatrixXd lower) {
  lower.triangularView<Eigen::StrictlyUpper>() = lower.transpose();
  return lower;
}

Eigen::MatrixXcd symmetric(const Eigen::MatrixXd& real, const Eigen::MatrixXd& imaginary) {
  return from_parts(symmetric(real), symmetric(imaginary));
}

/// By L D L^T, a few columns at a time. The rows ride along under the matrix, which is their forward substitution.
Eigen::MatrixXcd divided_by(const Eigen::MatrixXcd& rows, const Eigen::MatrixXcd& lower) {
  constexpr Index panel = 4;
  const Index count = lower.rows();
  const Index all = count + rows.rows();
  Eigen::MatrixXcd work(all, count);
  work.topRows(count) = lower;
  work.bottomRows(rows.rows()) = rows;
  // L D in pairs, and -L^T.
  Eigen::MatrixXcd pairs(all, 2 * count);
  Eigen::MatrixXcd upper(count, count);
  const auto eliminate = [&](Index from, Index column, Index width) {
    add_product(as_real(work, column, column), read_as_real(pairs, column, 2 * from), read_as_real(upper, from, column),
                2 * (all - column), 2 * (column - from), width);
  };
  Eigen::MatrixXcd solved(rows.rows(), count);
  for (Index column = 0; column < count; ++column) {
    if (column % panel == 0) eliminate(0, column, std::min(panel, count - column));
    eliminate(column - column % panel, column, 1);
    set_pair(pairs, work, column, column);
    const Complex pivot = 1.0 / work(column, column);
    work.col(column).tail(all - column) *= -pivot;
    upper.row(column).tail(count - column) = work.col(column).segment(column, count - column).transpose();
    solved.col(column) = -work.col(column).tail(rows.rows());
  }
  pairs.resize(rows.rows(), 2 * count);
  for (Index column = count - 1; column >= 0; --column) {
    add_product(as_real(solved, 0, column), read_as_real(pairs, 0, 2 * column + 2),
                read_as_real(work, column + 1, column), 2 * rows.rows(), 2 * (count - 1 - column), 1);
    set_pair(pairs, solved, column);
  }
  return solved;
}

Eigen::MatrixXd inverse_of(const Eigen::MatrixXd& matrix) {
  return divided_by(Eigen::MatrixXcd::Identity(matrix.rows(), matrix.cols()), matrix.cast<Complex>()).real();
}

}  // namespace shieldline
