// Keysight's network analysers: the BEGIN ... END blocks of FieldFox and PNA, the ENA's trace, and the .prn file.

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

bool begins_block(std::string_view line) { return unpadded(line).starts_with("BEGIN"); }
bool ends_block(std::string_view line) { return unpadded(line).starts_with("END") || begins_block(line); }

/// What follows "! DATA UNIT" or the like on the last such line.
std::vector<std::string> remark_values(const Page& page, Lines lines, std::string_view lead) {
  std::vector<std::string> values;
  for (std::string_view line : lines) {
    line = unpadded(line);
    if (!line.starts_with(lead) || (lead == "! DATA" && line.starts_with("! DATA UNIT"))) continue;
    values.clear();
    const std::string rest = replace_all(std::string(line.substr(lead.size())), "\"", "");
    for (const std::string_view value : split(rest, page.separator == ' ' ? ',' : page.separator))
      values.emplace_back(trim(value));
  }
  return values;
}

/// A FieldFox names its traces and their units in remarks above the block.
std::vector<std::string> fieldfox_headings(const Page& page, const Block& block) {
  std::vector<std::string> headings = remark_values(page, block.above, "! DATA");
  const std::vector<std::string> of_axis = remark_values(page, block.above, "! FREQ UNIT");
  const std::vector<std::string> of_data = remark_values(page, block.above, "! DATA UNIT");
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const std::vector<std::string>& units = i == 0 ? of_axis : of_data;
    if (mentions(headings[i], {"Blank"})) {
      headings[i] = "skip";
    } else if (!units.empty() && !headings[i].ends_with(')')) {
      headings[i] = heading_of(headings[i], units[std::min(i - 1, units.size() - 1)]);
    }
  }
  return headings;
}

DataFile read_blocks(const Page& page) {
  DataFile file;
  for (const Block& block : blocks_of(page, begins_block, ends_block)) {
    if (block.rows.data() + block.rows.size() == page.lines.data() + page.lines.size())
      file.warnings.add(describe(page.file->origin) + ": its last block has no END, so it may have been cut off");
    const std::vector<std::string> headings = fieldfox_headings(page, block);
    // A PNA has its headings inside.
    file.tables.push_back(headings.empty() ? general_table(page, block.rows) : table_of(page, block, headings));
  }
  return file;
}

/// An ENA writes two numbers for each point, and for most formats the second is 0.
DataFile read_formatted_data(const Page& page) {
  DataTable table = general_table(page, page.lines);
  const auto is_zero = [](std::string_view cell) {
    return parse_cell(cell, DecimalMark::unknown).value_or(CellValue{1}).number == 0;
  };
  if (table.traces.size() == 3 && std::ranges::all_of(table.traces[2].cells, is_zero))
    table.traces[2].heading = parse_heading("skip");
  return {{std::move(table)}};
}

bool names_a_trace(std::string_view title) {
  return title.size() > 4 && title[0] == 'S' && is_digit(title[1]) && is_digit(title[2]) &&
         is_among({"logmag", "linmag", "phase", "swr", "polar", "smith"}, title.substr(3));
}

/// Its first line is "S21 Log Mag", and the heading under that only "dB".
DataFile read_prn(const Page& page, std::string_view title) {
  DataTable table = general_table(page, page.lines);
  for (std::size_t i = 1; i < table.traces.size(); ++i) {
    Heading& heading = table.traces[i].heading;
    const std::string_view name = table.traces.size() == 2 ? title : title.substr(0, 3);
    if (!mentions(heading.text, {title.substr(0, 3)})) heading = parse_heading(heading_of(name, heading.text));
  }
  return {{std::move(table)}};
}

}  // namespace

std::optional<DataFile> read_keysight(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 300);
  if (lines.size() < 3) return std::nullopt;
  const auto begin = std::ranges::find_if(lines, begins_block);
  const auto is_remark = [](std::string_view line) { return unpadded(line).starts_with('!'); };
  if (begin != lines.end() && (unpadded(*begin).ends_with("_DATA") || (begin != lines.begin() && is_remark(begin[-1]))))
    return read_blocks(page);
  if (unpadded(lines[0]).starts_with("# Channel") && mentions(lines[2], {"Formatted Data"}))
    return read_formatted_data(page);
  const auto title = std::ranges::adjacent_find(lines, [](std::string_view line, std::string_view next) {
    return names_a_trace(unpadded(line)) && parse_setting(next).key.starts_with("freq");
  });
  if (title != lines.end()) return read_prn(page, unpadded(*title));
  return std::nullopt;
}

}  // namespace shieldline
