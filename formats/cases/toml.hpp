#pragma once

#include <filesystem>

#include "core/documents/document.hpp"

namespace shieldline {

/// The document in `text`, with each table's entries in the order written. `origin` names it in messages.
[[nodiscard]] Node parse_toml(std::string_view text, const Place& origin);

[[nodiscard]] Node load_toml(const std::filesystem::path& path);

/// That of the file which `name` holds or names, as `file_at` finds it.
[[nodiscard]] Node toml_at(const Node& name);

}  // namespace shieldline
