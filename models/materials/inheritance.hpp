#pragma once

// What a material takes from those that it builds on. The nearer statement of a value replaces the further one.

#include "models/kinds.hpp"

namespace shieldline {

[[nodiscard]] bool applies(const MaterialLaw& law, const Keys& keys);

/// Adds to `keys` the laws of `bases`, nearest first, that are not replaced. Returns the steps for what is left of the
/// bases' tables, which no one key could hold.
[[nodiscard]] std::vector<MaterialStep> inherit(Keys& keys, std::span<const Node* const> bases);

}  // namespace shieldline
