#pragma once

// The ports of one patch: the few shapes of magnetic current (tangential E) that it carries, for Galerkin's method.
// Each has the singularity of a thin edge. Those with magnetic charge come first; the loops, which have none and stand
// for the electric dipoles, come last, so that no digits are lost at low frequency.

#include <Eigen/Core>

#include "models/enclosures/layout.hpp"

namespace shieldline {

/// How many half waves a patch can follow along and across. A disc has the first alone, as a polynomial's degree.
struct ApertureOrder {
  int along = 0;
  int across = 0;
  /// Whether one shape across a narrow slot is enough.
  bool is_narrow = false;
};

/// What follows the field up to the wavenumber `k`. One of a few can afford the ports for its last half decibel.
[[nodiscard]] ApertureOrder order_for(const Patch& patch, double k, bool is_one_of_few = false);

/// The ports at the points of a quadrature, times its weights: a row for each port and a column for each point.
struct PortSamples {
  /// From -1 to 1, along and across the patch.
  Eigen::ArrayXd x;
  Eigen::ArrayXd y;
  Eigen::MatrixXd along;
  Eigen::MatrixXd across;
  /// The divergence.
  Eigen::MatrixXd charge;
  /// The function whose contours a loop follows. It is 0 for the other ports.
  Eigen::MatrixXd stream;
  Eigen::Index loops = 0;
};

/// With about this many points along and across.
[[nodiscard]] PortSamples sample_ports(const Patch& patch, const ApertureOrder& order, int along, int across);

/// What a kernel G makes of two sets of ports: the integrals of m G m and of div m G div m.
template <class Matrix>
struct Reaction {
  Matrix current;
  Matrix charge;
};

/// Ports in space, or the test currents that measure the field at a point.
struct Currents {
  Eigen::Matrix3Xd points_m;
  /// By axis, as in PortSamples. That across a patch's wall is empty.
  std::array<Eigen::MatrixXd, 3> current;
  Eigen::MatrixXd charge;
  /// The drive of a loop is -jk times the sum of this and of E along its wall's axis.
  Eigen::MatrixXd stream;
  Eigen::Index loops = 0;
  /// None for a probe.
  std::optional<Face> face;
  /// Added to every distance, where the points are too few for what lies close by.
  double softness_m = 0;
  /// With itself, for G = 1 / (4 pi R), which no sum over points gives. A joint has none: its own is in its cover.
  std::optional<Reaction<Eigen::MatrixXd>> static_self;
};

[[nodiscard]] inline Eigen::Index port_count(const Currents& currents) { return currents.charge.rows(); }

/// The current along x, y or z, or for 3 the charge.
[[nodiscard]] inline const Eigen::MatrixXd& part_of(const Currents& currents, std::size_t part) {
  return part < 3 ? currents.current.at(part) : currents.charge;
}

/// With points enough for waves up to `k`, for a neighbour that is `clearance_m` away, and for the probe.
[[nodiscard]] Currents currents_of(const Patch& patch, const ApertureOrder& order, double k, double clearance_m,
                                   double to_probe_m);

/// The nearest that a probe may be, for the most points that a patch gets.
[[nodiscard]] double nearest_probe_m(const Patch& patch);

/// Six ports, whose admittances to a current are -H and s eps E of it along x, y and z, by differences over `step_m`.
[[nodiscard]] Currents probe_currents(const Vector3& at_m, double step_m);

/// What turns a cover's polarisabilities into the impedances between the ports. They are such that under a tight cover
/// the current has the very moments of the field, although each port has the shape of an open edge.
struct CoverMatrices {
  Eigen::MatrixXd magnetic;
  /// Between the loops.
  Eigen::MatrixXd electric;
  /// A row for each port: the polynomial field that drives it and no other. On a line, in Chebyshev polynomials.
  Eigen::MatrixXd fields;
};
[[nodiscard]] CoverMatrices cover_matrices(const Patch& patch, const ApertureOrder& order);

}  // namespace shieldline
