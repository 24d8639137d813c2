#pragma once

#include <string>
#include <string_view>

namespace shieldline {

/// `pixels` has red, green, blue and opacity for each, row by row from the top.
[[nodiscard]] std::string png_of(std::string_view pixels, unsigned width, unsigned height);

/// Adds the chunk pHYs, from which a journal's checks and a word processor take the dots per inch.
void state_resolution(std::string& png, double dpi);

}  // namespace shieldline
