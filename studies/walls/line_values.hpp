#pragma once

#include <shieldline/studies/shielding.hpp>

namespace shieldline {

/// The equivalent circuit, part by part: the source, each layer and the load. A line has its R, L, G and C per metre
/// and its own impedance; the others have an impedance alone. A graded layer has the values at its middle.
[[nodiscard]] Table line_values(const Case& question, const Control& control);

}  // namespace shieldline
