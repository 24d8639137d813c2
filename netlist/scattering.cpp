#include "netlist/scattering.hpp"

#include <Eigen/Dense>

namespace shieldline {

std::vector<Complex> scattering_matrix(const std::vector<Complex>& normalised, const std::vector<bool>& gives_voltage) {
  using ByRows = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::Index ports = std::ssize(gives_voltage);
  const Eigen::MatrixXcd matrix = Eigen::Map<const ByRows>(normalised.data(), ports, ports);
  const Eigen::MatrixXcd one = Eigen::MatrixXcd::Identity(ports, ports);
  // With v = a + b and i = a - b, S = (M + 1)^-1 (M - 1), but for the sign of each row that gives a current. Off the
  // diagonal, 1 - 2 (M + 1)^-1 is the same with no difference to lose digits in.
  const Eigen::MatrixXcd s = one - 2 * (matrix + one).partialPivLu().solve(one);
  if (!s.allFinite()) return {};
  std::vector<Complex> entries;
  for (Eigen::Index row = 0; row < ports; ++row) {
    for (Eigen::Index column = 0; column < ports; ++column)
      entries.push_back(gives_voltage[row] ? s(row, column) : -s(row, column));
  }
  return entries;
}

}  // namespace shieldline
