// Rigol's scopes, which count their samples and give the time of the first and the step beside the headings.

#include <algorithm>

#include "formats/data/axes.hpp"
#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

struct SampleClock {
  std::optional<double> start_s;
  std::optional<double> step_s;
};

DataFile timed_samples(const Page& page, std::string_view last_above, const std::vector<std::string>& headings,
                       const SampleClock& clock) {
  if (!clock.start_s || !(clock.step_s > 0.0))
    refuse(place_of(*page.file, last_above), "", "the start and the step of the samples are damaged; export it again");
  DataTable table = table_of(page, {{}, lines_after(page, last_above)}, headings);
  if (table.traces.empty()) return {};
  const bool counted = table.traces[0].heading.name == "x" || has_word(table.traces[0].heading, {"sequence"});
  Trace times = sample_times(table, counted ? table.traces.data() : nullptr, *clock.start_s, clock.step_s.value_or(0));
  if (counted) table.traces.erase(table.traces.begin());
  table.traces.insert(table.traces.begin(), std::move(times));
  return {{std::move(table)}};
}

std::optional<double> seconds_in(std::string_view cell) {
  const std::optional<CellValue> value = parse_cell(trim(cell.substr(cell.find('=') + 1)), DecimalMark::unknown);
  return value && !value->ambiguous && is_among({"", "s"}, value->unit) ? std::optional(value->number) : std::nullopt;
}

}  // namespace

std::optional<DataFile> read_rigol_scope(const Page& page) {
  std::vector<std::string_view> lines = opening_lines(page, 20);
  lines.erase(lines.begin(), std::ranges::find_if(lines, [](std::string_view line) {
                return mentions(lower(line), {"increment", "tinc"});
              }));
  if (lines.size() < 2) return std::nullopt;
  const std::vector<std::string_view> names = cells_of(page, lines[0]);
  if (names.size() < 3) return std::nullopt;
  const std::size_t count = names.size() - 2;
  std::vector<std::string> headings(names.begin(), names.end() - 2);
  if (parse_setting(names[count]).key == "t0" && parse_setting(names[count + 1]).key == "tinc")
    return timed_samples(page, lines[0], headings, {seconds_in(names[count]), seconds_in(names[count + 1])});
  if (!same_name(names[count], "Start") || !same_name(names[count + 1], "Increment")) return std::nullopt;
  std::vector<std::string_view> units = cells_of(page, lines[1]);
  units.resize(names.size());
  for (std::size_t i = 0; i < count; ++i) headings[i] = heading_of(names[i], units[i]);
  return timed_samples(page, lines[1], headings, {seconds_in(units[count]), seconds_in(units[count + 1])});
}

}  // namespace shieldline
