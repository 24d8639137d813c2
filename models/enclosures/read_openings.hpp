#pragma once

#include "models/enclosures/enclosure.hpp"

namespace shieldline {

/// One for each kind of opening, as the [enclosure] takes them.
[[nodiscard]] std::vector<Key> opening_keys();

/// Gives an enclosure, whose shape and size are set, its openings in this wall. Throws InputError if they do not fit.
using AddOpenings = std::function<void(Values, const Stack& wall, Enclosure&)>;

[[nodiscard]] AddOpenings read_openings(const Keys& enclosure, const Keys& root);

}  // namespace shieldline
