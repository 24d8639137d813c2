#pragma once

#include "core/documents/document.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

/// Whether it starts with an option line or a [Version], and goes on as such a file does.
[[nodiscard]] bool looks_like_touchstone(std::string_view text);

/// Versions 1, 2.0 and 2.1, of one or two ports. `named_ports` is what the file's ending says, or 0.
[[nodiscard]] MeasuredData read_touchstone(std::string_view text, const Place& origin, std::size_t named_ports);

}  // namespace shieldline
