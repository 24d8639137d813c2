#include "solver/apertures/wall_images.hpp"

#include "core/system/stop.hpp"
#include "solver/apertures/dense.hpp"

namespace shieldline {
namespace {

/// 4 pi times the kernel of short range, without the 1 / R of its first term. A term is (2 / sqrt pi) / q! times the
/// integral of (E / s)^2q exp(-R^2 s^2) from E on.
EwaldSeries short_range_series(double r_m, double split_per_m) {
  const double x = r_m * split_per_m;
  const double tail = std::erfc(x);
  const double bell = split_per_m * std::numbers::inv_sqrtpi * 2 * std::exp(-x * x);
  EwaldSeries terms{x > 1e-3 ? (tail - 1) / r_m : -bell * (1 + 2 * x * x / 3), bell - 2 * x * split_per_m * tail};
  static constexpr auto factors = [] {
    std::array<std::pair<double, double>, ewald_terms> of_term{};
    double factorial = 1;
    for (int q = 1; q < static_cast<int>(ewald_terms); ++q) {
      factorial *= q;
      of_term.at(q) = {1 / (factorial * (2 * q - 1)), 2.0 / (q * (2 * q - 1))};
    }
    return of_term;
  }();
  for (std::size_t q = 2; q < ewald_terms; ++q)
    terms[q] = factors[q].first * bell - factors[q].second * x * x * terms[q - 1];
  return terms;
}

/// A source's image in the walls: x becomes sign x + shift.
struct WallImage {
  Eigen::Array3d sign{1, 1, 1};
  Eigen::Array3d shift_m{0, 0, 0};
  double gap2_m2 = 0;
};

/// Those that come within reach. That in the source's own wall is the source itself, and counts as a factor 2.
std::vector<WallImage> images_near(const Currents& target, const Currents& source, const Vector3& size_m,
                                   double reach_m) {
  std::vector<WallImage> images(1);
  for (int axis = 0; axis < 3; ++axis) {
    const auto from = source.points_m.row(axis);
    const auto to = target.points_m.row(axis);
    const double period_m = 2 * size_m.at(axis);
    const int most = static_cast<int>(reach_m / period_m) + 1;
    std::vector<WallImage> more;
    for (const double sign : {1.0, -1.0}) {
      if (sign < 0 && static_cast<int>(source.face->axis) == axis) continue;
      for (int n = -most; n <= most + 1; ++n) {
        const double gap_m = std::max({0.0, (sign * from).minCoeff() + n * period_m - to.maxCoeff(),
                                       to.minCoeff() - (sign * from).maxCoeff() - n * period_m});
        for (WallImage image : images) {
          std::tie(image.sign[axis], image.shift_m[axis]) = std::pair(sign, n * period_m);
          image.gap2_m2 += square(gap_m);
          if (image.gap2_m2 < square(reach_m)) more.push_back(image);
        }
      }
    }
    images = std::move(more);
  }
  return images;
}

/// The kernels between all the points of two sets, summed over the images, for each part that both have. A row is a
/// term at a point of the target.
using ImageKernels = std::array<Eigen::MatrixXd, 4>;

/// A mirror reverses the current across it, and keeps the charge.
void add_image(const Currents& target, const Currents& source, const WallImage& image, double split_per_m,
               ImageKernels& kernels) {
  const auto extent = [&](const Currents& of) {
    return split_per_m * (of.points_m.rowwise().maxCoeff() - of.points_m.rowwise().minCoeff()).norm();
  };
  const bool exact = &target == &source && source.static_self && image.sign.minCoeff() > 0 && image.shift_m.isZero(0);
  // The ports of a small patch are differences between its points, so either all of them count or none.
  const bool is_cut = !exact && std::min(extent(target), extent(source)) > 1;
  const double reach2 = is_cut ? last_ewald_exponent / square(split_per_m) : infinity;
  const double soft2 = target.face ? square(std::max(target.softness_m, source.softness_m)) : 0;
  const std::array<double, 4> signs{image.sign[0], image.sign[1], image.sign[2], 1};
  for (Eigen::Index j = 0; j < source.points_m.cols(); ++j) {
    const Eigen::Vector3d from = source.points_m.col(j).array() * image.sign + image.shift_m;
    for (Eigen::Index i = 0; i < target.points_m.cols(); ++i) {
      const double r2 = (target.points_m.col(i) - from).squaredNorm();
      if (r2 > reach2) continue;
      EwaldSeries terms = short_range_series(std::sqrt(r2), split_per_m);
      if (!exact) terms[0] += 1 / std::sqrt(r2 + soft2);
      for (std::size_t part = 0; part < 4; ++part) {
        if (kernels[part].size() == 0) continue;
        kernels[part].block<ewald_terms, 1>(i * static_cast<Eigen::Index>(ewald_terms), j) +=
            signs[part] / (2 * pi) * Eigen::Map<Eigen::Matrix<double, ewald_terms, 1>>(terms.data());
      }
    }
  }
}

/// Of two sets, whose ports start at `row` and `column`.
void add_pair(const Currents& target, const Currents& source, const std::vector<WallImage>& images, double split_per_m,
              Eigen::Index row, Eigen::Index column, std::vector<Reaction<Eigen::MatrixXd>>& series) {
  ImageKernels kernels;
  for (std::size_t part = 0; part < 4; ++part) {
    if (part_of(target, part).size() > 0 && part_of(source, part).size() > 0)
      kernels.at(part).setZero(target.points_m.cols() * static_cast<Eigen::Index>(ewald_terms), source.points_m.cols());
  }
  for (const WallImage& image : images) add_image(target, source, image, split_per_m, kernels);
  for (std::size_t part = 0; part < 4; ++part) {
    if (kernels.at(part).size() == 0) continue;
    const Eigen::MatrixXd half = times(kernels.at(part), part_of(source, part).transpose());
    for (std::size_t q = 0; q < ewald_terms; ++q) {
      (part < 3 ? series[q].current : series[q].charge).block(row, column, port_count(target), half.cols()) +=
          times(part_of(target, part), half(Eigen::seqN(q, target.points_m.cols(), ewald_terms), Eigen::indexing::all));
    }
  }
}

}  // namespace

std::vector<Reaction<Eigen::MatrixXd>> image_series(const std::vector<Currents>& ports, const Vector3& size_m,
                                                    double split_per_m) {
  Eigen::Index count = 0;
  for (const Currents& patch : ports) count += port_count(patch);
  std::vector<Reaction<Eigen::MatrixXd>> series(
      ewald_terms, {Eigen::MatrixXd::Zero(count, count), Eigen::MatrixXd::Zero(count, count)});
  const double reach_m = std::sqrt(last_ewald_exponent) / split_per_m;
  Eigen::Index row = 0;
  for (const Currents& target : ports) {
    Eigen::Index column = 0;
    for (auto source = ports.begin(); column <= row && source->face; column += port_count(*source++)) {
      heed_stop();
      add_pair(target, *source, images_near(target, *source, size_m, reach_m), split_per_m, row, column, series);
    }
    if (target.static_self) {
      series[0].current.block(row, row, port_count(target), port_count(target)) += 2 * target.static_self->current;
      series[0].charge.block(row, row, port_count(target), port_count(target)) += 2 * target.static_self->charge;
    }
    row += port_count(target);
  }
  return series;
}

}  // namespace shieldline
