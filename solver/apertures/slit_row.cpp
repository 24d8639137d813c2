#include "solver/apertures/slit_row.hpp"

#include "core/numerics/quadrature.hpp"
#include "solver/apertures/dense.hpp"
#include "solver/apertures/static_kernel.hpp"

namespace shieldline {
namespace {

/// One patch, as a stretch of the way along the seam.
struct SeamSide {
  double start_m;
  double length_m;
  /// -1 where the way runs against the patch's axis, as on the far sides of a ring.
  double sign;
  /// A row for each port: the Chebyshev coefficients of the field that drives it alone.
  Eigen::MatrixXd fields;
};

/// The integrals of the ports' fields over the first `modes` modes of the slit that starts at `from_m`.
Eigen::MatrixXd slit_overlaps(const SeamSide& side, double from_m, double slit_m, int modes) {
  static const std::vector<Abscissa> rule = gauss_legendre(32);
  const double low_m = std::max(from_m, side.start_m);
  const double span_m = std::min(from_m + slit_m, side.start_m + side.length_m) - low_m;
  if (span_m <= 0) return Eigen::MatrixXd::Zero(side.fields.rows(), modes);
  Eigen::ArrayXd x(rule.size());
  Eigen::MatrixXd shapes(x.size(), modes);
  for (Eigen::Index i = 0; i < x.size(); ++i) {
    const double at_m = low_m + span_m * rule[i].x;
    x[i] = side.sign * (2 * (at_m - side.start_m) / side.length_m - 1);
    for (int n = 0; n < modes; ++n)
      shapes(i, n) = side.sign * span_m * rule[i].weight * std::sqrt(2 / slit_m) *
                     std::sin((n + 1) * pi * (at_m - from_m) / slit_m);
  }
  Eigen::MatrixXd polynomials(side.fields.cols(), x.size());
  for (int p = 0; p < polynomials.rows(); ++p) polynomials.row(p) = chebyshev(p, x);
  return times(side.fields, times(polynomials, shapes));
}

}  // namespace

bool has_long_slits(const Opening& opening, double k) { return opening.slits && k * opening.slits->length_m > 2; }

OverFrequency<PiNetwork> slit_row(std::span<const Patch> patches, const Opening& seam, double k) {
  std::vector<SeamSide> sides;
  double way_m = 0;
  Eigen::Index ports = 0;
  for (const Patch& patch : patches) {
    sides.push_back(
        {way_m, patch.length_m, sides.size() < 2 ? 1.0 : -1.0, cover_matrices(patch, order_for(patch, k)).fields});
    way_m += patch.length_m;
    ports += sides.back().fields.rows();
  }
  // A whole number of them is placed, and each weighs so much that together they leak as the seam's do.
  const Slits slits = seam.slits.value_or(Slits());
  const int count = static_cast<int>(std::max(std::round(way_m * slits.count / seam.length_m), 1.0));
  const int modes =
      4 + static_cast<int>(std::min(k * slits.length_m / pi + static_cast<double>(2 * ports) / count, 80.0));

  std::vector<Eigen::MatrixXd> by_mode(modes, Eigen::MatrixXd::Zero(ports, ports));
  Eigen::MatrixXd overlaps(ports, modes);
  for (int slit = 0; slit < count; ++slit) {
    Eigen::Index row = 0;
    for (const SeamSide& side : sides) {
      overlaps.middleRows(row, side.fields.rows()) =
          slit_overlaps(side, (slit + 0.5) * way_m / count - slits.length_m / 2, slits.length_m, modes);
      row += side.fields.rows();
    }
    for (int n = 0; n < modes; ++n)
      add_outer(by_mode[n], overlaps.col(n), Eigen::VectorXd::Constant(1, slits.count / count));
  }
  // The slits may miss all that a port follows. It is left a trace of their leak, so that it has a solution.
  by_mode[0].diagonal().array() += 1e-9 * by_mode[0].diagonal().maxCoeff();
  return [=](double hz) {
    Eigen::MatrixXcd impedance = Eigen::MatrixXcd::Zero(ports, ports);
    for (int n = 0; n < modes; ++n)
      impedance += Complex(0, wavenumber_per_m(hz)) * slits.transfer_m2(hz, n + 1) * by_mode[n];
    return sheet_network(impedance);
  };
}

}  // namespace shieldline
