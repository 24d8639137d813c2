#include "solver/apertures/closed_box.hpp"

#include <Eigen/LU>
#include <Eigen/SparseCore>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

/// A flat rectangle in the wall across `axis`.
struct Tile {
  std::size_t axis;
  Vector3 centre;
  Vector3 half;
};

std::size_t cells_along(const OctantMesh& mesh, std::size_t axis) { return mesh.at(axis % 3).size() - 1; }

/// In the order of `cell_index`.
std::vector<Tile> cells_in(const OctantMesh& mesh) {
  std::vector<Tile> cells;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < cells_along(mesh, axis + 1); ++i) {
      for (std::size_t j = 0; j < cells_along(mesh, axis + 2); ++j) {
        Tile& cell = cells.emplace_back(Tile{axis, {}, {}});
        cell.centre.at(axis) = mesh.at(axis).back();
        for (const auto& [along, index] : {std::pair((axis + 1) % 3, i), std::pair((axis + 2) % 3, j)}) {
          cell.half.at(along) = (mesh.at(along)[index + 1] - mesh.at(along)[index]) / 2;
          cell.centre.at(along) = mesh.at(along)[index] + cell.half.at(along);
        }
      }
    }
  }
  return cells;
}

/// Four for each cell. Bit 0 of its number says which half it is in along the next axis, and bit 1 along the other.
std::vector<Tile> quarters_of(const std::vector<Tile>& cells) {
  std::vector<Tile> quarters;
  for (const Tile& cell : cells) {
    for (unsigned number = 0; number < 4; ++number) {
      Tile& quarter = quarters.emplace_back(Tile{cell.axis, cell.centre, 0.5 * cell.half});
      for (const unsigned bit : {1U, 2U}) {
        const std::size_t along = (cell.axis + bit) % 3;
        quarter.centre.at(along) += ((number & bit) != 0 ? 1 : -1) * quarter.half.at(along);
      }
    }
  }
  return quarters;
}

/// A unit current across each side of a cell, as its moments and its divergence on each quarter.
struct Rooftops {
  std::array<Eigen::SparseMatrix<double>, 3> moment;
  Eigen::SparseMatrix<double> divergence;
  /// Of each: the bit of the mirror that it stands on, or 0. There it is half of one, which only odd charge has.
  std::vector<unsigned> on_mirror;
};

Rooftops rooftops_of(const OctantMesh& mesh, const std::vector<Tile>& cells) {
  std::array<std::vector<Eigen::Triplet<double>>, 4> entries;
  Rooftops roofs;
  // The half of the newest rooftop that is in one cell, whose current leaves by the high or the low side, or enters.
  const auto add_half = [&](std::size_t axis, unsigned bit, std::size_t i, std::size_t j, bool high, double leaves) {
    const Eigen::Index cell = bit == 1 ? cell_index(mesh, axis, i, j) : cell_index(mesh, axis, j, i);
    const std::size_t along = (axis + bit) % 3;
    const auto roof = static_cast<Eigen::Index>(roofs.on_mirror.size() - 1);
    for (unsigned number = 0; number < 4; ++number) {
      const double share = ((number & bit) != 0) == high ? 0.75 : 0.25;
      entries.at(along).emplace_back(4 * cell + number, roof,
                                     (high ? leaves : -leaves) * share * cells[cell].half.at(along) / 2);
      entries[3].emplace_back(4 * cell + number, roof, leaves / 4);
    }
  };
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const unsigned bit : {1U, 2U}) {
      const std::size_t last = cells_along(mesh, axis + bit) - 1;
      for (std::size_t j = 0; j < cells_along(mesh, axis + 3 - bit); ++j) {
        for (std::size_t i = 0; i <= last; ++i) {
          roofs.on_mirror.push_back(i == 0 ? 1U << (axis + bit) % 3 : 0);
          if (i > 0) add_half(axis, bit, i - 1, j, true, 1);
          add_half(axis, bit, i, j, false, -1);
        }
        if (bit == 2) continue;
        // Round the edge, into the next wall.
        roofs.on_mirror.push_back(0);
        add_half(axis, 1, last, j, true, 1);
        add_half((axis + 1) % 3, 2, cells_along(mesh, axis) - 1, j, true, -1);
      }
    }
  }
  for (std::size_t part = 0; part < 4; ++part) {
    Eigen::SparseMatrix<double>& matrix = part < 3 ? roofs.moment.at(part) : roofs.divergence;
    matrix.resize(static_cast<Eigen::Index>(4 * cells.size()), static_cast<Eigen::Index>(roofs.on_mirror.size()));
    matrix.setFromTriplets(entries.at(part).begin(), entries.at(part).end());
  }
  return roofs;
}

