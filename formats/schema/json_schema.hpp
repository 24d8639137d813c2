#pragma once

#include <string>

namespace shieldline {

/// A JSON Schema (draft 7) of cases, material libraries and test sheets. It knows each key in its usual spelling, and
/// leaves units, and what depends on another key, to the reader.
[[nodiscard]] std::string json_schema_text();

}  // namespace shieldline
