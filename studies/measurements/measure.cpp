#include "studies/measurements/measure.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/numerics/median.hpp"
#include "core/text.hpp"
#include "core/units/range.hpp"
#include "studies/measurements/reference.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

/// Nearer to the floor than this, the noise is a good part of the reading.
constexpr double floor_margin_db = 6;

/// A resonance may give a gain here and there, but no wall gives one throughout.
void warn_of_large_gain(Results& results, std::string_view advice) {
  const std::vector<double>& se_db = results["se_db"];
  if (median_of(se_db) > -3 && !(std::ranges::min(se_db) < -10)) return;
  results.remarks.warnings.push_back(
      fmt::format("the result is a gain of up to {:.3g} dB, so {}", -std::ranges::min(se_db), advice));
}

template <class Function>
void add_each(Results& results, const char* name, Function value_at) {
  std::vector<double> values(results.values[0].size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = value_at(i) + 0.0;
  add_column(results, name, std::move(values));
}

void add_parameters(Results& results, const MeasuredData& data) {
  const auto power = [](const SParameterTrace& parameter, std::size_t i) { return power_after(-parameter.db[i]); };
  const bool both = !data.s11.db.empty() && !data.s21.db.empty();
  const auto mismatch_db = [&](std::size_t i) {
    return data.s11.db[i] < 0 ? -power_db(-std::expm1(2 * data.s11.db[i] / db_per_neper)) : no_value;
  };
  if (!data.s11.db.empty()) add_each(results, "mismatch_db", mismatch_db);
  if (both) add_each(results, "dissipation_db", [&](std::size_t i) { return -data.s21.db[i] - mismatch_db(i); });
  if (!data.s11.db.empty()) add_each(results, "reflectance", [&](std::size_t i) { return power(data.s11, i); });
  if (!data.s21.db.empty()) add_each(results, "transmittance", [&](std::size_t i) { return power(data.s21, i); });
  if (both)
    add_each(results, "absorptance", [&](std::size_t i) { return 1 - power(data.s11, i) - power(data.s21, i); });
  for (const auto& [name, parameter] : {std::pair<std::string, const SParameterTrace*>("s11", &data.s11),
                                        {"s21", &data.s21},
                                        {"s12", &data.s12},
                                        {"s22", &data.s22}}) {
    if (!parameter->db.empty() && name != "s21") add_column(results, name + "_db", parameter->db);
    const std::vector<double>& rad = parameter->rad;
    if (!rad.empty())
      add_each(results, (name + "_deg").c_str(),
               [&](std::size_t i) { return wrapped_rad(rad[i]) * degrees_per_radian; });
  }
  if (!both && !data.s21.db.empty() && std::ranges::max(data.s21.db) > 0.5) {
    results.remarks.warnings.push_back(fmt::format(
        "the file shows a gain of up to {:.3g} dB; check the calibration, and that its sample and reference were not "
        "swapped. If it is a loss, name it se_db with --columns",
        std::ranges::max(data.s21.db)));
  }
  const std::vector<double>& back_db = data.s11.db.empty() ? data.s22.db : data.s11.db;
  if (!both && !back_db.empty() && std::ranges::max(back_db) > 0.5) {
    results.remarks.warnings.push_back(
        fmt::format("up to {:.3g} dB more comes back than goes in; check the calibration. If it is a return loss, name "
                    "it return_loss_db with --columns",
                    std::ranges::max(back_db)));
  }
  if (both && std::ranges::min(results["absorptance"]) < -0.02) {
    results.remarks.warnings.push_back(
        fmt::format("more power comes out than goes in, by up to {:.3g} %; check the calibration",
                    -100 * std::ranges::min(results["absorptance"])));
  }
}

void add_noise(Results& results, const MeasuredData& sample, const std::vector<double>& reference_db,
               const std::vector<double>& noise_db) {
  add_each(results, "dynamic_range_db", [&](std::size_t i) { return reference_db[i] - noise_db[i]; });
  add_each(results, "lower_bound", [&](std::size_t i) {
    return std::isnan(noise_db[i]) ? no_value : levels_in(sample)[i] - noise_db[i] <= floor_margin_db ? 1 : 0;
  });
  if (const auto count = std::ranges::count(results["lower_bound"], 1.0); count > 0) {
    results.remarks.warnings.push_back(fmt::format(
        "{} readings are within {} dB of the noise floor, so their SE is only a lower bound", count, floor_margin_db));
  }
  if (std::ranges::any_of(noise_db, [](double db) { return std::isnan(db); })) {
    results.remarks.warnings.emplace_back(
        "the noise trace does not cover all the frequencies, so some readings are not checked against it");
  }
}

void add_positions(Results& results, const MeasuredData& sample) {
  for (const PositionLevels& position : sample.positions) {
    std::string name;
    for (const char c : lower(position.name) + " ") {
      if (is_letter(c) || is_digit(c) || (!name.empty() && !name.ends_with('_')))
        name += is_letter(c) || is_digit(c) ? c : '_';
    }
    if (name.empty() || results.has("se_" + name + "db"))
      name += fmt::format("{}_", &position - sample.positions.data() + 1);
    add_each(results, ("se_" + name + "db").c_str(), [&](std::size_t i) { return -position.levels_db[i]; });
  }
}

void drop_rows_without_se(Results& results, const MeasuredData& reference) {
  Chunk kept(results.values.size());
  for (std::size_t row = 0; row < row_count(results.values); ++row) {
    for (std::size_t i = 0; i < kept.size() && !std::isnan(results.values[1][row]); ++i)
      kept[i].push_back(results.values[i][row]);
  }
  if (kept[0].empty())
    refuse_data(reference, "its frequencies do not overlap the sample's; check the files and their units");
  if (const std::size_t lost = row_count(results.values) - row_count(kept); lost > 0) {
    results.remarks.warnings.push_back(
        fmt::format("{} points {}, and are left out", lost,
                    reference.bench ? "have no reading in the reference" : "lie beyond the reference's frequencies"));
  }
  results.values = std::move(kept);
}

Results scan_columns(const MeasuredData& sample, const MeasuredData& reference, const MeasureOptions& options,
                     Results results) {
  const auto peak_of = [](const MeasuredData& scan) {
    return static_cast<std::size_t>(std::ranges::max_element(levels_in(scan)) - levels_in(scan).begin());
  };
  const double peak_db = levels_in(reference)[peak_of(reference)];
  const double sample_db = levels_in(sample)[peak_of(sample)];
  const std::vector<double> reference_db = levels_at(reference, sample.xs);
  add_each(results, "se_db", [&](std::size_t) { return peak_db - sample_db; });
  add_each(results, "reference_db", [&](std::size_t i) { return reference_db[i] - peak_db; });
  add_each(results, "sample_db", [&](std::size_t i) { return levels_in(sample)[i] - peak_db; });
  const double turned_deg =
      std::abs(std::remainder(sample.xs[peak_of(sample)] - reference.xs[peak_of(reference)], 360));
  results.remarks.findings.push_back(fmt::format("SE is {:.2f} dB, between the main lobes at {:g} and {:g} deg",
                                                 peak_db - sample_db, reference.xs[peak_of(reference)],
                                                 sample.xs[peak_of(sample)]));
  warn_of_large_gain(results, "the two files may be swapped; --reference is the one without the sample");
  if (turned_deg > 15)
    results.remarks.warnings.push_back(fmt::format(
        "the two peaks are {:g} deg apart, so the sample's may have come round the shield and not through it",
        turned_deg));
  if (options.noise) {
    require_alike(sample, options.noise->model(), results.remarks);
    const bool drowned = sample_db - std::ranges::max(levels_in(options.noise->model())) <= floor_margin_db;
    add_each(results, "lower_bound", [&](std::size_t) { return drowned ? 1 : 0; });
    if (drowned)
      results.remarks.warnings.emplace_back(
          "the sample's peak is within 6 dB of the noise floor, so the SE is only a lower bound");
  }
  return results;
}

}  // namespace

