// The ASCII export (.DAT) of Rohde & Schwarz's spectrum analysers and test receivers.

#include <fmt/format.h>

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

bool counts_values(std::string_view line) {
  return unpadded(line).starts_with("Values") && parse_setting(line).key == "values";
}

/// The stated count shows it if this was a damaged row.
bool starts_with_letter(std::string_view line) { return !unpadded(line).empty() && is_letter(unpadded(line)[0]); }

/// "Trace 2 AVERAGE", from "TRACE 2:" or "Trace;2" and the detector.
std::string trace_name(const Block& block) {
  std::string name = "Trace";
  for (const std::string_view line : block.above) {
    const Setting setting = parse_setting(line);
    if (setting.key == "trace" && !setting.values.empty()) name = fmt::format("Trace {}", setting.values[0]);
    if (setting.key.starts_with("trace") && is_digit(setting.key[5])) name = "Trace " + setting.key.substr(5);
  }
  return name + " " + first_setting(text_of(block.above), {"detector"});
}

}  // namespace

std::optional<DataFile> read_rohde_schwarz(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 400);
  const auto values = std::ranges::find_if(lines, counts_values);
  if (values == lines.end() || setting_in(text_of({lines.begin(), values}), {"xunit"}).empty()) return std::nullopt;
  DataFile file;
  std::string x_unit;
  std::string y_unit;
  for (const Block& block : blocks_of(page, counts_values, starts_with_letter)) {
    for (const auto& [unit, key] : {std::pair(&x_unit, "xunit"), {&y_unit, "yunit"}}) {
      if (std::string stated = first_setting(text_of(block.above), {key}); !stated.empty()) *unit = std::move(stated);
    }
    const std::string name = trace_name(block);
    // A final measurement is a list of peaks, and no trace.
    if (mentions(name, {"final"})) continue;
    std::vector<std::string> headings{heading_of("x", x_unit), heading_of(trim(name), y_unit)};
    // The auto peak detector gives the least reading too.
    if (width_of(page, block) == 3) headings.push_back(heading_of(name + " minimum", y_unit));
    file.tables.push_back(table_of(page, block, headings));
  }
  return file;
}

}  // namespace shieldline
