#include "solver/apertures/aperture_basis.hpp"

#include "core/numerics/quadrature.hpp"
#include "solver/apertures/dense.hpp"
#include "solver/apertures/static_kernel.hpp"

namespace shieldline {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;

/// Gathers functions of the points, one to a row.
MatrixXd stacked(const std::vector<ArrayXd>& functions, Eigen::Index points) {
  MatrixXd rows(functions.size(), points);
  for (Eigen::Index i = 0; i < rows.rows(); ++i) rows.row(i) = functions[i];
  return rows;
}

/// A PortSamples while its ports are being listed.
class PortList {
 public:
  explicit PortList(ArrayXd weights) : weights_(std::move(weights)), none_(0 * weights_) {}

  [[nodiscard]] const ArrayXd& none() const { return none_; }

  void add_star(const ArrayXd& along, const ArrayXd& across, const ArrayXd& charge) {
    add({along, across, charge, none_});
  }
  void add_loop(const ArrayXd& along, const ArrayXd& across, const ArrayXd& stream) {
    add({along, across, none_, stream});
    ++loops_;
  }

  [[nodiscard]] PortSamples at(const ArrayXd& x, const ArrayXd& y) const {
    const auto part = [&](std::size_t i) { return stacked(parts_.at(i), x.size()); };
    return {x, y, part(0), part(1), part(2), part(3), loops_};
  }

 private:
  void add(const std::array<ArrayXd, 4>& port) {
    for (std::size_t i = 0; i < port.size(); ++i) parts_.at(i).emplace_back(port.at(i) * weights_);
  }

  ArrayXd weights_;
  ArrayXd none_;
  std::array<std::vector<ArrayXd>, 4> parts_;
  Eigen::Index loops_ = 0;
};

/// The Gauss-Chebyshev rule holds the factor 1 / sqrt((1 - x^2) (1 - y^2)) that every port has.
PortSamples sample_rectangle(double a, double b, const ApertureOrder& order, int along, int across) {
  const auto nodes = [](int count) -> ArrayXd {
    return ((ArrayXd::LinSpaced(count, 0, count - 1) + 0.5) * pi / count).cos();
  };
  const ArrayXd x = nodes(along).transpose().replicate(across, 1).reshaped();
  const ArrayXd y = nodes(across).replicate(along, 1);
  // U_i (1 - x^2), whose port U_i sqrt(1 - x^2) has the slope -(i + 1) T_(i + 1) / sqrt(1 - x^2).
  const auto tapered = [](int i, const ArrayXd& at) -> ArrayXd {
    return (chebyshev(i, at) - chebyshev(i + 2, at)) / 2;
  };
  PortList ports(ArrayXd::Constant(x.size(), a * b * pi * pi / (along * across)));
  for (int i = 0; i < order.along; ++i) {
    for (int j = 0; j <= (order.is_narrow ? 0 : order.across); ++j)
      ports.add_star(tapered(i, x) * chebyshev(j, y), ports.none(),
                     -(i + 1) / a * chebyshev(i + 1, x) * chebyshev(j, y));
  }
  const int loops_along = order.is_narrow ? order.along - 2 : order.along;
  for (int j = 0; j < order.across; ++j) {
    for (int i = 0; i < (order.is_narrow ? loops_along : 1); ++i) {
      const ArrayXd profile = order.is_narrow ? tapered(i, x) : chebyshev(0, x);
      ports.add_star(ports.none(), profile * tapered(j, y), -(j + 1) / b * profile * chebyshev(j + 1, y));
    }
  }
  for (int i = 0; i < loops_along; ++i) {
    for (int j = 0; j < order.across; ++j) {
      ports.add_loop((j + 1) * tapered(i, x) * chebyshev(j + 1, y),
                     -(i + 1) * b / a * chebyshev(i + 1, x) * tapered(j, y), b * tapered(i, x) * tapered(j, y));
    }
  }
  return ports.at(x, y);
}

/// Rings of points, at the heights of a Gauss rule on the hemisphere over the disc. That holds the factor 1 / s, with
/// s^2 = 1 - x^2 - y^2.
PortSamples sample_disc(double radius_m, int degree, int across) {
  const int rings = (std::max(across, degree + 3) + 1) / 2;
  const int spokes = 4 * rings;
  const std::vector<Abscissa> rule = gauss_legendre(2 * rings);
  ArrayXd x(rings * spokes);
  ArrayXd y(x.size());
  ArrayXd weights(x.size());
  for (int point = 0; point < x.size(); ++point) {
    const auto [share, weight] = rule[point / spokes];
    const Complex at = std::polar(std::sqrt(1 - square(2 * share - 1)), 2 * pi * (point % spokes + 0.5) / spokes);
    std::tie(x[point], y[point], weights[point]) = std::tuple(at.real(), at.imag(), 4 * pi * weight / spokes);
  }
  const ArrayXd s2 = 1 - x.square() - y.square();
  const auto monomial = [&](int i, int j) -> ArrayXd { return x.pow(std::max(i, 0)) * y.pow(std::max(j, 0)); };
  // s times the slopes of s x^i y^j.
  const auto slope_x = [&](int i, int j) -> ArrayXd { return i * s2 * monomial(i - 1, j) - monomial(i + 1, j); };
  const auto slope_y = [&](int i, int j) -> ArrayXd { return j * s2 * monomial(i, j - 1) - monomial(i, j + 1); };
  PortList ports(square(radius_m) * weights);
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i + j <= degree; ++i) ports.add_star(s2 * monomial(i, j), ports.none(), slope_x(i, j) / radius_m);
    ports.add_star(ports.none(), s2 * monomial(0, j), slope_y(0, j) / radius_m);
  }
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i + j <= degree; ++i) ports.add_loop(-slope_y(i, j), slope_x(i, j), radius_m * s2 * monomial(i, j));
  }
  return ports.at(x, y);
}

