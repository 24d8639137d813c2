// Siglent's spectrum and network analysers, which save one trace below the other, each under its own settings.

#include <fmt/format.h>

#include <algorithm>

#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

bool starts_trace_data(std::string_view line) { return same_name(unpadded(line), "Trace Data"); }
bool names_next_trace(std::string_view line) { return unpadded(line).starts_with("Trace Name"); }

}  // namespace

std::optional<DataFile> read_siglent(const Page& page) {
  if (std::ranges::none_of(opening_lines(page, 100), starts_trace_data)) return std::nullopt;
  DataFile file;
  std::string unit;
  for (Block block : blocks_of(page, starts_trace_data, names_next_trace)) {
    const std::string_view settings = text_of(block.above);
    if (std::string stated = first_setting(settings, {"yaxisunit", "yaxisunits"}); !stated.empty())
      unit = std::move(stated);
    while (!block.rows.empty() && (is_blank(block.rows[0]) || unpadded(block.rows[0]).starts_with("Freq")))
      block.rows = block.rows.subspan(1);
    const std::string parameter = first_setting(settings, {"meastype"});
    const std::string name = first_setting(settings, {"tracename"});
    const std::string heading =
        parameter.empty() ? heading_of(name, unit)
                          : heading_of(fmt::format("{} {}", name, parameter), first_setting(settings, {"format"}));
    // The formats with two numbers, such as the Smith chart's, are left for --columns to name.
    const std::size_t width = std::max<std::size_t>(width_of(page, block), 2);
    std::vector<std::string> headings(width, width == 2 ? heading : parameter);
    headings[0] = "Frequency (Hz)";
    file.tables.push_back(table_of(page, block, headings));
  }
  return file;
}

}  // namespace shieldline
