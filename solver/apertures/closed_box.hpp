#pragma once

// The field on the outside of a closed box of perfect metal in a plane wave, by the method of moments (the electric
// field integral equation, with rooftop currents). Lengths are from the box's centre, and H is times eta0.
//
// The box has three mirror planes, so one octant is solved for each of eight parities. A parity has a bit for each axis
// along which the charge is odd. A component of J or E along an axis has that bit reversed, and one of H the other two.

#include <Eigen/Core>

#include <bit>

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

inline constexpr unsigned parities = 8;

/// The sign that a function of this parity takes in the mirrors whose bits are set.
[[nodiscard]] constexpr double mirror_sign(unsigned parity, unsigned mirrors) {
  return std::popcount(parity & mirrors) % 2 == 0 ? 1 : -1;
}

/// The lines that divide each half of the box, from 0 to half its size. They crowd towards the edges.
using OctantMesh = std::array<std::vector<double>, 3>;

/// One that suits the box's shape and the wavenumber `k`.
[[nodiscard]] OctantMesh octant_mesh(const Vector3& size_m, double k);

[[nodiscard]] std::size_t cell_count(const OctantMesh& mesh);

/// That of a cell in the wall across `axis`: the `i`th along the next axis, and the `j`th along the one after.
[[nodiscard]] Eigen::Index cell_index(const OctantMesh& mesh, std::size_t axis, std::size_t i, std::size_t j);

struct SurfaceField {
  OctantMesh mesh;
  /// For each parity that the waves excite, a column for each wave, and three rows for the centre of each cell: along
  /// x, y and z, H where that is along the wall, and E where it is across.
  std::array<Eigen::MatrixXcd, parities> parts;
};

[[nodiscard]] SurfaceField field_on_closed_box(const Vector3& size_m, const std::vector<PlaneWave>& waves, double k);

}  // namespace shieldline
