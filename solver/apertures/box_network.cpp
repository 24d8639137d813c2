#include "solver/apertures/box_network.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "solver/apertures/dense.hpp"
#include "solver/apertures/inside.hpp"
#include "solver/apertures/outside.hpp"
#include "solver/apertures/passage.hpp"
#include "solver/apertures/slit_row.hpp"

namespace shieldline {
namespace {

/// Below this multiple of the first resonance, a smaller model of the inside is enough.
constexpr double few_modes_ratio = 2.6;
constexpr double most_aspect_ratio = 200;

/// The ports that one passage joins, among all.
struct PortRange {
  std::size_t opening;
  Eigen::Index first;
  Eigen::Index count;
  OverFrequency<PiNetwork> passage;
};

/// How close the nearest thing comes that the points of a patch must resolve: a neighbour, or its own image.
double clearance_of(const Enclosure& box, const Patch& patch, const std::vector<Patch>& patches) {
  double least_m = std::min(2 * edge_clearance_m(patch, box.size), box.size.at(patch.face.axis));
  for (const Patch& other : patches) {
    if (&other != &patch && !other.is_spread) least_m = std::min(least_m, clearance_m(patch, other));
  }
  return std::max(least_m, 1e-9 * patch.length_m);
}

double probe_distance_m(const Enclosure& box, const Patch& patch) {
  if (box.probe == Probe::mean) return infinity;
  return clearance_m(patch,
                     {.face = {patch.face.axis, !patch.face.is_far}, .along = patch.along, .centre = box.probe_at});
}

/// The electric field in a screen's holes has the filling on one side.
Patch beside_filling(Patch patch, const Enclosure& box) {
  if (!patch.cover || !box.filling) return patch;
  patch.cover = [cover = patch.cover, filling = *box.filling](double hz) {
    const auto [magnetic_m, electric_m] = cover(hz);
    return Cover{magnetic_m, 2.0 * electric_m / (1.0 + filling.permittivity(hz))};
  };
  return patch;
}

/// A square of the field is the product of what two maps make of the drive. For a point, both give the field there.
struct FieldMaps {
  Eigen::MatrixXcd left;
  Eigen::MatrixXcd right;
};

/// The greatest over the waves, where those of a pair may be mixed in any way. `uniform` is the wall's H for each wave,
/// and `mean` the part of the openings' H that is as uniform.
double greatest_square(const Eigen::MatrixXcd& left, const Eigen::MatrixXcd& right,
                       const Eigen::MatrixXcd& uniform = {}, const Eigen::MatrixXcd& mean = {}) {
  const auto product = [&](Eigen::Index a, Eigen::Index b) {
    const Complex own = left.col(a).dot(right.col(b));
    if (uniform.size() == 0) return own;
    return own + uniform.col(a).dot(uniform.col(b) + mean.col(b)) + mean.col(a).dot(uniform.col(b));
  };
  double most = std::max(product(0, 0).real(), 0.0);
  for (Eigen::Index i = 0; i + 1 < left.cols(); i += 2) {
    const double first = product(i, i).real();
    const double second = product(i + 1, i + 1).real();
    most = std::max(most, (first + second) / 2 + std::hypot((first - second) / 2, std::abs(product(i, i + 1))));
  }
  return most;
}

class PortNetwork {
 public:
  PortNetwork(const Enclosure& box, double wall_m) : box_(box), first_k_(wavenumber_per_m(first_resonance_hz(box))) {
    // The tunnels come first, so that their outer ports are one block.
    std::vector<Patch> patches = lay_out(box, wall_m);
    std::stable_partition(patches.begin(), patches.end(), is_tunnel);
    for (const Patch& patch : patches) add_ports(patch, patches);
    outside_.emplace(box, wall_m, ports_, network_ratio * first_k_);
    if (box.probe != Probe::mean) ports_.push_back(probe_currents(box.probe_at, 1e-5 * std::ranges::min(box.size)));
  }

