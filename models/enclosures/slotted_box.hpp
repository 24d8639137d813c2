#pragma once

// A box with one centred slot, as a waveguide behind a strip line.

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// The width that a slot would have in a wall of no thickness.
[[nodiscard]] double effective_width_m(double width_m, double wall_m);

/// Of the coplanar strip line that a slot forms in a face of this height.
[[nodiscard]] double slot_line_ohm(double effective_m, double height_m);

/// By Robinson and others (1998), on the box's axis. Throws InputError unless it is a box with one slot.
[[nodiscard]] FieldPair slotted_box_db(const Enclosure& box, const Stack& wall, double frequency_hz);

/// Above this the box carries modes that the slot's model lacks.
[[nodiscard]] double slot_model_limit_hz(const Enclosure& box);

/// Whether it is a box with one centred slot, and the wave and the probe on its axis.
[[nodiscard]] bool is_slotted_box(const Enclosure& box);

/// Throws InputError unless it is.
void require_slotted_box(const Enclosure& box);

/// Of the slot, as a coplanar strip line that is shorted at both ends.
[[nodiscard]] Complex slot_ohm(const Enclosure& box, double wall_m, double frequency_hz);

/// Of the box behind the probe, as a shorted waveguide.
[[nodiscard]] Complex beyond_probe_ohm(const Enclosure& box, double frequency_hz);

}  // namespace shieldline
