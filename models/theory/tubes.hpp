#pragma once

// Endless tubes and pairs of plates in a plane wave, and closed cans. The wall is of slabs and sheets, the outermost
// first, and the radius is the inner one, or half the plates' spacing.

#include "models/theory/shells.hpp"

namespace shieldline {

/// On the axis, or midway between the plates; exact at any frequency and thickness. The wave arrives broadside, with H
/// across the axis or along it.
[[nodiscard]] FieldPair endless_shell_db(ShellKind kind, const Stack& wall, double radius_m, double frequency_hz);

/// The rms field over the cross-section, by the sum of all orders. Its cost grows with k times the radius.
[[nodiscard]] FieldPair endless_shell_rms_db(ShellKind kind, const Stack& wall, double radius_m, double frequency_hz);

/// H at the centre of a can with this inner length, below half its first resonance. The lids have the same layers.
[[nodiscard]] double closed_can_h_db(ShellKind kind, const Stack& wall, double radius_m, double length_m,
                                     double frequency_hz);

}  // namespace shieldline
