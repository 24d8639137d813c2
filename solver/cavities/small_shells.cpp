#include "solver/cavities/small_shells.hpp"

#include "models/theory/field_pairs.hpp"
#include "models/theory/tubes.hpp"

namespace shieldline {
namespace {

/// Of the can with the box's volume, and its length along this axis.
double box_as_can_db(const Enclosure& box, std::size_t axis, const Stack& wall, double frequency_hz) {
  const double length_m = box.size.at(axis);
  const auto with_h = [&](ShellKind kind) {
    return closed_can_h_db(kind, wall, std::sqrt(volume_m3(box) / (pi * length_m)), length_m, frequency_hz);
  };
  if (!box.wave) return std::min(with_h(ShellKind::cylinder_along), with_h(ShellKind::cylinder_across));
  const double along = square(cross(box.wave->direction, box.wave->e).at(axis));
  const auto part_db = [&](double share, ShellKind kind) {
    return share > 1e-12 ? with_h(kind) - power_db(share) : infinity;
  };
  return both_db(part_db(along, ShellKind::cylinder_along), part_db(1 - along, ShellKind::cylinder_across));
}

/// Between the can along its longest side and that along its shortest, as its middle side is nearer to the one or the
/// other.
double slim_box_db(const Enclosure& box, const Stack& wall, double frequency_hz) {
  std::array<std::size_t, 3> axes{0, 1, 2};
  std::ranges::sort(axes, {}, [&](std::size_t axis) { return box.size.at(axis); });
  const double longest_m = box.size.at(axes[2]);
  const double long_share = std::log(longest_m / box.size.at(axes[1])) / std::log(longest_m / box.size.at(axes[0]));
  const auto part_db = [&](double share, std::size_t axis) {
    return share > 0 ? share * box_as_can_db(box, axis, wall, frequency_hz) : 0;
  };
  return part_db(long_share, axes[2]) + part_db(1 - long_share, axes[0]);
}

}  // namespace

FieldPair small_shell_db(const Enclosure& shell, const Stack& wall, double frequency_hz) {
  FieldPair se =
      (shell.probe == Probe::mean ? sphere_rms_db : sphere_centre_db)(wall, sphere_radius_m(shell), frequency_hz);
  if (shell.shape == Enclosure::Shape::cylinder)
    se.h_db = closed_can_h_db(shell.kind, wall, shell.radius_m, shell.size[2], frequency_hz);
  if (shell.shape != Enclosure::Shape::box) return se;
  // A can takes a thousand times as long, and is not worth it for a wall that passes nothing.
  const double slim = handover(std::ranges::max(shell.size) / std::ranges::min(shell.size), 2.5, 4) *
                      (1 - handover(std::max(se.h_db, 1.0), 200, 300));
  if (slim > 0) se.h_db = std::lerp(se.h_db, slim_box_db(shell, wall, frequency_hz), slim);
  return se;
}

FieldPair open_ended_shell_db(const Enclosure& shell, const Stack& wall, double frequency_hz) {
  const auto exact = [&](ShellKind kind) {
    return (shell.probe == Probe::mean ? endless_shell_rms_db : endless_shell_db)(kind, wall, shell.radius_m,
                                                                                  frequency_hz);
  };
  FieldPair se = exact(shell.kind);
  // The E of such a wave drives a current along the tube, which no real one is long enough to carry.
  const double endless = handover(wavenumber_per_m(frequency_hz) * shell.radius_m, 0.01, 0.1);
  if (shell.kind == ShellKind::cylinder_across && endless < 1)
    se.e_db = std::lerp(exact(ShellKind::cylinder_along).e_db, se.e_db, endless);
  return se;
}

}  // namespace shieldline
