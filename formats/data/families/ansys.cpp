// An Ansys report saved as text, with each trace's variation on a line under its heading. Its CSV is a general table.

#include <algorithm>

#include "formats/data/families/families.hpp"

namespace shieldline {

std::optional<DataFile> read_ansys(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 7);
  constexpr std::size_t heading_line = 4;
  if (lines.size() <= heading_line + 1 || !is_rule(lines[0]) || !is_rule(lines[heading_line - 1]) ||
      !mentions(lower(lines[1]), {"ansoft", "ansys"}))
    return std::nullopt;
  std::vector<std::string> headings = headings_in(page, lines[heading_line], page.usual.width);
  std::string_view last_above = lines[heading_line];
  if (mentions(lines[heading_line + 1], {"="})) {
    last_above = lines[heading_line + 1];
    const std::vector<std::string> variants = headings_in(page, last_above, headings.size() - 1);
    for (std::size_t i = 0; i < variants.size() && variants.size() + 1 == headings.size(); ++i)
      headings[i + 1] += " - " + variants[i];
  }
  return DataFile{{table_of(page, {{}, lines_after(page, last_above)}, headings)}};
}

}  // namespace shieldline
