// The results of Tektronix's spectrum analysers (RSA, SignalVu): sections of settings, and then a [Trace] for each.

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

bool starts_trace(std::string_view line) { return unpadded(line) == "[Trace]"; }
bool starts_section(std::string_view line) { return unpadded(line).starts_with('['); }

DataTable trace_table(const Page& page, Lines lines) {
  const auto title = std::ranges::find_if_not(lines, is_blank);
  if (title == lines.end()) return {};
  const auto first = std::find_if_not(title + 1, lines.end(), [](std::string_view line) {
    const std::string key = parse_setting(line).key;
    return is_blank(line) || key == "numberpoints" || key.starts_with('x');
  });
  if (first == lines.end()) return {};
  const Block block{{title, first}, {first, lines.end()}};
  // The trace's own line has its unit, which need not be that of the display's reference level.
  std::vector<std::string_view> named = cells_of(page, *title);
  named.resize(3);
  const std::vector<std::string_view> start = setting_in(text_of(block.above), {"xstart"});
  std::vector<std::string> headings{
      heading_of("x", start.size() > 1 ? std::string(start[1]) : first_setting(text_of(block.above), {"xunits"})),
      heading_of(named[0], named[2])};
  const auto number_in = [](std::string_view cell) {
    return parse_cell(cell, DecimalMark::unknown).value_or(CellValue()).number;
  };
  // A spectrum gives its ends, and has the level first.
  if (!start.empty() && number_in(cells_of(page, *first).at(0)) != number_in(start[0]))
    std::swap(headings[0], headings[1]);
  return table_of(page, block, headings);
}

}  // namespace

std::optional<DataFile> read_tektronix_spectrum(const Page& page) {
  if (std::ranges::none_of(opening_lines(page, 5000), starts_trace)) return std::nullopt;
  DataFile file;
  for (const Block& block : blocks_of(page, starts_trace, starts_section))
    file.tables.push_back(trace_table(page, block.rows));
  return file;
}

}  // namespace shieldline
