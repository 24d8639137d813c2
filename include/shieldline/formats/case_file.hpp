#pragma once

// Cases and materials from text. Every fault is an InputError that names the file, the line and the likely fix.

#include <filesystem>
#include <string_view>

#include <shieldline/studies/case.hpp>

namespace shieldline {

/// Reads a case file. The files that it names are looked for beside it.
[[nodiscard]] Case load_case(const std::filesystem::path& path);

/// Reads the text of a case. The files that it names are looked for in the current folder.
[[nodiscard]] Case parse_case(std::string_view toml);

/// A material of the built-in library, such as "copper".
[[nodiscard]] Material library_material(std::string_view name);

}  // namespace shieldline
