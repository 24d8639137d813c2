#pragma once

// The two enclosure models that are circuits: thin shells, and a box with a slot.

#include "studies/case_model.hpp"

namespace shieldline {

/// The width that a slot would have in a wall of no thickness.
[[nodiscard]] double effective_width_m(double width_m, double wall_m);

/// Of the coplanar strip line that a slot forms in a face of this height.
[[nodiscard]] double slot_line_ohm(double effective_m, double height_m);

/// By Robinson and others (1998), on the box's axis. Throws InputError unless it is a box with one slot.
[[nodiscard]] FieldPair slotted_box_db(const Enclosure& box, const Stack& wall, double frequency_hz);

/// Above this the box carries modes that the slot's model lacks.
[[nodiscard]] double slot_model_limit_hz(const Enclosure& box);

/// Throws InputError if the scene has a source or a backing of its own, which no model of an enclosure takes.
void require_free_standing(const Scene& scene);

/// The case with the enclosure's circuit as its wall, so that every engine and dialect takes it.
[[nodiscard]] Case as_circuit(const Case& question);

/// Whether it is a box with one slot, of a size and at a frequency that the model takes.
[[nodiscard]] bool slot_model_applies(const Enclosure& enclosure, const Stack& wall, double frequency_hz);

}  // namespace shieldline
