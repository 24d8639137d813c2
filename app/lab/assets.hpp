#pragma once

// The files that are built into the program.

#include <string>
#include <string_view>
#include <vector>

namespace shieldline::lab {

struct Asset {
  std::string_view name;
  std::string_view text;
};

[[nodiscard]] const std::vector<Asset>& page_files();
/// The text and the case of each lesson, in the order of their names, which start with a digit; and the examples that
/// the page opens on a button.
[[nodiscard]] const std::vector<Asset>& lesson_files();

/// By the ending of a file's name.
[[nodiscard]] std::string media_type(std::string_view name);

}  // namespace shieldline::lab
