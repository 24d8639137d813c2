#pragma once

#include <filesystem>

#include "core/documents/document.hpp"

namespace shieldline {

/// The document in `text`, with each table's entries in the order written. `origin` names it in messages.
[[nodiscard]] Node parse_toml(std::string_view text, const Place& origin);

[[nodiscard]] Node load_toml(const std::filesystem::path& path);

}  // namespace shieldline
