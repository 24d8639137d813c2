#include "solver/apertures/lit_box.hpp"

#include <list>

#include "solver/apertures/dense.hpp"

namespace shieldline {
namespace {

/// In one octant. A step then takes a tenth of a second at most.
constexpr std::size_t most_octant_cells = 150;

/// The points of a grid on a cube, in one octant. With their images they are 218 directions, 18 degrees apart at most.
std::vector<PlaneWave> waves_in_an_octant() {
  constexpr int steps = 3;
  std::vector<PlaneWave> waves;
  for (int point = 0; point < (steps + 1) * (steps + 1) * (steps + 1); ++point) {
    const std::array<int, 3> at{point % (steps + 1), point / (steps + 1) % (steps + 1),
                                point / (steps + 1) / (steps + 1)};
    if (std::ranges::max(at) < steps) continue;
    const Vector3 direction = unit_vector({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]});
    const Vector3 e = unit_vector(cross(direction, at[0] + at[1] > 0 ? Vector3{0, 0, 1} : Vector3{1, 0, 0}));
    waves.insert(waves.end(), {{direction, e}, {direction, cross(direction, e)}});
  }
  return waves;
}

/// Four cells of an octant, along one axis, and the weights that give the value at a point from theirs.
struct Stencil {
  std::array<std::size_t, 4> cells;
  std::array<double, 4> weights;
  /// Of each: whether it is the mirror image that is meant.
  std::array<bool, 4> mirrored;
};

/// Beyond the last centre, where the field of an edge is singular, it is held.
Stencil stencil_at(const std::vector<double>& lines, double at_m) {
  const auto cells = static_cast<std::ptrdiff_t>(lines.size()) - 1;
  const auto own = [](std::ptrdiff_t cell) { return cell < 0 ? -1 - cell : cell; };
  const auto centre = [&](std::ptrdiff_t cell) {
    return (lines[own(cell)] + lines[own(cell) + 1]) / (cell < 0 ? -2 : 2);
  };
  const double held_m = std::min(std::abs(at_m), centre(cells - 1));
  std::ptrdiff_t first = -2;
  while (first + 4 < cells && centre(first + 2) < held_m) ++first;
  Stencil stencil{.weights =
                      cubic_weights({centre(first), centre(first + 1), centre(first + 2), centre(first + 3)}, held_m)};
  for (std::ptrdiff_t i = 0; i < 4; ++i) {
    stencil.cells.at(i) = own(first + i);
    stencil.mirrored.at(i) = (first + i < 0) != (at_m < 0);
  }
  return stencil;
}

/// As `field_over`, for one parity of the waves that were solved.
Eigen::MatrixXcd part_over(const SurfaceField& field, unsigned parity, const Currents& patch) {
  const Eigen::MatrixXcd& part = field.parts.at(parity);
  const std::size_t normal = patch.face->axis;
  const std::size_t u = (normal + 1) % 3;
  const std::size_t v = (normal + 2) % 3;
  std::array<Eigen::MatrixXcd, 3> at_points;
  at_points.fill(Eigen::MatrixXcd::Zero(patch.points_m.cols(), part.cols()));
  for (Eigen::Index point = 0; point < patch.points_m.cols(); ++point) {
    const Stencil along_u = stencil_at(field.mesh.at(u), patch.points_m(static_cast<Eigen::Index>(u), point));
    const Stencil along_v = stencil_at(field.mesh.at(v), patch.points_m(static_cast<Eigen::Index>(v), point));
    for (std::size_t corner = 0; corner < 16; ++corner) {
      const std::size_t i = corner % 4;
      const std::size_t j = corner / 4;
      const unsigned mirrors = (along_u.mirrored.at(i) ? 1U << u : 0) | (along_v.mirrored.at(j) ? 1U << v : 0) |
                               (patch.face->is_far ? 0 : 1U << normal);
      const Eigen::Index cell = cell_index(field.mesh, normal, along_u.cells.at(i), along_v.cells.at(j));
      for (unsigned axis = 0; axis < 3; ++axis) {
        const double sign = mirror_sign(parity ^ 1U << axis ^ (axis == normal ? 0 : 7U), mirrors);
        at_points.at(axis).row(point) +=
            sign * along_u.weights.at(i) * along_v.weights.at(j) * part.row(3 * cell + axis);
      }
    }
  }
  Eigen::MatrixXcd sums = complex_times(patch.stream.cast<Complex>(), at_points.at(normal));
  const Eigen::Index stars = port_count(patch) - patch.loops;
  for (const std::size_t axis : {u, v}) {
    if (patch.current.at(axis).size() > 0)
      sums.topRows(stars) += complex_times(patch.current.at(axis).cast<Complex>(), at_points.at(axis)).topRows(stars);
  }
  return sums;
}

}  // namespace

