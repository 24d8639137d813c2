#include "solver/apertures/outside.hpp"

#include "core/system/stop.hpp"
#include "solver/apertures/dense.hpp"
#include "solver/apertures/lit_box.hpp"

namespace shieldline {
namespace {

/// The four steps round this point, with their weights. What is below 0 is the conjugate of what is above.
std::array<std::pair<int, double>, 4> steps_round(double steps) {
  const double first = std::floor(steps) - 1;
  const auto [a, b, c, d] = cubic_weights({first, first + 1, first + 2, first + 3}, steps);
  const auto step = static_cast<int>(first);
  return {{{step, a}, {step + 1, b}, {step + 2, c}, {step + 3, d}}};
}

/// Through the half-space, whose G is 2 exp(-jkR) / (4 pi R).
Reaction<Eigen::MatrixXcd> half_space_reaction(const Currents& a, const Currents& b, double k) {
  const bool exact = &a == &b && a.static_self;
  const double soft2 = square(std::max(a.softness_m, b.softness_m));
  Eigen::MatrixXcd kernel(a.points_m.cols(), b.points_m.cols());
  for (Eigen::Index j = 0; j < kernel.cols(); ++j) {
    for (Eigen::Index i = 0; i < kernel.rows(); ++i) {
      const double r = (a.points_m.col(i) - b.points_m.col(j)).norm();
      const double sine = std::sin(k * r / 2);
      const Complex wave = r > 0 ? Complex(sine, std::cos(k * r / 2)) * (-2 * sine / r) : Complex(0, -k);
      kernel(i, j) = (wave + (exact ? 0 : 1 / std::sqrt(r * r + soft2))) / (2 * pi);
    }
  }
  Reaction<Eigen::MatrixXcd> reaction{Eigen::MatrixXcd::Zero(port_count(a), port_count(b)),
                                      complex_sandwich(a.charge, kernel, b.charge)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (a.current.at(axis).size() > 0 && b.current.at(axis).size() > 0)
      reaction.current += complex_sandwich(a.current.at(axis), kernel, b.current.at(axis));
  }
  if (exact) {
    reaction.current += 2 * a.static_self->current;
    reaction.charge += 2 * a.static_self->charge;
  }
  return reaction;
}

}  // namespace

Outside::Outside(const Enclosure& box, double wall_m, std::vector<Currents> ports, double top_k)
    : lit_(LitBox::of(box.size + Vector3{2 * wall_m, 2 * wall_m, 2 * wall_m}, box.wave, top_k)),
      ports_(std::move(ports)) {
  for (Currents& patch : ports_) {
    patch.points_m.colwise() -= Eigen::Vector3d(box.size.data()) / 2;
    patch.points_m.row(static_cast<Eigen::Index>(patch.face->axis)).array() += patch.face->is_far ? wall_m : -wall_m;
    port_count_ += port_count(patch);
  }
}

const std::vector<PlaneWave>& Outside::waves() const { return lit_->waves(); }

void Outside::delay(Eigen::MatrixXcd& drive, double k) const {
  Eigen::Index first = 0;
  for (const Currents& patch : ports_) {
    const Eigen::Vector3d centre = patch.points_m.rowwise().mean();
    for (Eigen::Index wave = 0; wave < drive.cols(); ++wave) {
      drive.col(wave).segment(first, port_count(patch)) *=
          std::polar(1.0, -k * centre.dot(Eigen::Vector3d(waves()[wave].direction.data())));
    }
    first += port_count(patch);
  }
}

/// Without the delay, and without the factor -jk of the loops, so that it is smooth.
const Eigen::MatrixXcd& Outside::drive_at(int step) {
  if (const auto known = drives_.find(step); known != drives_.end()) return known->second;
  Eigen::MatrixXcd drive(port_count_, waves().size());
  Eigen::Index first = 0;
  for (const Currents& patch : ports_) {
    drive.middleRows(first, port_count(patch)) = lit_->field_over(patch, step);
    first += port_count(patch);
  }
  delay(drive, -step * lit_->step_per_m());
  if (step == 0) drive.imag().setZero();
  return drives_[step] = std::move(drive);
}

Eigen::MatrixXcd Outside::drive(double k) {
  const double steps = std::min(k / lit_->step_per_m(), lit_->last_step() - 1 - 1e-9);
  Eigen::MatrixXcd drive = Eigen::MatrixXcd::Zero(port_count_, static_cast<Eigen::Index>(waves().size()));
  for (const auto& [step, weight] : steps_round(steps)) {
    drive.real() += weight * drive_at(std::abs(step)).real();
    drive.imag() += (step < 0 ? -weight : weight) * drive_at(std::abs(step)).imag();
  }
  delay(drive, k);
  Eigen::Index end = 0;
  for (const Currents& patch : ports_) {
    end += port_count(patch);
    drive.middleRows(end - patch.loops, patch.loops) *= Complex(0, -k);
  }
  return drive;
}

const Reaction<Eigen::MatrixXcd>& Outside::reaction_at(int step) {
  if (const auto known = reactions_.find(step); known != reactions_.end()) return known->second;
  // Those of a large box are let go, the farthest first.
  constexpr double most_kept_bytes = 2e8;
  if (reactions_.size() > 4 &&
      32.0 * static_cast<double>(reactions_.size() * port_count_ * port_count_) > most_kept_bytes) {
    const bool low_is_far = step - reactions_.begin()->first > reactions_.rbegin()->first - step;
    reactions_.erase(low_is_far ? reactions_.begin() : std::prev(reactions_.end()));
  }
  const Eigen::MatrixXcd none = Eigen::MatrixXcd::Zero(port_count_, port_count_);
  Reaction<Eigen::MatrixXcd> all{none, none};
  for (Eigen::Index i = 0, row = 0; row < port_count_; row += port_count(ports_[i++])) {
    heed_stop();
    for (Eigen::Index j = 0, column = 0; j <= i; column += port_count(ports_[j++])) {
      if (ports_[i].face != ports_[j].face) continue;
      const auto [current, charge] = half_space_reaction(ports_[i], ports_[j], step * lit_->step_per_m());
      all.current.block(row, column, current.rows(), current.cols()) = current;
      all.charge.block(row, column, charge.rows(), charge.cols()) = charge;
    }
  }
  return reactions_[step] = std::move(all);
}

Eigen::MatrixXcd Outside::admittance(double k) {
  const double steps = k / lit_->step_per_m();
  Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(port_count_, port_count_);
  for (const auto& [step, weight] : steps_round(steps)) {
    const auto& [current, charge] = reaction_at(std::abs(step));
    for (Eigen::Index column = 0; column < port_count_; ++column) {
      for (Eigen::Index row = column; row < port_count_; ++row) {
        const Complex over_j = weight * k * current(row, column) - weight / k * charge(row, column);
        sum(row, column) += Complex(step < 0 ? over_j.imag() : -over_j.imag(), over_j.real());
      }
    }
  }
  return sum;
}

}  // namespace shieldline
