#include "solver/apertures/passage.hpp"

#include <map>
#include <mutex>

#include "core/numerics/bessel.hpp"
#include "core/numerics/bessel_zeros.hpp"
#include "solver/apertures/dense.hpp"

namespace shieldline {
namespace {

/// As `most_tunnel_nepers`, for a cover.
constexpr double least_cover_m = 1e-120;

/// The TE or the TM modes of a tunnel, and how much of each the ports hold.
struct GuideModes {
  std::vector<double> cut_offs_per_m;
  std::vector<Eigen::VectorXd> overlaps;
};

/// Adds the mode whose potential has these values and slopes at the points, and this integral of its square.
void add_mode(GuideModes& modes, bool te, double cut_off_per_m, double norm_m2, const PortSamples& ports,
              const std::array<Eigen::ArrayXd, 3>& potential) {
  const auto& [value, slope_x, slope_y] = potential;
  modes.cut_offs_per_m.push_back(cut_off_per_m);
  modes.overlaps.emplace_back(te ? times(ports.charge, value)
                                 : times(ports.across, slope_x) - times(ports.along, slope_y));
  modes.overlaps.back() /= cut_off_per_m * std::sqrt(norm_m2);
}

GuideModes rectangular_modes(const Patch& patch, const ApertureOrder& order, bool te) {
  const int along = order.along + 14;
  const int across = order.across + (order.is_narrow ? 8 : 14);
  const PortSamples ports = sample_ports(patch, order, along + 5, across + 5);
  // The cosine and the sine of each order, along and across.
  const auto waves = [](const Eigen::ArrayXd& at, int count) {
    std::vector<std::pair<Eigen::ArrayXd, Eigen::ArrayXd>> table{{0 * at + 1, 0 * at}};
    const Eigen::ArrayXd cosine = (pi / 2 * (at + 1)).cos();
    const Eigen::ArrayXd sine = (pi / 2 * (at + 1)).sin();
    for (int n = 1; n < count; ++n) {
      const auto [c, s] = table.back();
      table.emplace_back(c * cosine - s * sine, s * cosine + c * sine);
    }
    return table;
  };
  const auto in_x = waves(ports.x, along);
  const auto in_y = waves(ports.y, across);
  GuideModes modes;
  for (int m = te ? 0 : 1; m < along; ++m) {
    for (int n = te && m > 0 ? 0 : 1; n < across; ++n) {
      const double kx = m * pi / patch.length_m;
      const double ky = n * pi / patch.width_m;
      const double norm_m2 = patch.length_m * patch.width_m / (m * n > 0 ? 4 : 2);
      add_mode(
          modes, te, std::hypot(kx, ky), norm_m2, ports,
          {in_x[m].first * in_y[n].first, kx * in_x[m].first * in_y[n].second, ky * in_x[m].second * in_y[n].first});
    }
  }
  return modes;
}

GuideModes unit_circle_modes(int degree, bool te) {
  constexpr double top = 36;
  const PortSamples ports = sample_ports({.outline = Outline::disc, .length_m = 2}, {degree}, 30 + degree, 0);
  const Eigen::ArrayXd r = (ports.x.square() + ports.y.square()).sqrt();
  const Eigen::ArrayXd angle = ports.y.binaryExpr(ports.x, [](double y, double x) { return std::atan2(y, x); });
  GuideModes modes;
  for (int m = 0; m <= degree + 1; ++m) {
    for (const double zero : bessel_zeros(m, te, top)) {
      Eigen::ArrayXd j(r.size());
      Eigen::ArrayXd slope(r.size());
      for (Eigen::Index i = 0; i < r.size(); ++i) {
        const bool same_ring = i > 0 && std::abs(r[i] - r[i - 1]) < 1e-12;
        j[i] = same_ring ? j[i - 1] : bessel_j(m, zero * r[i]);
        slope[i] = same_ring ? slope[i - 1] : zero * bessel_j_slope(m, zero * r[i]);
      }
      const double norm = (m == 0 ? pi : pi / 2) *
                          (te ? (1 - square(m / zero)) * square(bessel_j(m, zero)) : square(bessel_j_slope(m, zero)));
      for (int quarter = 0; quarter < (m == 0 ? 1 : 2); ++quarter) {
        const Eigen::ArrayXd phase = m * angle + quarter * pi / 2;
        const Eigen::ArrayXd outward = slope * phase.cos() / r;
        const Eigen::ArrayXd round = -m * j * phase.sin() / r.square();
        add_mode(modes, te, zero, norm, ports,
                 {j * phase.cos(), outward * ports.x - round * ports.y, outward * ports.y + round * ports.x});
      }
    }
  }
  return modes;
}

/// Those of the unit circle are kept, since Bessel functions are slow.
GuideModes circular_modes(double radius_m, int degree, bool te) {
  static std::mutex guard;
  static std::map<std::pair<int, bool>, GuideModes> known;
  const std::lock_guard lock(guard);
  if (!known.contains({degree, te})) known[{degree, te}] = unit_circle_modes(degree, te);
  GuideModes modes = known[{degree, te}];
  for (double& cut_off : modes.cut_offs_per_m) cut_off /= radius_m;
  for (Eigen::VectorXd& overlap : modes.overlaps) overlap *= radius_m;
  return modes;
}

/// Each mode is a line. This is the sum of their pi networks, times jk for TE and over jk for TM.
PiNetwork sum_of_lines(const GuideModes& modes, bool te, double depth_m, Complex k2, Eigen::Index ports) {
  Eigen::MatrixXd overlaps(ports, modes.overlaps.size());
  Eigen::VectorXcd shunt(overlaps.cols());
  Eigen::VectorXcd series(overlaps.cols());
  for (Eigen::Index i = 0; i < overlaps.cols(); ++i) {
    // A little loss keeps the poles of a line that carries a wave off the axis.
    const Complex gamma = std::sqrt(square(modes.cut_offs_per_m[i]) - k2 * Complex(1, -1e-9));
    const Complex theta(std::min(gamma.real() * depth_m, most_tunnel_nepers), gamma.imag() * depth_m);
    const Complex line = te ? gamma : 1.0 / gamma;
    overlaps.col(i) = modes.overlaps[i];
    shunt[i] = line * std::tanh(theta / 2.0);
    series[i] = line / std::sinh(theta);
  }
  return {outer_sum(overlaps, shunt), outer_sum(overlaps, series)};
}

/// The same as a function of k^2. The modes that are far below their cut-off change little, and are a straight line.
std::function<PiNetwork(Complex)> tunnel_lines(const GuideModes& all, bool te, double depth_m, double top_k) {
  const double near_per_m = std::max(3 * top_k, 1.01 * std::ranges::min(all.cut_offs_per_m));
  const Eigen::Index ports = all.overlaps[0].size();
  GuideModes near;
  GuideModes far;
  for (std::size_t i = 0; i < all.overlaps.size(); ++i) {
    GuideModes& own = all.cut_offs_per_m[i] < near_per_m ? near : far;
    own.cut_offs_per_m.push_back(all.cut_offs_per_m[i]);
    own.overlaps.push_back(all.overlaps[i]);
  }
  const double top_k2 = square(top_k) / 2;
  return [=, low = sum_of_lines(far, te, depth_m, 0, ports),
          high = sum_of_lines(far, te, depth_m, top_k2, ports)](Complex k2) {
    PiNetwork sum = sum_of_lines(near, te, depth_m, k2, ports);
    const double share = k2.real() / top_k2;
    sum.shunt += (1 - share) * low.shunt + share * high.shunt;
    sum.series += (1 - share) * low.series + share * high.series;
    return sum;
  };
}

OverFrequency<PiNetwork> tunnel(const Patch& patch, const Opening& opening, const ApertureOrder& order, double top_k) {
  const auto lines = [&](bool te) {
    return tunnel_lines(patch.outline == Outline::disc ? circular_modes(patch.length_m / 2, order.along, te)
                                                       : rectangular_modes(patch, order, te),
                        te, patch.depth_m, top_k);
  };
  return [te = lines(true), tm = lines(false), widening = opening.widening](double hz) {
    const Complex jk(0, wavenumber_per_m(hz));
    const Complex wider = widening ? widening(hz) : 1;
    const PiNetwork magnetic = te(-jk * jk * wider);
    const PiNetwork electric = tm(-jk * jk);
    return PiNetwork{magnetic.shunt / (jk * wider) + jk * electric.shunt,
                     magnetic.series / (jk * wider) + jk * electric.series};
  };
}

OverFrequency<PiNetwork> covering(const Patch& patch, const ApertureOrder& order) {
  return [cover = patch.cover, matrices = cover_matrices(patch, order)](double hz) {
    const Complex jk(0, wavenumber_per_m(hz));
    const auto [magnetic_m, electric_m] = cover(hz);
    Eigen::MatrixXcd impedance =
        jk * (std::abs(magnetic_m) > least_cover_m ? magnetic_m : least_cover_m) * matrices.magnetic;
    impedance.bottomRightCorner(matrices.electric.rows(), matrices.electric.cols()) +=
        electric_m / jk * matrices.electric;
    return sheet_network(impedance);
  };
}

}  // namespace

PiNetwork sheet_network(const Eigen::MatrixXcd& impedance) {
  return {divided_by(Eigen::MatrixXcd::Identity(impedance.rows(), impedance.cols()) / 2, impedance)};
}

OverFrequency<PiNetwork> passage_of(const Patch& patch, const Opening& opening, const ApertureOrder& order,
                                    double top_k) {
  if (patch.cover) return covering(patch, order);
  if (is_tunnel(patch)) return tunnel(patch, opening, order, top_k);
  return [ports = sample_ports(patch, order, 0, 0).charge.rows()](double) {
    return PiNetwork{Eigen::MatrixXcd::Zero(ports, ports)};
  };
}

}  // namespace shieldline
