#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// Warns where the model is used outside its range, or leaves out an opening.
void check_enclosure(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, const Band& band,
                     Warnings& warnings);

/// Whether the scene has no source or backing of its own, which no model of an enclosure takes.
[[nodiscard]] bool is_free_standing(const Scene& scene);

/// Throws InputError unless it is.
void require_free_standing(const Scene& scene);

/// As in "the holes and slots".
[[nodiscard]] std::string left_out_names(EnclosureModel model, const Enclosure& enclosure);

}  // namespace shieldline
