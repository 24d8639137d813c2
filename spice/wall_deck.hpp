#pragma once

#include "spice/deck_plan.hpp"

namespace shieldline {

/// What a wall's circuit says of itself: the title and what it stands for, then `about`, the notes and the warnings.
[[nodiscard]] Annotation wall_annotation(std::string_view title, const Scene& scene, const DeckPlan& plan,
                                         const std::vector<std::string>& about);

/// The deck or the subcircuit that `plan` describes.
[[nodiscard]] std::string wall_deck_text(std::string_view title, const Scene& scene, const Grid& sweep,
                                         const DeckPlan& plan);

}  // namespace shieldline
