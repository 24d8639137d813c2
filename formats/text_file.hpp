#pragma once

// The one place where bytes become text.

#include <filesystem>
#include <string>
#include <string_view>

#include "core/documents/document.hpp"

namespace shieldline {

struct SizeLimit {
  std::size_t megabytes;
  std::string_view what;
};
inline constexpr SizeLimit case_limit{1, "a case or a library"};
inline constexpr SizeLimit data_limit{256, "a data file"};

/// Throws InputError if `bytes` are more than the limit allows. `name` is for the message.
void require_within(std::uintmax_t bytes, const SizeLimit& limit, std::string_view name);

/// UTF-8 with plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends, or from a workbook.
[[nodiscard]] std::string decode_text(std::string bytes, std::string_view name);

struct TextFile {
  std::string text;
  Place place;
};

/// The file that `node` holds or names: among its attachments if it has any, or else on the disk. Throws InputError.
[[nodiscard]] TextFile file_at(const Node& node, const SizeLimit& limit);

[[nodiscard]] bool has_file(const Node& node);

/// The file on the disk that `node` names. Throws InputError if there is none.
[[nodiscard]] std::filesystem::path path_at(const Node& node);

/// The bytes of a file, or of a pipe. Throws InputError.
[[nodiscard]] std::string read_file_bytes(const std::filesystem::path& path, const SizeLimit& limit);

/// The decoded text of a file, or of a pipe. Throws InputError.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path, const SizeLimit& limit);

}  // namespace shieldline