std::array<double, 4> cubic_weights(const std::array<double, 4>& points, double at) {
  std::array<double, 4> weights{1, 1, 1, 1};
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < 4; ++j)
      weights.at(i) *= i == j ? 1 : (at - points.at(j)) / (points.at(i) - points.at(j));
  }
  return weights;
}

LitBox::LitBox(const Vector3& size_m, const std::optional<PlaneWave>& wave, double top_k)
    : size_m_(size_m),
      asked_(wave),
      top_k_(top_k),
      step_per_m_(1.4 / length_of(size_m)),
      solved_(wave ? std::vector{*wave} : waves_in_an_octant()) {
  for (unsigned mirrors = 0; mirrors < (wave ? 1 : parities); ++mirrors) {
    for (std::size_t i = 0; i < solved_.size(); ++i) {
      PlaneWave image = solved_[i];
      bool is_new = true;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if ((mirrors >> axis & 1U) == 0) continue;
        is_new = is_new && image.direction.at(axis) != 0;
        image.direction.at(axis) *= -1;
        image.e.at(axis) *= -1;
      }
      if (!is_new) continue;
      waves_.push_back(image);
      images_.push_back({static_cast<Eigen::Index>(i), mirrors});
    }
  }
  const auto is_wanted = [&](double step) {
    return (step - 2) * step_per_m_ < top_k && cell_count(octant_mesh(size_m, step * step_per_m_)) <= most_octant_cells;
  };
  while (fields_.size() < 4 || is_wanted(static_cast<double>(fields_.size()))) fields_.emplace_back();
}

std::shared_ptr<LitBox> LitBox::of(const Vector3& size_m, const std::optional<PlaneWave>& wave, double top_k) {
  constexpr std::size_t most_kept = 2;
  static std::mutex guard;
  static std::list<std::shared_ptr<LitBox>> kept;
  const std::lock_guard lock(guard);
  const auto same = std::ranges::find_if(kept, [&](const std::shared_ptr<LitBox>& box) {
    return box->size_m_ == size_m && box->asked_ == wave && box->top_k_ == top_k;
  });
  if (same != kept.end()) return *same;
  if (kept.size() == most_kept) kept.pop_front();
  return kept.emplace_back(std::make_shared<LitBox>(size_m, wave, top_k));
}

const SurfaceField& LitBox::field_at(int step) {
  Step& own = fields_.at(step);
  const std::lock_guard lock(own.guard);
  // The equation has no solution at rest, and this is as good.
  if (!own.field) own.field = field_on_closed_box(size_m_, solved_, std::max(1.0 * step, 3e-3) * step_per_m_);
  return *own.field;
}

Eigen::MatrixXcd LitBox::field_over(const Currents& patch, int step) {
  const SurfaceField& field = field_at(step);
  Eigen::MatrixXcd sums = Eigen::MatrixXcd::Zero(port_count(patch), static_cast<Eigen::Index>(waves_.size()));
  for (unsigned parity = 0; parity < parities; ++parity) {
    if (field.parts.at(parity).size() == 0) continue;
    const Eigen::MatrixXcd part = part_over(field, parity, patch);
    for (Eigen::Index wave = 0; wave < sums.cols(); ++wave)
      sums.col(wave) += mirror_sign(parity, images_[wave].mirrors) * part.col(images_[wave].solved);
  }
  return sums;
}

}  // namespace shieldline
