#include "app/commands/included_files.hpp"

#include <set>

#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "spice/bench_results.hpp"

namespace shieldline {

std::map<std::filesystem::path, std::string> included_files(std::string_view deck,
                                                            const std::filesystem::path& folder) {
  std::map<std::filesystem::path, std::string> files;
  std::set<std::filesystem::path> seen;
  for (std::vector waiting{std::pair(deck, folder)}; !waiting.empty();) {
    const auto [text, base] = waiting.back();
    waiting.pop_back();
    for (const std::string_view line : split(text, '\n')) {
      if (included_file(line).empty()) continue;
      const std::filesystem::path named = base / included_file(line);
      std::error_code missing;
      const std::filesystem::path real = std::filesystem::canonical(named, missing);
      if (std::filesystem::is_regular_file(real, missing) && seen.insert(real).second)
        waiting.emplace_back(files[named] = read_file_bytes(real, data_limit), named.parent_path());
    }
  }
  return files;
}

}  // namespace shieldline
