#include "solver/apertures/closed_box.hpp"

#include "core/system/stop.hpp"
#include "solver/apertures/dense.hpp"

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

/// What a rooftop has on one quarter.
struct RoofShare {
  Eigen::Index roof;
  /// Its moment along this axis, or for 3 its divergence.
  unsigned part;
  double value;
};

/// That of such a part of a current whose charge has this parity.
constexpr unsigned part_parity(unsigned parity, unsigned part) { return part < 3 ? parity ^ 1U << part : parity; }

/// A unit current across each side of a cell.
struct Rooftops {
  /// For each quarter.
  std::vector<std::vector<RoofShare>> shares;
  /// Of each: the bit of the mirror that it stands on, or 0. There it is half of one, which only odd charge has.
  std::vector<unsigned> on_mirror;
};

/// The half of the newest rooftop that is in one cell. Its current `leaves` (1) or enters (-1) by the high or the low
/// side along the first or the second axis of the wall, as `bit` says.
void add_half_roof(Rooftops& roofs, const std::vector<Tile>& cells, Eigen::Index cell, unsigned bit, bool high,
                   double leaves) {
  const auto along = static_cast<unsigned>(cells[cell].axis + bit) % 3;
  const auto roof = static_cast<Eigen::Index>(roofs.on_mirror.size() - 1);
  for (unsigned number = 0; number < 4; ++number) {
    const double share = ((number & bit) != 0) == high ? 0.75 : 0.25;
    roofs.shares[4 * cell + number].push_back(
        {roof, along, (high ? leaves : -leaves) * share * cells[cell].half.at(along) / 2});
    roofs.shares[4 * cell + number].push_back({roof, 3, leaves / 4});
  }
}

