#include "solver/apertures/inside.hpp"

#include <Eigen/Geometry>

#include "core/system/stop.hpp"
#include "solver/apertures/dense.hpp"
#include "solver/apertures/matrix_product.hpp"
#include "solver/apertures/wall_images.hpp"

namespace shieldline {
namespace {

/// Modes above this many times the top are in the series.
constexpr double resonant_ratio = 1.35;

double split_for(const Vector3& size_m, double top_k) {
  return std::max(top_k / 3.5, 3.6 / std::cbrt(size_m[0] * size_m[1] * size_m[2]));
}

/// The series of exp(z - x) / (x - z). For a resonant mode, that without its pole 1 / (x - z).
EwaldSeries mode_series(double x, bool resonant) {
  EwaldSeries terms{};
  EwaldSeries powers{std::exp(-x)};
  for (std::size_t q = 1; q < ewald_terms; ++q) powers.at(q) = powers.at(q - 1) / static_cast<double>(q);
  if (!resonant) {
    for (std::size_t q = 0; q < ewald_terms; ++q) terms.at(q) = ((q > 0 ? terms.at(q - 1) : 0) + powers.at(q)) / x;
    return terms;
  }
  // The same recurrence, downward, where it is stable.
  double added = powers.back() / ewald_terms;
  for (int n = ewald_terms + 1; added > 1e-17 * std::abs(terms.back()); ++n) {
    terms.back() -= added;
    added *= x / n;
  }
  for (std::size_t q = ewald_terms - 1; q > 0; --q) terms.at(q - 1) = x * terms.at(q) - powers.at(q);
  return terms;
}

/// cos and sin of each mode's phase along one axis, at each point.
std::pair<Eigen::MatrixXd, Eigen::MatrixXd> standing_waves(const Currents& patch, int axis, double size_m, int top) {
  const Eigen::ArrayXXd phases =
      times(patch.points_m.row(axis).transpose(), Eigen::RowVectorXd::LinSpaced(top + 1, 0, top * pi / size_m));
  return {phases.cos(), phases.sin()};
}

/// Along each axis: 2 if the mode varies along it, and else 1.
Eigen::Array3d doubling(const CavityMode& mode) { return 1 + (mode.index.array() > 0).cast<double>(); }

/// Those with the modes' H along each axis, which goes as a sine along its own, and then with their magnetic potential.
void set_overlaps(const Currents& patch, std::span<const CavityMode> modes, const Vector3& size_m, Eigen::Index row,
                  std::array<Eigen::MatrixXd, 4>& parts) {
  Eigen::Vector3i top = Eigen::Vector3i::Zero();
  for (const CavityMode& mode : modes) top = top.cwiseMax(mode.index);
  const std::array waves{standing_waves(patch, 0, size_m[0], top[0]), standing_waves(patch, 1, size_m[1], top[1]),
                         standing_waves(patch, 2, size_m[2], top[2])};
  Eigen::MatrixXd shapes(patch.points_m.cols(), modes.size());
  for (int part = 0; part < 4; ++part) {
    if (part_of(patch, part).size() == 0) continue;
    for (Eigen::Index i = 0; i < shapes.cols(); ++i) {
      const auto along = [&](int axis) {
        return (axis == part ? waves.at(axis).second : waves.at(axis).first).col(modes[i].index[axis]).array();
      };
      shapes.col(i) =
          std::sqrt(doubling(modes[i]).prod() / (size_m[0] * size_m[1] * size_m[2])) * along(0) * along(1) * along(2);
    }
    parts.at(part).middleRows(row, port_count(patch)) = times(part_of(patch, part), shapes);
  }
}

}  // namespace

double Inside::highest_mode_per_m(const Vector3& size_m, double top_k) {
  return std::sqrt(square(top_k) + 4 * last_ewald_exponent * square(split_for(size_m, top_k)));
}

Inside::Inside(const Vector3& size_m, const std::vector<Currents>& ports, double top_k)
    : size_m_(size_m), top_k_(top_k), split_per_m_(split_for(size_m, top_k)) {
  Terms series = image_series(ports, size_m, split_per_m_);
  const Eigen::Index count = series[0].current.rows();
  overlaps_.resize(count, 0);

  const double highest = highest_mode_per_m(size_m, top_k);
  const Eigen::Array3d steps = pi / Eigen::Array3d(size_m.data());
  std::vector<CavityMode> modes;
  const auto add = [&](int m, int n, int p) {
    const CavityMode mode{{m, n, p}, Eigen::Array3d(m, n, p) * steps};
    if (m + n + p > 0 && mode.wavenumber_per_m.norm() < highest) modes.push_back(mode);
    return mode.wavenumber_per_m.norm() < highest;
  };
  for (int m = 0; add(m, 0, 0); ++m) {
    for (int n = 0; n == 0 || add(m, n, 0); ++n) {
      for (int p = 1; add(m, n, p);) ++p;
    }
  }
  constexpr std::size_t batch = 1024;
  for (std::size_t first = 0; first < modes.size(); first += batch)
    add_modes(ports, std::span(modes).subspan(first, std::min(batch, modes.size() - first)), series);
  for (Eigen::Index column = 0; column < count; ++column) {
    Eigen::MatrixXd& own = packed_.emplace_back(count - column, 2 * ewald_terms);
    for (Eigen::Index i = 0; i < own.cols(); ++i)
      own.col(i) = (i % 2 == 0 ? series[i / 2].current : series[i / 2].charge).col(column).tail(own.rows());
  }
}

void Inside::add_modes(const std::vector<Currents>& ports, std::span<const CavityMode> modes, Terms& series) {
  const auto count = static_cast<Eigen::Index>(modes.size());
  std::array<Eigen::MatrixXd, 4> parts;
  parts.fill(Eigen::MatrixXd::Zero(overlaps_.rows(), count));
  Eigen::Index row = 0;
  for (const Currents& patch : ports) {
    set_overlaps(patch, modes, size_m_, row, parts);
    row += port_count(patch);
  }

  Eigen::MatrixXd weights(count, ewald_terms);
  Eigen::VectorXd at_rest = Eigen::VectorXd::Zero(count);
  std::vector<Eigen::VectorXd> resonant;
  for (Eigen::Index i = 0; i < count; ++i) {
    const Eigen::Vector3d& k = modes[i].wavenumber_per_m;
    const bool is_resonant = k.norm() < resonant_ratio * top_k_;
    const double scale = 4 * square(split_per_m_);
    weights.row(i) =
        Eigen::Matrix<double, 1, ewald_terms>(mode_series(k.squaredNorm() / scale, is_resonant).data()) / scale;
    if (!is_resonant) continue;
    // Of the pole that the series lacks, only the part across K resonates.
    at_rest[i] = 1 / k.squaredNorm();
    const auto fields = (modes[i].index.array() > 0).count() - 1;
    Eigen::Index least = 0;
    k.minCoeff(&least);
    const Eigen::Vector3d first = k.cross(Eigen::Vector3d::Unit(least)).normalized();
    const std::array<Eigen::Vector3d, 2> directions{first, k.normalized().cross(first)};
    const Eigen::Array3d shares =
        fields == 2 ? Eigen::Array3d((1 - k.normalized().array().square()) / 2) : first.array().square();
    for (Eigen::Index field = 0; field < fields; ++field) {
      const Eigen::Vector3d& h = directions.at(field);
      resonant.emplace_back(h[0] * parts[0].col(i) + h[1] * parts[1].col(i) + h[2] * parts[2].col(i));
      mode_k2_.push_back(k.squaredNorm());
      wall_shares_per_m_.push_back((2 * doubling(modes[i]) * (1 - shares) / Eigen::Array3d(size_m_.data())).sum());
    }
  }
  overlaps_.conservativeResize(Eigen::NoChange, static_cast<Eigen::Index>(mode_k2_.size()));
  for (std::size_t i = 0; i < resonant.size(); ++i)
    overlaps_.col(static_cast<Eigen::Index>(mode_k2_.size() - resonant.size() + i)) = resonant[i];
  for (std::size_t q = 0; q < ewald_terms; ++q) {
    heed_stop();
    const Eigen::VectorXd own = weights.col(static_cast<Eigen::Index>(q));
    for (std::size_t axis = 0; axis < 3; ++axis) add_outer(series[q].current, parts.at(axis), own);
    add_outer(series[q].charge, parts[3], q == 0 ? own + at_rest : own);
  }
}

Eigen::MatrixXd Inside::sum_of_terms(const Eigen::VectorXd& factors) const {
  const Eigen::Index count = overlaps_.rows();
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(count, count);
  for (Eigen::Index column = 0; column < count; ++column) {
    add_product({&sum(column, column), count}, {packed_[column].data(), count - column},
                {factors.data(), factors.size()}, count - column, factors.size(), 1);
  }
  return sum;
}

Eigen::ArrayXcd Inside::detunings(const CavityMedium& medium) const {
  const auto count = static_cast<Eigen::Index>(mode_k2_.size());
  return Eigen::Map<const Eigen::ArrayXd>(mode_k2_.data(), count) - square(medium.k) * medium.eps * medium.mu +
         Complex(0, medium.k) * medium.eps * medium.surface_impedance *
             Eigen::Map<const Eigen::ArrayXd>(wall_shares_per_m_.data(), count);
}

Eigen::MatrixXcd Inside::admittance(const CavityMedium& medium) const {
  const Complex of_current = Complex(0, medium.k) * medium.eps;
  const Complex of_charge = 1.0 / (Complex(0, medium.k) * medium.mu);
  const Complex z = square(medium.k / (2 * split_per_m_)) * medium.eps * medium.mu;
  // The terms fall at least as fast as the powers of k^2 over the top's.
  const double ratio = square(medium.k / top_k_) * std::abs(medium.eps * medium.mu);
  const auto terms =
      static_cast<Eigen::Index>(ratio < 0.25 ? std::ceil(std::log(1e-8) / std::log(ratio)) + 1 : ewald_terms);
  Eigen::MatrixXd factors(2 * std::min<Eigen::Index>(terms, ewald_terms), 2);
  Complex power = 1;
  for (Eigen::Index row = 0; row < factors.rows(); row += 2, power *= z) {
    factors.row(row) << (power * of_current).real(), (power * of_current).imag();
    factors.row(row + 1) << (power * of_charge).real(), (power * of_charge).imag();
  }
  const Eigen::VectorXcd poles = of_current / detunings(medium);
  const auto part = [&](Eigen::Index which, const Eigen::VectorXd& weights) {
    Eigen::MatrixXd sum = sum_of_terms(factors.col(which));
    add_outer(sum, overlaps_, weights);
    return sum;
  };
  return symmetric(part(0, poles.real()), part(1, poles.imag()));
}

/// With s = k^2 in the filling and F(s) = jk mu Y, the integral of |E|^2 is minus the difference quotient of F between
/// s and its conjugate, and that of |k mu H|^2 is F plus s times that.
MeanSquares Inside::mean_squares(const CavityMedium& medium) const {
  const double scale = 4 * square(split_per_m_);
  const Complex s = square(medium.k) * medium.eps * medium.mu;
  Eigen::VectorXd of_electric(2 * ewald_terms);
  Eigen::VectorXd of_magnetic(2 * ewald_terms);
  Complex power = 1;
  double quotient = 0;
  for (Eigen::Index row = 0; row < of_electric.size(); row += 2, power *= s / scale) {
    const double next_quotient = (power + std::conj(s) / scale * quotient).real();
    of_electric.segment<2>(row) << next_quotient, -quotient / scale;
    of_magnetic.segment<2>(row) << -(s * power).real(), power.real();
    quotient = next_quotient;
  }
  Eigen::MatrixXd electric = sum_of_terms(of_electric);
  Eigen::MatrixXd magnetic = sum_of_terms(of_magnetic + s.real() * of_electric);
  const Eigen::ArrayXd gains = detunings(medium).abs2().inverse();
  add_outer(electric, overlaps_, gains * Eigen::Map<const Eigen::ArrayXd>(mode_k2_.data(), gains.size()));
  add_outer(magnetic, overlaps_, gains * std::norm(s));
  const double volume = size_m_[0] * size_m_[1] * size_m_[2];
  return {symmetric(electric) / volume, symmetric(magnetic) / (volume * std::norm(medium.k * medium.mu))};
}

}  // namespace shieldline