/// As many plain polynomials as there are ports, and as there are loops.
struct Moments {
  MatrixXd along;
  MatrixXd across;
  MatrixXd scalar;
};

Moments moments_at(Outline outline, const ApertureOrder& order, const ArrayXd& x, const ArrayXd& y) {
  std::vector<ArrayXd> along;
  std::vector<ArrayXd> across;
  std::vector<ArrayXd> scalar;
  const auto add = [&](const ArrayXd& first, const ArrayXd& second) {
    along.push_back(first);
    across.push_back(second);
  };
  const bool round = outline == Outline::disc;
  for (int i = 0; i <= order.along; ++i) {
    for (int j = 0; j <= (round ? order.along - i : order.across); ++j) {
      const ArrayXd term = chebyshev(i, x) * chebyshev(j, y);
      if (round || i < order.along) add(term, 0 * term);
      if (round || j < order.across) add(0 * term, term);
      if (round && i + j == order.along) add(-y * term, x * term);
      if (round || (i < order.along && j < order.across)) scalar.push_back(term);
    }
  }
  return {stacked(along, x.size()), stacked(across, x.size()), stacked(scalar, x.size())};
}

/// The same at the points of a rule for the plain area, times the roots of its weights.
Moments moments_over_area(const Patch& patch, const ApertureOrder& order) {
  const bool round = patch.outline == Outline::disc;
  const std::vector<Abscissa> rule = gauss_legendre(std::max(order.along, order.across) + 2);
  const auto count = static_cast<int>(rule.size());
  const int others = round ? 2 * count : count;
  ArrayXd x(count * others);
  ArrayXd y(x.size());
  Eigen::VectorXd roots(x.size());
  for (int point = 0; point < x.size(); ++point) {
    const Abscissa first = rule[point / others];
    const Abscissa second = round ? Abscissa{(point % others + 0.5) / others, pi / 4 / others} : rule[point % others];
    const Complex at =
        round ? std::polar(std::sqrt(first.x), 2 * pi * second.x) : Complex(2 * first.x - 1, 2 * second.x - 1);
    std::tie(x[point], y[point]) = std::pair(at.real(), at.imag());
    roots[point] = std::sqrt(first.weight * second.weight * patch.length_m * patch.width_m);
  }
  const auto [along, across, scalar] = moments_at(patch.outline, order, x, y);
  return {along * roots.asDiagonal(), across * roots.asDiagonal(), scalar * roots.asDiagonal()};
}

}  // namespace

ApertureOrder order_for(const Patch& patch, double k, bool is_one_of_few) {
  constexpr double most = 14;
  const auto half_waves = [&](double size_m, double more) {
    return static_cast<int>(std::min(std::ceil(k * size_m / pi + more), most));
  };
  // In a tunnel the field is flatter than in a thin wall, which takes more orders.
  const bool deep = is_tunnel(patch) && patch.depth_m > patch.width_m / 100;
  const int least = is_one_of_few && !patch.cover ? 3 : deep ? 2 : 1;
  if (patch.outline == Outline::disc)
    return {
        static_cast<int>(std::clamp(std::ceil(k * patch.length_m / 2 - 1), deep && is_one_of_few ? 2.0 : 0.0, 7.0))};
  if (patch.outline == Outline::line) return {half_waves(patch.length_m, 1.5)};
  if (!patch.cover && patch.width_m < patch.length_m / 5 && k * patch.width_m < 1.5)
    return {half_waves(patch.length_m, 2), 1, true};
  // Along an oblong that is open, the current is far from the shape of one port even at rest.
  const auto of_side = [&](double side_m, double other_m) {
    return std::max(half_waves(side_m, 0.6), !patch.cover && side_m > 2.5 * other_m ? 3 : least);
  };
  return {of_side(patch.length_m, patch.width_m), of_side(patch.width_m, patch.length_m)};
}

PortSamples sample_ports(const Patch& patch, const ApertureOrder& order, int along, int across) {
  if (patch.outline == Outline::disc) return sample_disc(patch.length_m / 2, order.along, std::max(along, across));
  return sample_rectangle(patch.length_m / 2, patch.width_m / 2, order, std::max(along, order.along + 3),
                          patch.outline == Outline::line ? 1 : std::max(across, order.across + 2));
}

