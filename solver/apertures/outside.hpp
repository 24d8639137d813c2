#pragma once

// The outside of a box, as its ports see it: the field that drives each, and the half-space that joins those of one
// wall. Both change slowly, and are found at even steps of frequency as they are needed, with cubics between. The steps
// depend on the box alone, so that no result depends on the rest of the sweep.

#include <map>
#include <memory>

#include "solver/apertures/aperture_basis.hpp"

namespace shieldline {

class LitBox;

class Outside {
 public:
  /// For `ports` in a box of this size inside. The drive is solved up to `top_k`, or as far as is affordable, and from
  /// there on keeps its size.
  Outside(const Enclosure& box, double wall_m, std::vector<Currents> ports, double top_k);

  /// The case's one wave; or else pairs of them at right angles, from all round.
  [[nodiscard]] const std::vector<PlaneWave>& waves() const;

  /// The integral of H on the closed box over each port, with a column for each wave.
  [[nodiscard]] Eigen::MatrixXcd drive(double k);

  /// Its lower triangle, times eta0.
  [[nodiscard]] Eigen::MatrixXcd admittance(double k);

 private:
  [[nodiscard]] const Eigen::MatrixXcd& drive_at(int step);
  [[nodiscard]] const Reaction<Eigen::MatrixXcd>& reaction_at(int step);
  /// Delays each row by its patch's place along each wave.
  void delay(Eigen::MatrixXcd& drive, double k) const;

  std::shared_ptr<LitBox> lit_;
  std::vector<Currents> ports_;
  Eigen::Index port_count_ = 0;
  std::map<int, Eigen::MatrixXcd> drives_;
  std::map<int, Reaction<Eigen::MatrixXcd>> reactions_;
};

}  // namespace shieldline
