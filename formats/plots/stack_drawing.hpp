#pragma once

#include <string>

#include <shieldline/studies/case.hpp>

namespace shieldline {

/// The case's wall in section, as SVG, with swept values at their first. Empty if the case has no layers.
[[nodiscard]] std::string stack_drawing(const Case& question);

}  // namespace shieldline
