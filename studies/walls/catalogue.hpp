#pragma once

#include <shieldline/studies/table.hpp>

#include "models/model.hpp"

namespace shieldline {

struct LibraryEntry {
  Material material;
  std::string source;
  std::string note;
};

/// One row for each entry, with its values in the middle of its band.
[[nodiscard]] Table catalogue(const std::vector<LibraryEntry>& entries);

/// One entry over frequency: over `sweep` if that is not empty, or else over its own band.
[[nodiscard]] Table material_sheet(const LibraryEntry& entry, const Grid& sweep, std::optional<double> thickness_m);

}  // namespace shieldline
