#pragma once

// What the JavaScript around the module does for it. host.js is the other side.

#include <string>
#include <string_view>

namespace shieldline::web {

/// Adds a parcel to those that JavaScript will take.
void hand_over(std::string_view bytes);

/// The next of those that it has left.
[[nodiscard]] std::string take_over();

}  // namespace shieldline::web
