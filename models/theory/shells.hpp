#pragma once

// Closed shells in a uniform field or a plane wave.

#include "models/model.hpp"

namespace shieldline {

struct FieldPair {
  double e_db = no_value;
  double h_db = no_value;
};

// A sphere with this inner radius, whose wall is of slabs and sheets, the outermost first.

/// Exact at any frequency and thickness. Only the first order of each kind reaches the centre.
[[nodiscard]] FieldPair sphere_centre_db(const Stack& wall, double radius_m, double frequency_hz);

/// Of H at the centre against the incident H there, within [-pi, pi]. A lag is negative.
[[nodiscard]] double sphere_centre_h_phase_rad(const Stack& wall, double radius_m, double frequency_hz);

/// The rms field over its volume, by the sum of all orders.
[[nodiscard]] FieldPair sphere_rms_db(const Stack& wall, double radius_m, double frequency_hz);

enum class ShellKind { sphere, cylinder_across, cylinder_along, plates };

/// 3, 2 or 1: in how many directions the shell closes.
[[nodiscard]] double closed_directions(ShellKind kind);

/// Kaden's (1959) magnetic SE of one thin wall. For plates the radius is half their spacing.
[[nodiscard]] double kaden_db(ShellKind kind, const Material& material, double thickness_m, double radius_m,
                              double frequency_hz);

/// Of a permeable shell of any thickness in a static field.
[[nodiscard]] double static_shell_db(ShellKind kind, double mu_r, double thickness_m, double radius_m);

}  // namespace shieldline
