#include "instruments/run_table.hpp"

#include <fmt/format.h>

#include "instruments/power_level.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

void warn_of_faults(const std::vector<BenchPoint>& points, Remarks& remarks) {
  std::map<std::pair<std::string, PointFault::Effect>, std::vector<double>> frequencies_hz;
  for (const BenchPoint& point : points) {
    for (const PointFault& fault : point.faults)
      frequencies_hz[{fault.cause, fault.effect}].push_back(point.row.frequency_hz);
  }
  for (const auto& [fault, at_hz] : frequencies_hz) {
    const auto& [cause, effect] = fault;
    const std::string where = at_hz.size() == 1
                                  ? with_unit(at_hz[0], "Hz")
                                  : fmt::format("{} frequencies from {} to {}", at_hz.size(),
                                                with_unit(at_hz.front(), "Hz"), with_unit(at_hz.back(), "Hz"));
    remarks.warnings.push_back(fmt::format("{} at {}; {}", cause, where,
                                           effect == PointFault::Effect::not_levelled
                                               ? "such a row is marked as not levelled"
                                               : "such a cell is empty, and --resume takes its row again"));
  }
}

std::string time_text(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

}  // namespace

Table run_table(const BenchSetup& setup, const AcquireOptions& options, std::vector<BenchPoint> points,
                Remarks remarks) {
  std::ranges::stable_sort(points, {}, [](const BenchPoint& point) { return point.row.frequency_hz; });
  Results results{.remarks = std::move(remarks)};
  for (const BenchColumn& column : bench_columns(setup.power_meter.has_value())) {
    add_column(results, std::string(column.name),
               each_of(points, [&](const BenchPoint& point) { return point.row.*column.value; }));
  }
  warn_of_faults(points, results.remarks);
  if (const ForwardPower* forward = power_to_hold(setup); forward != nullptr && !options.source_off) {
    results.remarks.findings.push_back(fmt::format("the forward power was held at {:.4g} W at {} of {} frequencies",
                                                   watts_of(forward->dbm), std::ranges::count(results["levelled"], 1.0),
                                                   points.size()));
  }
  const std::string title = setup.title.empty() ? "A run of the bench" : setup.title;
  TableModel table = held_table(title + (options.simulated_wall ? " (simulated)" : ""), std::move(results));
  // With no file, a terminal is all that has the rows.
  table.is_list = !options.file;
  table.chart = {.panels = {{.label = "Received", .series = {{"level_dbm", ""}}, .height = 2}}, .is_noisy = true};
  if (!options.source_off) {
    if (setup.power_meter) table.chart.panels.push_back({"Forward", {{"forward_dbm", ""}}});
    if (const ForwardPower* forward = power_to_hold(setup))
      table.chart.panels.back().levels = {{forward->tolerated_dbm.low, ""}, {forward->tolerated_dbm.high, "tolerance"}};
    table.chart.panels.push_back({"Generator", {{"generator_dbm", ""}}});
  }
  return Table(std::move(table));
}

std::string status_line(const BenchPoint& point, std::size_t done, std::size_t count, double left_s) {
  const BenchRow& row = point.row;
  const bool is_marked = !point.faults.empty() && row.levelled == 0;
  const std::string reading = std::isnan(row.level_dbm)
                                  ? point.faults.back().cause
                                  : fmt::format("{:.1f} dBm{}", row.level_dbm, is_marked ? ", not levelled" : "");
  return fmt::format("{} of {}, {}: {}; {} left", done, count, with_unit(row.frequency_hz, "Hz"), reading,
                     time_text(left_s));
}

}  // namespace shieldline
