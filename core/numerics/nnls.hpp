#pragma once

#include <Eigen/Core>

namespace shieldline {

/// The x >= 0 that makes |a x - b| least, by the active-set method of Lawson and Hanson, which Eigen 3.4 lacks. It
/// brings in one column at a time, and stops early once no residual is above `good_enough`, so that x stays sparse. For
/// that it also gives up a little of the fit.
[[nodiscard]] Eigen::VectorXd non_negative_least_squares(Eigen::MatrixXd a, const Eigen::VectorXd& b,
                                                         double good_enough);

}  // namespace shieldline