Results measured_columns(const MeasuredData& sample, const MeasureOptions& options) {
  Results results;
  merge(results.remarks, sample.warnings);
  add_column(results, sample.over_angle ? "angle_deg" : "frequency_hz", sample.xs);
  std::vector<double> reference_db(sample.xs.size());
  if (options.reference) {
    require_alike(sample, options.reference->model(), results.remarks);
    if (sample.over_angle) return scan_columns(sample, options.reference->model(), options, std::move(results));
    reference_db = levels_beside(options.reference->model(), sample);
    correct_for_forward_power(reference_db, options.reference->model(), sample, results.remarks);
  } else if (!sample.levels_db.empty() || sample.over_angle) {
    refuse_data(sample,
                "a level alone is no SE; add --reference with the trace that has no sample, or say with --columns what "
                "it is: s21_db or se_db for what goes through, s11_db for what comes back");
  }
  if (options.reference || options.noise || !sample.s21.db.empty()) {
    add_each(results, "se_db", [&](std::size_t i) { return reference_db[i] - levels_in(sample)[i]; });
  }
  if (options.noise) {
    require_alike(sample, options.noise->model(), results.remarks);
    require_same_bandwidth(sample, options.noise->model());
    add_noise(results, sample, reference_db, levels_beside(options.noise->model(), sample));
  } else if (!sample.noise_db.empty()) {
    add_noise(results, sample, reference_db, sample.noise_db);
  }
  if (options.reference) {
    drop_rows_without_se(results, options.reference->model());
    warn_of_large_gain(results, "the two files may be swapped; --reference is the one without the sample");
  } else if (sample.has_own_reference) {
    add_positions(results, sample);
    warn_of_large_gain(results, "the reference and the sample may be swapped; name the columns with --columns");
  } else {
    add_parameters(results, sample);
  }
  return results;
}

