#pragma once

#include <string>

#include <shieldline/studies/case.hpp>

namespace shieldline {

/// The case's box with its openings, its probe and its wave, as SVG, with swept values at their first. Empty if the
/// case has no box. Throws InputError for an opening that cannot be where it is put.
[[nodiscard]] std::string box_drawing(const Case& question);

}  // namespace shieldline
