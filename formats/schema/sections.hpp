#pragma once

#include "core/documents/schema.hpp"

namespace shieldline {

/// Every schema that a case or a test sheet can reach, each once. Several may share one name.
[[nodiscard]] const std::vector<const Schema*>& all_schemas();

/// Whether the entry of a case holds the name of a table of data.
[[nodiscard]] bool names_a_table(const Node& node);

}  // namespace shieldline