  OpeningLeaks operator()(double frequency_hz, const WallEffect& wall) {
    const CavityMedium medium = medium_at(frequency_hz, wall);
    const bool few = medium.k * std::sqrt(std::abs(medium.eps * medium.mu)) < few_modes_ratio * first_k_;
    std::optional<Inside>& inside = few ? few_modes_ : many_modes_;
    if (!inside) inside.emplace(box_.size, ports_, (few ? few_modes_ratio : network_end_ratio) * first_k_);
    const Eigen::MatrixXcd within = inside->admittance(medium);

    // What is wanted of the currents inside: H and E at the probe, or else all of them.
    const bool at_point = box_.probe != Probe::mean;
    const Eigen::MatrixXcd wanted =
        at_point ? Eigen::MatrixXcd(-within.bottomLeftCorner(6, count_)) : Eigen::MatrixXcd::Identity(count_, count_);
    const Eigen::MatrixXcd response = response_to_drive(frequency_hz, within, wanted);
    if (at_point) {
      const Eigen::MatrixXcd e = response.bottomRows(3) / (Complex(0, medium.k) * medium.eps);
      return leaks({e, e}, {response.topRows(3), response.topRows(3)}, response.topRows(3), medium.k, wall);
    }
    const auto [electric, magnetic] = inside->mean_squares(medium);
    return leaks({response, complex_times(electric.cast<Complex>(), response)},
                 {response, complex_times(magnetic.cast<Complex>(), response)}, complex_times(mean_h(medium), response),
                 medium.k, wall);
  }

 private:
  void add_ports(const Patch& patch, const std::vector<Patch>& patches) {
    const double k = network_ratio * first_k_;
    const double top_k = network_end_ratio * first_k_;
    const Opening& opening = box_.openings[patch.opening];
    const ApertureOrder order = order_for(patch, k, std::ranges::count(patches, false, &Patch::is_spread) <= 6);
    ports_.push_back(currents_of(patch, order, Inside::highest_mode_per_m(box_.size, top_k),
                                 clearance_of(box_, patch, patches), probe_distance_m(box_, patch)));
    if (!has_long_slits(opening, k)) {
      ranges_.push_back({patch.opening, count_, 0, passage_of(beside_filling(patch, box_), opening, order, top_k)});
    } else if (ranges_.empty() || ranges_.back().opening != patch.opening) {
      const auto sides = static_cast<std::size_t>(std::ranges::count(patches, patch.opening, &Patch::opening));
      ranges_.push_back({patch.opening, count_, 0, slit_row({&patch, sides}, opening, k)});
    }
    ranges_.back().count += port_count(ports_.back());
    count_ += port_count(ports_.back());
    if (is_tunnel(patch)) tunnel_count_ = count_;
  }

  [[nodiscard]] CavityMedium medium_at(double frequency_hz, const WallEffect& wall) const {
    const auto [eps, mu] = filling_at(box_, frequency_hz);
    CavityMedium medium{wavenumber_per_m(frequency_hz), eps, mu, std::isfinite(box_.q) ? 0 : wall.surface_impedance};
    // An absorber is spread over the volume. Below the first resonance it is small against the wave, and does less.
    const double inner_k = medium.k * std::sqrt(eps * mu).real();
    const double k = std::max(inner_k, first_k_);
    const double loss = 1 / box_.q + square(inner_k / k) * contents_cross_section_m2(box_, k) / (k * volume_m3(box_));
    // The least loss keeps a perfect cavity finite at its resonances. The size of k is kept, for the series' sake.
    medium.eps *= Complex(1, -std::clamp(loss, 1e-12, 2.0)) / std::hypot(1, std::min(loss, 2.0));
    return medium;
  }

  /// The mean of H over the volume, for each current inside.
  [[nodiscard]] Eigen::MatrixXcd mean_h(const CavityMedium& medium) const {
    Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(3, count_);
    Eigen::Index first = 0;
    for (const Currents& patch : ports_) {
      for (int axis = 0; axis < 3; ++axis) {
        const Eigen::MatrixXd& current = patch.current.at(axis);
        if (current.size() > 0) moments.row(axis).segment(first, current.rows()) = current.rowwise().sum();
      }
      first += port_count(patch);
    }
    return moments / (Complex(0, -medium.k) * medium.mu * volume_m3(box_));
  }