Vector3 mirrored(Vector3 point, unsigned mirrors) {
  for (std::size_t axis = 0; axis < 3; ++axis) point.at(axis) *= mirror_sign(1U << axis, mirrors);
  return point;
}

bool is_close(const Tile& source, double distance_m) { return distance_m < 4.5 * std::ranges::max(source.half); }

/// The mean of 1 / R over a tile, at this offset from its centre, and then the three slopes of that.
std::array<double, 4> mean_over(const Tile& source, const Vector3& offset) {
  const std::size_t u = (source.axis + 1) % 3;
  const std::size_t v = (source.axis + 2) % 3;
  const double z = offset.at(source.axis) + 1e-12 * source.half.at(u);
  std::array<double, 4> sum{};
  for (const double a : {1.0, -1.0}) {
    for (const double b : {1.0, -1.0}) {
      const double x = offset.at(u) + a * source.half.at(u);
      const double y = offset.at(v) + b * source.half.at(v);
      const double weight = a * b / (4 * source.half.at(u) * source.half.at(v));
      const double slope_u = weight * std::asinh(y / std::sqrt(x * x + z * z));
      const double slope_v = weight * std::asinh(x / std::sqrt(y * y + z * z));
      const double slope_n = -weight * std::atan(x * y / (z * std::sqrt(x * x + y * y + z * z)));
      sum[0] += x * slope_u + y * slope_v + z * slope_n;
      sum.at(1 + u) += slope_u;
      sum.at(1 + v) += slope_v;
      sum.at(1 + source.axis) += slope_n;
    }
  }
  return sum;
}

using ByParity = std::array<Complex, parities>;

/// From a value for each mirror image of a source, to one for each parity.
void sum_images(ByParity& values) {
  for (unsigned bit = 1; bit < parities; bit *= 2) {
    for (unsigned i = 0; i < parities; ++i) {
      if ((i & bit) == 0)
        std::tie(values[i], values[i + bit]) = std::pair(values[i] + values[i + bit], values[i] - values[i + bit]);
    }
  }
}

/// exp(-jkR) / (4 pi R) between the quarters.
std::array<Eigen::MatrixXcd, parities> potentials(const std::vector<Tile>& quarters, double k) {
  const auto count = static_cast<Eigen::Index>(quarters.size());
  std::array<Eigen::MatrixXcd, parities> kernels;
  for (Eigen::MatrixXcd& kernel : kernels) kernel.resize(count, count);
  for (Eigen::Index j = 0; j < count; ++j) {
    heed_stop();
    for (Eigen::Index i = j; i < count; ++i) {
      const Tile& a = quarters[i];
      const Tile& b = quarters[j];
      ByParity values;
      for (unsigned mirrors = 0; mirrors < parities; ++mirrors) {
        const Vector3 offset = a.centre - mirrored(b.centre, mirrors);
        const double r = std::max(length_of(offset), 1e-6 * std::ranges::max(a.half));
        values[mirrors] = std::polar(1 / r, -k * r);
        if (is_close(a, r) || is_close(b, r)) {
          const double one = mean_over(b, offset)[0];
          const bool alike = a.axis == b.axis && a.half == b.half;
          values[mirrors] += (alike ? one : (one + mean_over(a, offset)[0]) / 2) - 1 / r;
        }
      }
      sum_images(values);
      for (unsigned parity = 0; parity < parities; ++parity) kernels[parity](i, j) = values[parity] / (4 * pi);
    }
  }
  for (Eigen::MatrixXcd& kernel : kernels) kernel.triangularView<Eigen::StrictlyUpper>() = kernel.transpose();
  return kernels;
}

/// The part of exp(-jk direction . r) that has this parity.
Complex wave_part(const PlaneWave& wave, const Vector3& at, double k, unsigned parity) {
  Complex value = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double phase = k * wave.direction.at(axis) * at.at(axis);
    value *= (parity >> axis & 1U) != 0 ? Complex(0, -std::sin(phase)) : std::cos(phase);
  }
  return value;
}

/// On each quarter, for each wave: the three moments of the current, and its divergence. Empty if it is not excited.
using QuarterCurrents = std::array<Eigen::MatrixXcd, 4>;