void remark_on_far_field(double size_m, double distance_m, double frequency_hz, Remarks& remarks) {
  const double needed_m = far_field_distance_m(size_m, frequency_hz);
  const bool far = distance_m >= needed_m;
  (far ? remarks.findings : remarks.warnings)
      .push_back(fmt::format("the antennas are {} apart, and their far field begins at {}{}",
                             with_unit(distance_m, "m"), with_unit(needed_m, "m"),
                             far ? "" : ", so this is no plane-wave SE"));
}

Chart chart_of_measured_samples(const std::vector<Column>& columns) {
  const auto has = [&](std::string_view name) { return column_index(columns, name) < columns.size(); };
  if (has("angle_deg")) return {.panels = {{"Against the reference's peak", {{"sample_db", ""}}}}, .polar = true};
  if (!has("se_db")) return {{{"S11", {{"s11_db", ""}}}, {"S22", {{"s22_db", ""}}}}};
  const Series range{"dynamic_range_db", "dynamic range", Stroke::limit};
  if (!has("dissipation_db")) return {{{"Shielding effectiveness", {{"se_db", ""}, range}}}};
  return {{{"SE_T", {{"se_db", ""}, range}}, {"SE_R", {{"mismatch_db", ""}}}, {"SE_A", {{"dissipation_db", ""}}}}};
}

Measurement::Measurement(Model model) : model_(std::make_shared<const Model>(std::move(model))) {}

Table measure(const Measurement& sample, const MeasureOptions& options) {
  Results results = measured_columns(sample.model(), options);
  const bool through = results.has("se_db");
  const bool is_split = results.has("dissipation_db");
  TableModel table = held_table(title_of(sample.model()), std::move(results));
  table.minor_columns = {"transmittance", "s11_deg", "s21_deg", "s12_db", "s12_deg", "s22_db", "s22_deg"};
  table.chart = {{{"Shielding effectiveness",
                   {{"se_db", is_split ? "SE_T" : "SE"},
                    {"mismatch_db", "SE_R (mismatch)", Stroke::dashed},
                    {"dissipation_db", "SE_A (dissipation)", Stroke::dashed},
                    {"dynamic_range_db", "dynamic range", Stroke::limit}}}}};
  for (std::size_t i = 0, count = sample.model().positions.size(); i < count && !options.reference; ++i) {
    table.chart.panels[0].series.push_back(
        {table.columns[table.columns.size() - count + i].name, sample.model().positions[i].name, Stroke::dashed});
  }
  if (!through) {
    table.chart = {{{"Reflection", {{"s11_db", "S11"}, {"s22_db", "S22"}}}}};
    std::erase(table.minor_columns, "s22_db");
  }
  if (!options.reference && !sample.model().s11.rad.empty())
    table.ports = {sample.model().port_ohm.value_or(50),
                   sample.model().port_ohm ? "R is that of the measurement." : "The measurement gave no R."};
  if (sample.model().over_angle)
    table.chart = {
        .panels = {{"Against the reference's peak", {{"reference_db", "reference"}, {"sample_db", "with the sample"}}}},
        .polar = true};
  table.chart.is_noisy = !table.chart.polar;
  return Table(std::move(table));
}

}  // namespace shieldline
