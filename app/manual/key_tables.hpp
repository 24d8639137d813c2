#pragma once

#include <string>

namespace shieldline::cli {

/// The page with a fresh table between each line `<!-- keys SECTION -->` and the next `<!-- end -->`.
[[nodiscard]] std::string with_key_tables(const std::string& page);

}  // namespace shieldline::cli