QuarterCurrents solve_parity(const std::vector<Tile>& quarters, const Rooftops& roofs,
                             const std::array<Eigen::MatrixXcd, parities>& kernels, const std::vector<PlaneWave>& waves,
                             double k, unsigned parity) {
  const Complex jk(0, k);
  Eigen::MatrixXcd incident(quarters.size(), waves.size());
  Eigen::MatrixXcd drive = Eigen::MatrixXcd::Zero(roofs.divergence.cols(), incident.cols());
  for (unsigned axis = 0; axis < 3; ++axis) {
    incident = Eigen::MatrixXcd::NullaryExpr(incident.rows(), incident.cols(), [&](Eigen::Index i, Eigen::Index wave) {
      const double e = waves[wave].e.at(axis);
      return e == 0 || quarters[i].axis == axis
                 ? 0
                 : e * wave_part(waves[wave], quarters[i].centre, k, parity ^ 1U << axis);
    });
    drive += roofs.moment.at(axis).transpose() * incident;
  }
  if (drive.isZero(0)) return {};

  const auto tested = [](const Eigen::SparseMatrix<double>& by, const Eigen::MatrixXcd& kernel) -> Eigen::MatrixXcd {
    return (kernel * by).transpose().eval() * by;
  };
  Eigen::MatrixXcd impedance = tested(roofs.divergence, kernels.at(parity)) / jk;
  for (unsigned axis = 0; axis < 3; ++axis)
    impedance += jk * tested(roofs.moment.at(axis), kernels.at(parity ^ 1U << axis));
  std::vector<Eigen::Index> kept;
  for (Eigen::Index i = 0; i < impedance.rows(); ++i) {
    if ((roofs.on_mirror[i] & ~parity) == 0) kept.push_back(i);
  }
  const Eigen::MatrixXcd solved =
      Eigen::MatrixXcd(impedance(kept, kept)).partialPivLu().solve(Eigen::MatrixXcd(drive(kept, Eigen::all)));
  drive.setZero();
  drive(kept, Eigen::all) = solved;
  return {roofs.moment[0] * drive, roofs.moment[1] * drive, roofs.moment[2] * drive, roofs.divergence * drive};
}

/// exp(-jkR) / (4 pi R) and its three slopes at a cell's centre, for each parity of each quarter that is in another
/// plane. One in the same plane gives no H along it, and no E across.
std::array<Eigen::Matrix<Complex, parities, Eigen::Dynamic>, 4> kernels_at(const Tile& cell,
                                                                           const std::vector<Tile>& quarters,
                                                                           double k) {
  std::array<Eigen::Matrix<Complex, parities, Eigen::Dynamic>, 4> kernels;
  for (auto& kernel : kernels) kernel.resize(parities, static_cast<Eigen::Index>(quarters.size()));
  for (std::size_t j = 0; j < quarters.size(); ++j) {
    std::array<ByParity, 4> values{};
    for (unsigned mirrors = 0; mirrors < parities; ++mirrors) {
      if (quarters[j].axis == cell.axis && (mirrors >> cell.axis & 1U) == 0) continue;
      const Vector3 offset = cell.centre - mirrored(quarters[j].centre, mirrors);
      const double r = length_of(offset);
      const Complex wave = std::polar(1 / r, -k * r);
      const bool close = is_close(quarters[j], r);
      const std::array<double, 4> exact = close ? mean_over(quarters[j], offset) : std::array<double, 4>();
      const Complex slope = ((close ? 1 / r : 0) - wave - Complex(-k * r * wave.imag(), k * r * wave.real())) / (r * r);
      values[0][mirrors] = wave + (close ? exact[0] - 1 / r : 0);
      for (std::size_t axis = 0; axis < 3; ++axis) values[1 + axis][mirrors] = slope * offset[axis] + exact[1 + axis];
    }
    for (std::size_t part = 0; part < 4; ++part) {
      sum_images(values[part]);
      kernels[part].col(static_cast<Eigen::Index>(j)) =
          Eigen::Map<Eigen::Matrix<Complex, parities, 1>>(values[part].data()) / (4 * pi);
    }
  }
  return kernels;
}

