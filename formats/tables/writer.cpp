#include "formats/tables/writer.hpp"

#include <fmt/format.h>

#include <array>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"

namespace shieldline {
namespace {

constexpr auto formats_by_ending = std::to_array<std::pair<std::string_view, Format>>({{".csv", Format::csv},
                                                                                       {".json", Format::json},
                                                                                       {".xlsx", Format::xlsx},
                                                                                       {".s1p", Format::s1p},
                                                                                       {".s2p", Format::touchstone},
                                                                                       {".svg", Format::svg},
                                                                                       {".png", Format::png},
                                                                                       {".pdf", Format::pdf},
                                                                                       {".html", Format::html},
                                                                                       {".txt", Format::table}});

Writer writer_for(const TableModel& table, const Destination& destination, const Control& control) {
  if (destination.format == Format::table) return terminal_writer(table, destination.out);
  if (destination.format == Format::csv) return csv_writer(table, destination.out, control);
  if (destination.format == Format::json) return json_writer(table, destination.out);
  if (destination.format == Format::touchstone) return touchstone_writer(table, destination.out, 2);
  if (destination.format == Format::s1p) return touchstone_writer(table, destination.out, 1);
  if (destination.format == Format::xlsx) return workbook_writer(table, destination.out);
  if (destination.format == Format::html) return report_writer(table, destination, control);
  return picture_writer(table, destination, control);
}

}  // namespace

Remarks deliver(const Table& table, const std::vector<Destination>& destinations, const Control& control) {
  std::vector<Writer> writers;
  writers.reserve(destinations.size());
  for (const Destination& destination : destinations)
    writers.push_back(writer_for(table.model(), destination, control));
  Remarks remarks = table.stream([&](const Chunk& chunk) {
    heed_stop();
    for (const Writer& writer : writers) writer.add(chunk);
  });
  for (const Writer& writer : writers) writer.finish(remarks);
  return remarks;
}

Format format_of(const std::filesystem::path& path) {
  Names known;
  for (const auto& [ending, format] : formats_by_ending) {
    if (lower(path.extension().string()) == ending) return format;
    known.push_back(ending);
  }
  throw InputError(fmt::format("{}: the ending of a file gives its format; use {}, or .cir for a netlist",
                               one_line(path.string(), 1000), listing(known)));
}

bool names_a_deck(const std::filesystem::path& path) {
  const Names endings{".cir", ".sp", ".spice", ".net", ".lib", ".sub", ".inc", ".ckt"};
  return is_among(endings, path.extension().string());
}

std::string_view version() { return SHIELDLINE_VERSION; }

}  // namespace shieldline
