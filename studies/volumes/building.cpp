#include <fmt/format.h>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "models/scene.hpp"
#include "solver/rays/rays.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

double field_dbuv_per_m(double field2) { return power_db(field2) + 120; }

/// The whole field, and the share of each kind of path in its power.
std::vector<double> field_and_shares(const std::vector<Path>& paths) {
  std::vector<double> cells(4);
  for (const Path& path : paths) {
    cells[0] += path.field2;
    cells[1 + static_cast<std::size_t>(path.kind)] += path.field2;
  }
  for (std::size_t i = 1; i < cells.size(); ++i) cells[i] /= cells[0];
  cells[0] = field_dbuv_per_m(cells[0]);
  return cells;
}

TableModel receiver_table(const Combinations& combinations, const Building& first, const Control& control) {
  const std::vector<std::string> names =
      each_of(*first.receivers, [](const Building::Receiver& receiver) { return receiver.name; });
  const Recipe<Building> recipe = combinations.question().building;
  const auto fill = [=](Values values, std::span<const double> receivers, std::span<const double> frequencies_hz) {
    const Building building = recipe(values);
    Chunk columns;
    for (const double receiver : receivers) {
      const Vector3& at = (*building.receivers)[static_cast<std::size_t>(receiver)].at;
      for (const double hz : frequencies_hz) append_row(columns, field_and_shares(paths_to(building, at, hz)));
    }
    return columns;
  };
  // Receivers with few paths to try go together, since each is less work than the building is to make.
  const auto batch_rows = static_cast<std::size_t>(256 / std::pow(first.surfaces.size() + 1, first.reflections));
  TableModel table =
      table_in_batches(combinations, {"receiver", names}, counting(0, names.size()), control, fill, batch_rows);
  table.columns.insert(table.columns.end(),
                       {{"field_dbuv_per_m"}, {"direct_share"}, {"reflected_share"}, {"diffracted_share"}});
  table.is_list = table.rows <= 200;
  table.chart = {{{"Field", {{"field_dbuv_per_m", ""}}}}};
  return table;
}

TableModel path_table(const Building& building, const Grid& sweep) {
  if (sweep.size() > 100) throw InputError("points: paths are listed at 100 frequencies at most");
  Results results{{{"frequency_hz"}, {"length_m"}, {"field_dbuv_per_m"}, {"share"}}};
  std::vector<std::string> receivers;
  std::vector<std::string> routes;
  for (const Building::Receiver& receiver : *building.receivers) {
    for (const double hz : sweep.all()) {
      std::vector<Path> paths = paths_to(building, receiver.at, hz);
      std::ranges::stable_sort(paths, std::greater(), &Path::field2);
      const double whole_db = field_and_shares(paths)[0];
      for (const Path& path : paths) {
        append_row(results.values, {hz, path.length_m, field_dbuv_per_m(path.field2),
                                    power_after(whole_db - field_dbuv_per_m(path.field2))});
        const std::string way = listing(
            each_of(path.by_way_of, [](const Surface* surface) { return std::string_view(surface->name); }), "and");
        receivers.push_back(receiver.name);
        routes.push_back(path.kind == Path::Kind::direct
                             ? "direct"
                             : (path.kind == Path::Kind::reflected ? "off " : "round ") + way);
      }
    }
  }
  add_column(results, "receiver", receivers);
  add_column(results, "path", routes);
  TableModel table = held_table("", std::move(results));
  table.is_list = true;
  return table;
}

TableModel map_table(const Building& building, double frequency_hz, const Control& control) {
  const Grid xs(building.map_from[0], building.map_to[0], building.map_points, Spacing::linear);
  const Grid ys(building.map_from[1], building.map_to[1], building.map_points, Spacing::linear);
  TableModel table{.columns = {{"frequency_hz"}, {"x_m"}, {"y_m"}, {"field_dbuv_per_m"}},
                   .rows = xs.size() * ys.size(),
                   .axes = {{2, ys.size(), ys.lowest(), ys.highest()}, {1, xs.size(), xs.lowest(), xs.highest()}}};
  table.produce = [=](const Sink& sink, Remarks&) {
    const auto row_of = [&](std::size_t j) {
      Chunk rows;
      for (const double x_m : xs.all()) {
        const Vector3 at{x_m, ys[j], building.map_from[2]};
        const bool far = length_of(at - building.transmitter) >= c0_m_per_s / frequency_hz;
        append_row(rows, {frequency_hz, x_m, ys[j],
                          far ? field_and_shares(paths_to(building, at, frequency_hz))[0] : no_value});
      }
      return rows;
    };
    parallel_in_order(ys.size(), 32, control, row_of, sink);
  };
  table.chart = {
      {{fmt::format("Field at {}, {} up", with_unit(frequency_hz, "Hz"), with_unit(building.map_from[2], "m")),
        {{"field_dbuv_per_m", ""}}}}};
  for (const Surface& surface : building.surfaces) {
    if (surface.kind != Surface::Kind::wall || surface.from[2] > building.map_from[2] ||
        surface.to[2] < building.map_from[2])
      continue;
    table.chart.sketch.push_back({{surface.from[0], surface.from[1]}, {surface.to[0], surface.to[1]}});
  }
  table.chart.tags = {{{building.transmitter[0], building.transmitter[1]}, "T"}};
  return table;
}

}  // namespace

Table building(const Case& question, BuildingView view, const Control& control) {
  const StopScope scope(control);
  const CaseModel& model = question.model();
  if (!model.building)
    throw InputError("the case has no [building]; add one, with its eirp, transmitter and receivers");
  const Combinations combinations(
      leaving_out(question, {"layer", "source", "backing", "requirement", "pulse", "enclosure", "room"}));
  if (view != BuildingView::receivers) static_cast<void>(only_scene(question, "a map or a list of paths"));
  if (view == BuildingView::map && model.sweep.size() > 1)
    throw InputError("a map is for one frequency; give one, as in --freq 900MHz");
  const Building first = model.building(combinations.values(0));
  if (view != BuildingView::map && first.receivers->empty())
    throw InputError("building: there are no receivers; list some, or ask for the --map");

  TableModel table = view == BuildingView::map     ? map_table(first, model.sweep[0], control)
                     : view == BuildingView::paths ? path_table(first, model.sweep)
                                                   : receiver_table(combinations, first, control);
  Warnings warnings = combinations.question().warnings;
  for (std::size_t i = 0; i < combinations.size(); ++i)
    check_building(model.building(combinations.values(i)), model.sweep.band(), warnings);
  merge(table.remarks, warnings);
  table.title = model.title.empty() ? "Field in a building" : model.title;
  return Table(std::move(table));
}

}  // namespace shieldline
