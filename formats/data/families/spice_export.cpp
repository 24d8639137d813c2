// Waveforms and AC results as LTspice, PSpice and ngspice export them: in SI units, with a node's name in the brackets.

#include <algorithm>

#include "formats/data/families/families.hpp"

namespace shieldline {
namespace {

bool starts_step(std::string_view line) { return unpadded(line).starts_with("Step Information:"); }

/// "V(out)" and "I(R1)", but not a person's "V(mV)" or "V(t)".
bool names_a_probe(std::string_view heading) {
  const std::size_t open = heading.find('(');
  if (open == std::string_view::npos || !heading.ends_with(')') || heading[open - (open > 0 ? 1 : 0)] == ' ')
    return false;
  const std::string_view inside = heading.substr(open + 1, heading.size() - open - 2);
  return is_among({"v", "i", "vdb", "vm", "vp"}, heading.substr(0, open)) && inside != "t" && !is_unit(inside);
}

bool names_a_scale(std::string_view heading) { return is_among({"time", "freq.", "frequency"}, heading); }

/// With the units that SPICE leaves unsaid.
std::vector<std::string> spice_headings(const std::vector<std::string>& names) {
  std::vector<std::string> headings = names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string function = names_a_probe(names[i]) ? lower(names[i].substr(0, names[i].find('('))) : "";
    if (names_a_scale(names[i])) headings[i] = heading_of(names[i], same_name(names[i], "time") ? "s" : "Hz");
    if (function == "i" || function == "vm") headings[i] = heading_of(names[i], function == "i" ? "A" : "V");
    // The wrdata of ngspice heads both parts of a complex number alike.
    if (i == 0 || function.empty() || names[i] != names[i - 1]) continue;
    headings[i - 1] += " real";
    headings[i] += " imag";
  }
  return headings;
}

/// What ngspice prints: pages of numbered rows, with a tab inside each complex number.
DataFile read_listing(const Page& page) {
  const Page joined = page_of(replace_all(page.file->text, ",\t", ","), page.file->origin);
  DataTable table = general_table(joined, joined.lines);
  for (Trace& trace : table.traces) trace.heading = parse_heading(spice_headings({trace.heading.text})[0]);
  return {{std::move(table)}};
}

}  // namespace

std::optional<DataFile> read_spice_export(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 40);
  if (std::ranges::any_of(lines, [](std::string_view line) {
        return line.starts_with("Index   frequency ") || line.starts_with("Index   time ");
      }))
    return read_listing(page);
  const auto line = std::ranges::adjacent_find(lines, [&](std::string_view each, std::string_view next) {
    const std::vector<std::string> names = headings_in(page, each, page.usual.width);
    return !names.empty() && names_a_scale(names[0]) && std::ranges::any_of(names, names_a_probe) &&
           (starts_step(next) || shape_of(next, page.separator).numbers > 0);
  });
  if (line == lines.end()) return std::nullopt;
  const std::vector<std::string> headings = spice_headings(headings_in(page, *line, page.usual.width));
  const Lines rest = without_footer(page, lines_after(page, *line), headings.size());
  DataFile file{{table_of(page, {{}, {rest.begin(), std::ranges::find_if(rest, starts_step)}}, headings)}};
  for (const Block& block : blocks_of(page, starts_step, starts_step)) {
    const std::string_view title = unpadded(block.above.back());
    file.tables.push_back(table_of(page, block, headings));
    file.tables.back().title = trim(title.substr(title.find(':') + 1));
  }
  return file;
}

}  // namespace shieldline
