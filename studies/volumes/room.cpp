#include <fmt/format.h>

#include <map>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/stop.hpp"
#include "solver/images/images.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

Chunk room_columns(const Room& room, std::span<const double> frequencies_hz, const Control& control, Remarks& remarks) {
  Warnings warnings;
  check_room(room, {std::ranges::min(frequencies_hz), std::ranges::max(frequencies_hz)}, warnings);
  const Chunk errors = room_errors_db(room, antenna_shifts(room), frequencies_hz, control);
  check_image_order(room, frequencies_hz, control, warnings);
  merge(remarks, warnings);
  Chunk columns(3, errors[0]);
  for (const std::vector<double>& place : errors) {
    for (std::size_t i = 0; i < place.size(); ++i)
      std::tie(columns[1][i], columns[2][i]) =
          std::pair(std::min(columns[1][i], place[i]), std::max(columns[2][i], place[i]));
  }
  const std::vector<double> swings_db = each_of(
      errors, [](const std::vector<double>& place) { return std::ranges::max(place) - std::ranges::min(place); });
  std::string text = fmt::format("the error is {:.1f} dB peak to peak", swings_db[0]);
  if (errors.size() > 1)
    text += fmt::format(", and {:.1f} to {:.1f} dB with the antennas moved by {}", std::ranges::min(swings_db),
                        std::ranges::max(swings_db), with_unit(room.spread_m, "m"));
  merge(remarks, {.findings = {text}});
  return columns;
}

}  // namespace

Table room(const Case& question, const Control& control) {
  const StopScope scope(control);
  if (!question.model().room)
    throw InputError("the case has no [room]; add one, with its size, transmitter and receiver");
  if (question.model().sweep.size() > 1'000'000)
    throw InputError("points: a room is taken at a million frequencies at most");
  const Combinations combinations(
      leaving_out(question, {"source", "backing", "requirement", "pulse", "enclosure", "building"}));
  TableModel table =
      table_by_values(combinations, control, Partitioning::whole_sweeps,
                      [=](Values values, std::span<const double> frequencies_hz, Remarks& remarks) {
                        return room_columns(question.model().room(values), frequencies_hz, control, remarks);
                      });
  if (question.model().title.empty()) table.title = "Echoes in a shielded room";
  table.columns.insert(table.columns.end(), {{"error_db"}, {"min_error_db"}, {"max_error_db"}});
  table.chart = {{{"Error",
                   {{"error_db", "as placed"},
                    {"min_error_db", "least when moved", Stroke::dashed, true},
                    {"max_error_db", "most when moved", Stroke::dashed, true}}}}};
  return Table(std::move(table));
}

}  // namespace shieldline
