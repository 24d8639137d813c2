#pragma once

#include "core/documents/keys.hpp"
#include "models/enclosures/enclosure.hpp"

namespace shieldline {

[[nodiscard]] const Schema& enclosure_schema();

/// Reads the [enclosure] of a case.
[[nodiscard]] Recipe<Enclosure> read_enclosure(const Keys& root, const Recipe<Scene>& scene);

}  // namespace shieldline