double nearest_probe_m(const Patch& patch) {
  const double width_m = patch.outline == Outline::line ? 0 : patch.width_m;
  return std::max({patch.length_m / 40, width_m / 40, std::sqrt(patch.length_m * width_m) / 12});
}

Currents currents_of(const Patch& patch, const ApertureOrder& order, double k, double clearance_m, double to_probe_m) {
  const bool line = patch.outline == Outline::line;
  const bool round = patch.outline == Outline::disc;
  // What leaks little needs its neighbours only roughly.
  const bool is_faint = line || patch.is_spread;
  // A Gauss rule's widest step is pi / 2 times its mean, and is good for what is two thirds of that away.
  const auto points_for = [&](double near_m) {
    const auto wanted = [&](double size_m) { return std::min(size_m / near_m, 48.0); };
    const double crowding =
        std::max(1.0, std::sqrt(wanted(patch.length_m) * wanted(patch.width_m) / (round ? 144 : 256)));
    const auto points = [&](double size_m, int ports) {
      return static_cast<int>(
          std::ceil(std::max(wanted(size_m) / crowding, std::min(k * size_m / 4 + ports / 2.0 + 2, 48.0))));
    };
    return std::pair(points(patch.length_m, order.along), points(patch.width_m, order.across));
  };
  const auto [along, across] = points_for(std::min(to_probe_m / 1.5, is_faint ? infinity : clearance_m));
  const PortSamples samples = sample_ports(patch, order, along, across);

  Currents currents{.charge = samples.charge, .loops = samples.loops, .face = patch.face};
  const std::size_t second = across_axis(patch);
  currents.points_m = Eigen::Vector3d(patch.centre.data()).replicate(1, samples.x.size());
  currents.points_m.row(static_cast<Eigen::Index>(patch.along)) += patch.length_m / 2 * samples.x.matrix().transpose();
  currents.points_m.row(static_cast<Eigen::Index>(second)) += patch.width_m / 2 * samples.y.matrix().transpose();
  currents.current.at(patch.along) = samples.along;
  if (!line) currents.current.at(second) = samples.across;
  currents.stream = second == (patch.along + 1) % 3 ? samples.stream : -samples.stream;
  const auto [steps_along, steps_across] = is_faint ? points_for(infinity) : std::pair(along, across);
  const double step_m = pi / 2 * std::max(patch.length_m / steps_along, line ? 0 : patch.width_m / steps_across);
  currents.softness_m = std::max(step_m - (is_faint ? 0 : 1.6 * clearance_m), 0.0) / 3;
  if (line) return currents;
  const MatrixXd kernel = round ? disc_kernel(patch.length_m / 2, order.along + 2, samples)
                                : rectangle_kernel(patch.length_m / 2, patch.width_m / 2, order, samples);
  currents.static_self = {
      sandwich(samples.along, kernel, samples.along) + sandwich(samples.across, kernel, samples.across),
      sandwich(samples.charge, kernel, samples.charge)};
  return currents;
}

Currents probe_currents(const Vector3& at_m, double step_m) {
  // The point itself, and then one step up and down each axis.
  Currents probe{.points_m = Eigen::Vector3d(at_m.data()).replicate(1, 7), .charge = MatrixXd::Zero(6, 7)};
  probe.current.fill(probe.charge);
  for (int axis = 0; axis < 3; ++axis) {
    probe.current.at(axis)(axis, 0) = 1;
    for (const int side : {1, -1}) {
      const int point = 1 + 2 * axis + (side < 0 ? 1 : 0);
      const double slope = side / (2 * step_m);
      probe.points_m(axis, point) += side * step_m;
      probe.charge(axis, point) = -slope;
      probe.current.at((axis + 1) % 3)(3 + (axis + 2) % 3, point) = slope;
      probe.current.at((axis + 2) % 3)(3 + (axis + 1) % 3, point) = -slope;
    }
  }
  return probe;
}

CoverMatrices cover_matrices(const Patch& patch, const ApertureOrder& order) {
  const PortSamples ports = sample_ports(patch, order, order.along + 4, order.across + 4);
  const Moments of_ports = moments_at(patch.outline, order, ports.x, ports.y);
  const Moments plain = moments_over_area(patch, order);
  const auto gram = [](const MatrixXd& a, const MatrixXd& b) { return times(a, b.transpose()); };
  // The inverse of the ports' overlaps, as the polynomials see them.
  const auto seen = [](const MatrixXd& through, const MatrixXd& between) {
    return inverse_of(sandwich(through, inverse_of(between), through));
  };
  const MatrixXd moments = gram(ports.along, of_ports.along) + gram(ports.across, of_ports.across);
  const MatrixXd overlaps = gram(plain.along, plain.along) + gram(plain.across, plain.across);
  CoverMatrices matrices{.magnetic = seen(moments, overlaps)};
  matrices.fields = sandwich(matrices.magnetic, moments, inverse_of(overlaps));
  if (ports.loops > 0)
    matrices.electric =
        seen(gram(ports.stream.bottomRows(ports.loops), of_ports.scalar), gram(plain.scalar, plain.scalar));
  return matrices;
}

}  // namespace shieldline
