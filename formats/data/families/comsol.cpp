// COMSOL's tables, whose headings are the last of the lines that start with %.

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

/// A heading may hold commas and spaces, as "S-parameter, dB, 21 component (dB)" does, and a long one is set apart from
/// the next by no more. But it ends with its unit.
std::vector<std::string> comsol_headings(const Page& page, std::string_view line, std::size_t width) {
  std::vector<std::string> headings = headings_in(page, line, width);
  if (headings.size() == width) return headings;
  std::string text(trim(line.substr(line.find('%') + 1)));
  text = page.separator == ',' ? replace_all(replace_all(replace_all(text, ", ", "\n"), ",", "\t"), "\n", ", ")
                               : replace_all(replace_all(text, "  ", "\t"), ") ", ")\t");
  headings.clear();
  for (const std::string_view heading : split(text, '\t')) {
    if (trim(heading).starts_with('(') && !headings.empty()) {
      headings.back().append(" ").append(trim(heading));
    } else if (!trim(heading).empty()) {
      headings.emplace_back(trim(heading));
    }
  }
  return headings.size() == width ? headings : std::vector<std::string>(width);
}

}  // namespace

std::optional<DataFile> read_comsol(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 20);
  const auto version = std::ranges::find_if(lines, [](std::string_view line) {
    return is_comment(line) && parse_setting(line).key == "version" && mentions(line, {"COMSOL"});
  });
  if (version == lines.end()) return std::nullopt;
  const auto first = std::ranges::find_if(lines_after(page, *version),
                                          [](std::string_view line) { return !is_blank(line) && !is_comment(line); });
  const Lines all = page.lines;
  const Block block{all.first(std::to_address(first) - all.data()), all.subspan(std::to_address(first) - all.data())};
  const auto line = std::find_if_not(block.above.rbegin(), block.above.rend(), is_blank);
  return DataFile{{table_of(page, block, comsol_headings(page, *line, width_of(page, block)))}};
}

}  // namespace shieldline
