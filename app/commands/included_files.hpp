#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace shieldline {

/// The bytes of each file that ngspice will read for a deck in `folder`, by the path that it will ask for.
[[nodiscard]] std::map<std::filesystem::path, std::string> included_files(std::string_view deck,
                                                                          const std::filesystem::path& folder);

}  // namespace shieldline