  /// Turns rows that give something from the currents inside into rows that give it from the drive of each port, and so
  /// serve every wave and every path.
  [[nodiscard]] Eigen::MatrixXcd response_to_drive(double frequency_hz, const Eigen::MatrixXcd& within,
                                                   const Eigen::MatrixXcd& wanted) {
    // The outer ports of the tunnels, those that are the same on both sides, and then the inner ports of the tunnels.
    const Eigen::Index tunnels = tunnel_count_;
    const Eigen::Index thin = count_ - tunnels;
    Eigen::MatrixXcd lower = Eigen::MatrixXcd::Zero(count_ + tunnels, count_ + tunnels);
    lower.topLeftCorner(count_, count_) = outside_->admittance(wavenumber_per_m(frequency_hz));
    lower.block(tunnels, tunnels, thin, thin) += within.block(tunnels, tunnels, thin, thin);
    lower.block(count_, tunnels, tunnels, thin) = within.block(0, tunnels, tunnels, thin);
    lower.block(count_, count_, tunnels, tunnels) = within.block(0, 0, tunnels, tunnels);
    for (const auto& [opening, first, count, passage] : ranges_) {
      const auto [shunt, series] = passage(frequency_hz);
      lower.block(first, first, count, count) += shunt + (first < tunnels ? series : shunt);
      if (first >= tunnels) continue;
      lower.block(count_ + first, count_ + first, count, count) += shunt + series;
      lower.block(count_ + first, first, count, count) = -series;
    }
    Eigen::MatrixXcd rows = Eigen::MatrixXcd::Zero(wanted.rows(), lower.cols());
    rows.middleCols(tunnels, thin) = wanted.rightCols(thin);
    rows.rightCols(tunnels) = wanted.leftCols(tunnels);
    return -divided_by(rows, lower).leftCols(count_);
  }

  [[nodiscard]] OpeningLeaks leaks(const FieldMaps& e, const FieldMaps& h, const Eigen::MatrixXcd& uniform_part,
                                   double k, const WallEffect& wall) {
    const Eigen::MatrixXcd drive = outside_->drive(k);
    OpeningLeaks found;
    for (std::size_t opening = 0; opening < box_.openings.size(); ++opening) {
      std::vector<Eigen::Index> own;
      for (const PortRange& range : ranges_) {
        for (Eigen::Index i = 0; i < range.count && range.opening == opening; ++i) own.push_back(range.first + i);
      }
      const Eigen::MatrixXcd lit = drive(own, Eigen::indexing::all);
      const auto alone = [&](const FieldMaps& maps) {
        if (own.empty()) return 0.0;
        return greatest_square(complex_times(maps.left(Eigen::indexing::all, own), lit),
                               complex_times(maps.right(Eigen::indexing::all, own), lit));
      };
      found.each.push_back({wall.held.e * alone(e), wall.held.h * alone(h)});
    }
    Eigen::MatrixXcd uniform(3, drive.cols());
    for (Eigen::Index i = 0; i < uniform.cols(); ++i) {
      const PlaneWave& wave = outside_->waves()[i];
      uniform.col(i) = wall.uniform_h * Eigen::Vector3d(cross(wave.direction, wave.e).data());
    }
    const Eigen::MatrixXcd held = held_h(wall) * drive;
    found.total = {wall.held.e * greatest_square(complex_times(e.left, drive), complex_times(e.right, drive)),
                   greatest_square(complex_times(h.left, held), complex_times(h.right, held), uniform,
                                   complex_times(uniform_part, held))};
    return found;
  }

  Enclosure box_;
  double first_k_;
  std::vector<Currents> ports_;
  std::vector<PortRange> ranges_;
  Eigen::Index count_ = 0;
  Eigen::Index tunnel_count_ = 0;
  std::optional<Outside> outside_;
  std::optional<Inside> few_modes_;
  std::optional<Inside> many_modes_;
};

}  // namespace

void require_network_fits(const Enclosure& box, double wall_m) {
  if (std::ranges::max(box.size) > most_aspect_ratio * std::ranges::min(box.size)) {
    throw InputError(
        "size: the longest side of a box with openings may be at most 200 times its shortest; check their units");
  }
  for (const Patch& patch : lay_out(box, wall_m)) {
    if (probe_distance_m(box, patch) >= nearest_probe_m(patch)) continue;
    throw InputError(fmt::format("probe: it is too close behind {}, whose field is resolved from {} on; move it back",
                                 in_quotes(box.openings[patch.opening].name),
                                 with_unit(1.01 * nearest_probe_m(patch), "m", 3)));
  }
}

BoxNetwork box_network(const Enclosure& box, double wall_m) {
  return [network = std::make_shared<PortNetwork>(box, wall_m)](double frequency_hz, const WallEffect& wall) {
    return (*network)(frequency_hz, wall);
  };
}

}  // namespace shieldline
