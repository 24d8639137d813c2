#pragma once

// An .xlsx workbook, as text. That is the form in which the lab's page holds every file.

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

/// Those of such a text. None, for any other.
[[nodiscard]] std::vector<Worksheet> sheets_in(std::string_view text);

}  // namespace shieldline
