#pragma once

// An .xlsx workbook, as text. That is the form in which the lab's page holds every file.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text_file.hpp"

namespace shieldline {

struct Worksheet {
  std::string name;
  /// A line for each row, with tabs between its cells.
  std::string text;
};

[[nodiscard]] bool is_zip_archive(std::string_view bytes);

/// Each sheet that is not hidden, after a line that names it. Throws InputError if the bytes are no workbook, or unpack
/// to more than the limit. `name` is for the message.
[[nodiscard]] std::string workbook_text(std::string_view bytes, const SizeLimit& limit, std::string_view name);

/// Gives a file of the archive by its path, or nothing.
using PartReader = std::function<std::string(const std::string&)>;

/// The same from the workbook's XML. The message of an InputError lacks the place.
[[nodiscard]] std::string sheets_text(const PartReader& read_part, const SizeLimit& limit);

/// Those of such a text. None, for any other.
[[nodiscard]] std::vector<Worksheet> sheets_in(std::string_view text);

}  // namespace shieldline
