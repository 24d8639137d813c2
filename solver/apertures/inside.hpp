#pragma once

// The inside of a box, as its ports see it. Ewald's method splits the cavity's Green function into images of short
// range and modes that converge fast. The modes that can resonate are kept one by one. All the rest is a power series
// in k^2, whose matrices are found once, so that a frequency costs a few sums and any filling is the same work.

#include "solver/apertures/aperture_basis.hpp"

namespace shieldline {

/// What is in the box at one frequency.
struct CavityMedium {
  /// In free space.
  double k;
  Complex eps = 1;
  Complex mu = 1;
  /// Of the walls, over eta0.
  Complex surface_impedance;
};

/// The quadratic forms of the ports' currents that give the means of |E|^2 and |eta0 H|^2 over the volume.
struct MeanSquares {
  Eigen::MatrixXd electric;
  Eigen::MatrixXd magnetic;
};

struct CavityMode {
  Eigen::Vector3i index;
  Eigen::Vector3d wavenumber_per_m;
};

class Inside {
 public:
  /// It holds while the wavenumber in the filling is below `top_k`. A probe may follow the patches.
  Inside(const Vector3& size_m, const std::vector<Currents>& ports, double top_k);

  /// The highest wavenumber among its modes, which the ports' points must follow.
  [[nodiscard]] static double highest_mode_per_m(const Vector3& size_m, double top_k);

  /// Times eta0.
  [[nodiscard]] Eigen::MatrixXcd admittance(const CavityMedium& medium) const;

  [[nodiscard]] MeanSquares mean_squares(const CavityMedium& medium) const;

 private:
  using Terms = std::vector<Reaction<Eigen::MatrixXd>>;

  void add_modes(const std::vector<Currents>& ports, std::span<const CavityMode> modes, Terms& series);
  /// The lower triangle, with a factor for the current and one for the charge of each term in turn.
  [[nodiscard]] Eigen::MatrixXd sum_of_terms(const Eigen::VectorXd& factors) const;
  /// K^2 - k^2 of each resonant mode, with the loss in the walls.
  [[nodiscard]] Eigen::ArrayXcd detunings(const CavityMedium& medium) const;

  Vector3 size_m_;
  double top_k_;
  /// Ewald's parameter. The series is in z = (k / 2 split)^2.
  double split_per_m_;
  /// The series, by the columns of its lower triangle: each holds those of all the terms.
  std::vector<Eigen::MatrixXd> packed_;
  /// A column for each resonant mode.
  Eigen::MatrixXd overlaps_;
  std::vector<double> mode_k2_;
  /// The integral of H^2 along the walls, over that in the volume.
  std::vector<double> wall_shares_per_m_;
};

}  // namespace shieldline
