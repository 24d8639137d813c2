#pragma once

#include <string>
#include <string_view>

namespace shieldline {

/// Users' text as it may stand in HTML or XML, in an element or in a quoted attribute.
[[nodiscard]] inline std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      safe += "&#" + std::to_string(c) + ";";
    } else {
      safe += static_cast<unsigned char>(c) < ' ' && c != '\n' ? ' ' : c;
    }
  }
  return safe;
}

}  // namespace shieldline
