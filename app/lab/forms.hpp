#pragma once

#include "formats/json.hpp"

namespace shieldline::lab {

/// The declared keys of each section by its name, as the page's `Section` in types.d.ts.
[[nodiscard]] Json form_sections();

}  // namespace shieldline::lab