Rooftops rooftops_of(const OctantMesh& mesh, const std::vector<Tile>& cells) {
  Rooftops roofs;
  roofs.shares.resize(4 * cells.size());
  const auto add_half = [&](std::size_t axis, unsigned bit, std::size_t i, std::size_t j, bool high, double leaves) {
    add_half_roof(roofs, cells, bit == 1 ? cell_index(mesh, axis, i, j) : cell_index(mesh, axis, j, i), bit, high,
                  leaves);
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
  return roofs;
}

/// From each mirror image of a point to another point.
std::array<Vector3, parities> offsets_to(const Vector3& to, const Vector3& from) {
  std::array<Vector3, parities> offsets{};
  for (unsigned mirrors = 0; mirrors < parities; ++mirrors) {
    for (unsigned axis = 0; axis < 3; ++axis)
      offsets[mirrors][axis] = to[axis] + ((mirrors >> axis & 1U) != 0 ? from[axis] : -from[axis]);
  }
  return offsets;
}

/// Within this, a tile cannot be taken as a point.
double close_m(const Tile& source) { return 4.5 * std::max({source.half[0], source.half[1], source.half[2]}); }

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

/// exp(-jkR) / R. Seven digits of its phase are plenty, and take a third of the time.
Complex spherical_wave(double k, double r_m) {
  return Complex(std::polar(1.0F, static_cast<float>(-k * r_m))) * (1 / r_m);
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

/// exp(-jkR) / R between two quarters.
ByParity potentials(const Tile& a, const Tile& b, double k) {
  const double near_m = std::max(close_m(a), close_m(b));
  const std::array<Vector3, parities> offsets = offsets_to(a.centre, b.centre);
  ByParity values;
  for (unsigned mirrors = 0; mirrors < parities; ++mirrors) {
    const double r = std::max(length_of(offsets[mirrors]), 1e-7 * near_m);
    values[mirrors] = spherical_wave(k, r);
    if (r > near_m) continue;
    const double one = mean_over(b, offsets[mirrors])[0];
    const bool alike = a.axis == b.axis && a.half == b.half;
    values[mirrors] += (alike ? one : (one + mean_over(a, offsets[mirrors])[0]) / 2) - 1 / r;
  }
  sum_images(values);
  return values;
}

/// Between the rooftops, for each parity that has a `drive`.
std::array<Eigen::MatrixXcd, parities> impedances(const std::vector<Tile>& quarters, const Rooftops& roofs,
                                                  const std::array<Eigen::MatrixXcd, parities>& drives, double k) {
  const auto count = static_cast<Eigen::Index>(roofs.on_mirror.size());
  std::vector<unsigned> driven;
  std::array<Eigen::MatrixXcd, parities> sums;
  for (unsigned parity = 0; parity < parities; ++parity) {
    if (drives.at(parity).isZero(0)) continue;
    driven.push_back(parity);
    sums.at(parity).setZero(count, count);
  }
  // Each pair is taken once, and the transpose added at the end. A column is a part of a parity.
  Eigen::MatrixXcd tested(count, 4 * parities);
  for (std::size_t j = 0; j < quarters.size(); ++j) {
    heed_stop();
    tested.setZero();
    for (std::size_t i = j; i < quarters.size(); ++i) {
      const ByParity values = potentials(quarters[i], quarters[j], k);
      for (const auto& [roof, part, value] : roofs.shares[i]) {
        const double weight = i == j ? value / 2 : value;
        for (const unsigned parity : driven)
          tested(roof, 4 * parity + part) += weight * values[part_parity(parity, part)];
      }
    }
    for (const auto& [roof, part, value] : roofs.shares[j]) {
      for (const unsigned parity : driven)
        sums[parity].col(roof) += value * (part < 3 ? k : -1 / k) * tested.col(4 * parity + part);
    }
  }
  for (Eigen::MatrixXcd& sum : sums) sum = (Complex(0, 1 / (4 * pi)) * (sum + sum.transpose())).eval();
  return sums;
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

/// The incident E on each rooftop, with a row for each wave.
Eigen::MatrixXcd rooftop_drive(const std::vector<Tile>& quarters, const Rooftops& roofs,
                               const std::vector<PlaneWave>& waves, double k, unsigned parity) {
  Eigen::MatrixXcd drive = Eigen::MatrixXcd::Zero(static_cast<Eigen::Index>(waves.size()),
                                                  static_cast<Eigen::Index>(roofs.on_mirror.size()));
  for (std::size_t i = 0; i < quarters.size(); ++i) {
    for (const auto& [roof, part, value] : roofs.shares[i]) {
      for (Eigen::Index wave = 0; wave < drive.rows() && part < 3; ++wave) {
        const double e = waves[wave].e.at(part);
        if (e != 0)
          drive(wave, roof) += value * e * wave_part(waves[wave], quarters[i].centre, k, part_parity(parity, part));
      }
    }
  }
  return drive;
}

/// A column for each wave, and four rows for each quarter: the moments of the current, and its divergence.
Eigen::MatrixXcd quarter_currents(const Rooftops& roofs, Eigen::MatrixXcd impedance, Eigen::MatrixXcd drive,
                                  unsigned parity) {
  for (Eigen::Index i = 0; i < impedance.rows(); ++i) {
    if ((roofs.on_mirror[i] & ~parity) == 0) continue;
    // This parity has no such current.
    for (Eigen::MatrixXcd* columns : {&impedance, &drive}) columns->col(i).setZero();
    impedance.row(i).setZero();
    impedance(i, i) = 1;
  }
  const Eigen::MatrixXcd solved = divided_by(drive, impedance);
  Eigen::MatrixXcd currents = Eigen::MatrixXcd::Zero(drive.rows(), static_cast<Eigen::Index>(4 * roofs.shares.size()));
  for (std::size_t i = 0; i < roofs.shares.size(); ++i) {
    for (const auto& [roof, part, value] : roofs.shares[i])
      currents.col(static_cast<Eigen::Index>(4 * i + part)) += value * solved.col(roof);
  }
  return currents.transpose();
}

/// exp(-jkR) / R and its three slopes at a cell's centre, from each parity of a quarter. An image in the cell's
/// own plane is left out, since it gives no H along that, and no E across.
std::array<ByParity, 4> kernels_at(const Tile& cell, const Tile& quarter, double k) {
  const std::array<Vector3, parities> offsets = offsets_to(cell.centre, quarter.centre);
  const double near_m = close_m(quarter);
  std::array<ByParity, 4> values{};
  for (unsigned mirrors = 0; mirrors < parities; ++mirrors) {
    if (quarter.axis == cell.axis && (mirrors >> cell.axis & 1U) == 0) continue;
    const Vector3& offset = offsets[mirrors];
    const double r = length_of(offset);
    const Complex wave = spherical_wave(k, r);
    const bool close = r <= near_m;
    const std::array<double, 4> exact = close ? mean_over(quarter, offset) : std::array<double, 4>();
    const Complex slope =
        ((close ? 1 / r : 0) - wave - Complex(-k * r * wave.imag(), k * r * wave.real())) * (1 / (r * r));
    values[0][mirrors] = wave + (close ? exact[0] - 1 / r : 0);
    for (std::size_t axis = 0; axis < 3; ++axis) values[1 + axis][mirrors] = slope * offset[axis] + exact[1 + axis];
  }
  for (ByParity& part : values) sum_images(part);
  return values;
}

/// For each parity, 4 pi times what gives the three rows of a cell from the currents: half the jump that its own makes,
/// and the field of the other walls. J alone would be wrong near the resonances of the inside, whose currents the
/// equation cannot tell apart, and which this cancels.
std::array<Eigen::MatrixXcd, parities> radiation_at(const Tile& cell, std::size_t index,
                                                    const std::vector<Tile>& quarters, double k) {
  const auto normal = static_cast<unsigned>(cell.axis);
  const unsigned u = (normal + 1) % 3;
  const unsigned v = (normal + 2) % 3;
  std::array<Eigen::MatrixXcd, parities> rows;
  rows.fill(Eigen::MatrixXcd::Zero(3, static_cast<Eigen::Index>(4 * quarters.size())));
  for (std::size_t j = 0; j < quarters.size(); ++j) {
    const std::array<ByParity, 4> kernels = kernels_at(cell, quarters[j], k);
    const double jump = j / 4 == index ? pi / (2 * cell.half.at(u) * cell.half.at(v)) : 0;
    const auto first = static_cast<Eigen::Index>(4 * j);
    for (unsigned parity = 0; parity < parities; ++parity) {
      const auto slope = [&](unsigned axis, unsigned part) {
        return kernels[1 + axis][part_parity(parity, part)] - (axis == normal ? jump : 0);
      };
      const auto times_j = [](Complex value) { return Complex(-value.imag(), value.real()); };
      Eigen::MatrixXcd& own = rows[parity];
      own(normal, first + 3) = -1 / k * times_j(slope(normal, 3));
      own(normal, first + normal) = -k * times_j(kernels[0][parity ^ 1U << normal]);
      own(u, first + normal) = slope(v, normal);
      own(u, first + v) = -slope(normal, v);
      own(v, first + u) = slope(normal, u);
      own(v, first + normal) = -slope(u, normal);
    }
  }
  return rows;
}

Eigen::MatrixXcd incident_at(const Tile& cell, const std::vector<PlaneWave>& waves, double k, unsigned parity) {
  Eigen::MatrixXcd rows(3, waves.size());
  for (Eigen::Index i = 0; i < rows.size(); ++i) {
    const PlaneWave& wave = waves[i / 3];
    const auto axis = static_cast<unsigned>(i % 3);
    const bool across = axis == cell.axis;
    rows(i) = (across ? wave.e : cross(wave.direction, wave.e)).at(axis) *
              wave_part(wave, cell.centre, k, parity ^ 1U << axis ^ (across ? 0 : 7U));
  }
  return rows;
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
  std::array<Eigen::MatrixXcd, parities> drives;
  for (unsigned parity = 0; parity < parities; ++parity)
    drives.at(parity) = rooftop_drive(quarters, roofs, waves, k, parity);
  std::array<Eigen::MatrixXcd, parities> matrices = impedances(quarters, roofs, drives, k);
  std::array<Eigen::MatrixXcd, parities> currents;
  for (unsigned parity = 0; parity < parities; ++parity) {
    if (matrices.at(parity).size() == 0) continue;
    currents.at(parity) = quarter_currents(roofs, std::move(matrices.at(parity)), drives.at(parity), parity);
    field.parts.at(parity).resize(static_cast<Eigen::Index>(3 * cells.size()), currents.at(parity).cols());
  }
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const auto radiation = radiation_at(cells[index], index, quarters, k);
    for (unsigned parity = 0; parity < parities; ++parity) {
      if (currents.at(parity).size() == 0) continue;
      field.parts.at(parity).middleRows(static_cast<Eigen::Index>(3 * index), 3) =
          incident_at(cells[index], waves, k, parity) +
          complex_times(radiation.at(parity), currents.at(parity)) / (4 * pi);
    }
  }
  return field;
}

}  // namespace shieldline