/// The incident field, half the jump that the cell's own current makes, and the field of the other walls. J alone would
/// be wrong near the resonances of the inside, whose currents the equation cannot tell apart, and which this cancels.
void add_cell_field(const std::vector<Tile>& cells, Eigen::Index index, const std::vector<Tile>& quarters,
                    const std::array<QuarterCurrents, parities>& currents, const std::vector<PlaneWave>& waves,
                    double k, SurfaceField& field) {
  const Tile& cell = cells[index];
  const auto kernels = kernels_at(cell, quarters, k);
  const Complex jk(0, k);
  const double area_m2 = 4 * cell.half.at((cell.axis + 1) % 3) * cell.half.at((cell.axis + 2) % 3);
  for (unsigned parity = 0; parity < parities; ++parity) {
    const QuarterCurrents& own = currents.at(parity);
    if (own[0].size() == 0) continue;
    // What a slope makes of one part of the current. Across the wall, it includes the cell's own.
    const auto slope_of = [&](std::size_t axis, unsigned part) -> Eigen::RowVectorXcd {
      Eigen::RowVectorXcd sum = kernels.at(1 + axis).row(part < 3 ? parity ^ 1U << part : parity) * own.at(part);
      if (axis == cell.axis) sum -= own.at(part).middleRows(4 * index, 4).colwise().sum() / (2 * area_m2);
      return sum;
    };
    for (unsigned axis = 0; axis < 3; ++axis) {
      const unsigned next = (axis + 1) % 3;
      const unsigned last = (axis + 2) % 3;
      const bool across = axis == cell.axis;
      auto row = field.parts.at(parity).row(3 * index + axis);
      if (across) {
        row = slope_of(axis, 3) / jk - jk * (kernels[0].row(parity ^ 1U << axis) * own.at(axis));
      } else {
        row = slope_of(next, last) - slope_of(last, next);
      }
      for (Eigen::Index i = 0; i < row.size(); ++i) {
        const PlaneWave& wave = waves[i];
        row[i] += (across ? wave.e : cross(wave.direction, wave.e)).at(axis) *
                  wave_part(wave, cell.centre, k, parity ^ 1U << axis ^ (across ? 0 : 7U));
      }
    }
  }
}

OctantMesh mesh_with_step(const Vector3& size_m, double step_m) {
  OctantMesh mesh;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double count = std::clamp(std::ceil(size_m.at(axis) / (2 * step_m) - 1e-9), 2.0, 1000.0);
    for (int i = 0; i <= count; ++i)
      mesh.at(axis).push_back(size_m.at(axis) / 2 * (0.5 * i / count + 0.5 * std::sin(pi / 2 * i / count)));
  }
  return mesh;
}

}  // namespace

OctantMesh octant_mesh(const Vector3& size_m, double k) {
  // Even at rest the shape needs some cells. A long, thin box would want more than it is worth.
  Vector3 sorted = size_m;
  std::ranges::sort(sorted);
  const double at_rest_m = std::max(std::min(sorted[2] / 8, sorted[1] / 4), sorted[2] / 32);
  return mesh_with_step(size_m, std::min(at_rest_m, 2 * pi / k / 4.5));
}

std::size_t cell_count(const OctantMesh& mesh) { return cell_index(mesh, 3, 0, 0); }

Eigen::Index cell_index(const OctantMesh& mesh, std::size_t axis, std::size_t i, std::size_t j) {
  std::size_t index = i * cells_along(mesh, axis + 2) + j;
  for (std::size_t before = 0; before < axis; ++before)
    index += cells_along(mesh, before + 1) * cells_along(mesh, before + 2);
  return static_cast<Eigen::Index>(index);
}

SurfaceField field_on_closed_box(const Vector3& size_m, const std::vector<PlaneWave>& waves, double k) {
  SurfaceField field{octant_mesh(size_m, k)};
  const std::vector<Tile> cells = cells_in(field.mesh);
  const std::vector<Tile> quarters = quarters_of(cells);
  const Rooftops roofs = rooftops_of(field.mesh, cells);
  const auto kernels = potentials(quarters, k);
  std::array<QuarterCurrents, parities> currents;
  for (unsigned parity = 0; parity < parities; ++parity) {
    heed_stop();
    currents.at(parity) = solve_parity(quarters, roofs, kernels, waves, k, parity);
    if (currents.at(parity)[0].size() > 0)
      field.parts.at(parity).resize(static_cast<Eigen::Index>(3 * cells.size()),
                                    static_cast<Eigen::Index>(waves.size()));
  }
  for (Eigen::Index index = 0; index < static_cast<Eigen::Index>(cells.size()); ++index)
    add_cell_field(cells, index, quarters, currents, waves, k, field);
  return field;
}

}  // namespace shieldline
