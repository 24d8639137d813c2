#include "studies/measurements/band_means.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

void add_cell(Results& row, std::string name, double value) { add_column(row, std::move(name), std::vector{value}); }

/// In the units that papers use, and not in SI.
void add_specific_se(Results& row, double se_db, const SampleBulk& bulk) {
  const double thickness_cm = 100 * bulk.thickness_m.value_or(no_value);
  const double density_g_per_cm3 = bulk.density_kg_per_m3.value_or(no_value) / 1000;
  if (bulk.thickness_m) add_cell(row, "se_db_per_mm", se_db / (10 * thickness_cm));
  if (bulk.thickness_m && bulk.density_kg_per_m3)
    add_cell(row, "sse_db_cm2_per_g", se_db / (density_g_per_cm3 * thickness_cm));
  if (bulk.density_kg_per_m3) add_cell(row, "sse_db_cm3_per_g", se_db / density_g_per_cm3);
}

}  // namespace

double mean_of_cells(const std::vector<double>& cells) {
  double sum = 0;
  double count = 0;
  for (const double cell : cells) {
    if (std::isnan(cell)) continue;
    sum += cell;
    ++count;
  }
  return count > 0 ? sum / count : no_value;
}

void add_band_columns(Results& row, const std::vector<double>& frequencies_hz) {
  add_cell(row, "from_hz", frequencies_hz.front());
  add_cell(row, "to_hz", frequencies_hz.back());
  add_cell(row, "points", static_cast<double>(frequencies_hz.size()));
}

TableModel band_means(const SampleTable& measured, const SampleBulk& bulk) {
  const Results points = Table(measured.table).collect();
  if (!points.has("frequency_hz"))
    throw InputError(one_line(measured.file, 1000) + ": a scan over angle has no band to sum up; leave out --summary");
  Results row{.remarks = points.remarks};
  const auto add_means = [&](const Names& names) {
    for (const std::string_view name : names) {
      if (points.has(name)) add_cell(row, fmt::format("mean_{}", name), mean_of_cells(points[name]));
    }
  };
  add_means({"se_db", "mismatch_db", "dissipation_db"});
  if (points.has("se_db")) {
    add_cell(row, "min_se_db", std::ranges::min(points["se_db"]));
    add_specific_se(row, mean_of_cells(points["se_db"]), bulk);
    add_cell(row, "max_se_db", std::ranges::max(points["se_db"]));
  } else {
    if (bulk.thickness_m || bulk.density_kg_per_m3)
      row.remarks.warnings.emplace_back("there is only a reflection, and so no SE for the thickness or the density");
    for (const std::string_view name : Names{"s11_db", "s22_db"}) {
      add_means({name});
      if (points.has(name)) add_cell(row, fmt::format("min_{}", name), std::ranges::min(points[name]));
    }
  }
  add_means({"reflectance", "absorptance", "transmittance"});
  if (points.has("lower_bound"))
    add_cell(row, "lower_bound", std::ranges::count(points["lower_bound"], 1.0) > 0 ? 1 : 0);
  if (bulk.thickness_m) add_cell(row, "thickness_m", *bulk.thickness_m);
  if (bulk.density_kg_per_m3) add_cell(row, "density_kg_per_m3", *bulk.density_kg_per_m3);
  add_band_columns(row, points["frequency_hz"]);

  const auto is_empty = [](double cell) { return std::isnan(cell); };
  if (const auto lost = points.has("dissipation_db") ? std::ranges::count_if(points["mismatch_db"], is_empty) : 0) {
    row.remarks.warnings.push_back(
        fmt::format("at {} of {} points S11 is 0 dB or more, which gives no SE_R and SE_A; their means are of the "
                    "rest, and need not add up to SE_T",
                    lost, row_count(points.values)));
  }
  TableModel table = held_table(measured.table.title, std::move(row));
  table.minor_columns = {"sse_db_cm3_per_g",
                         "max_se_db",
                         "mean_reflectance",
                         "mean_absorptance",
                         "mean_transmittance",
                         "from_hz",
                         "to_hz",
                         "points"};
  table.chart = {{{"Mean SE", {{"mean_se_db", "SE_T"}, {"mean_mismatch_db", "SE_R"}, {"mean_dissipation_db", "SE_A"}}},
                  {"Reflection",
                   {{"mean_s11_db", "mean S11"},
                    {"min_s11_db", "least S11"},
                    {"mean_s22_db", "mean S22"},
                    {"min_s22_db", "least S22"}}}}};
  return table;
}

void remark_on_bands(TableModel& summary) {
  const Results rows = Table(summary).collect();
  const auto [lowest_hz, latest_start_hz] = std::ranges::minmax(rows["from_hz"]);
  const auto [earliest_end_hz, highest_hz] = std::ranges::minmax(rows["to_hz"]);
  if (earliest_end_hz - latest_start_hz >= 0.9 * (highest_hz - lowest_hz)) return;
  summary.remarks.warnings.push_back(
      "the samples were measured over different bands, so their figures do not compare; " +
      (latest_start_hz > earliest_end_hz
           ? "no frequency is common to all"
           : fmt::format("all have --freq {}:{}", replace_all(with_unit(latest_start_hz, "Hz", 10), " ", ""),
                         replace_all(with_unit(earliest_end_hz, "Hz", 10), " ", ""))));
}

}  // namespace shieldline
