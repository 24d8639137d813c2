#pragma once

#include <shieldline/spice/detail/plan.hpp>

namespace shieldline::detail {

/// The deck or the subcircuit that `plan` describes.
[[nodiscard]] std::string deck_text(std::string_view title, const Scene& scene, const Grid& sweep, const Plan& plan);

}  // namespace shieldline::detail
