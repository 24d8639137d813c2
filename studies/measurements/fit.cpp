#include <fmt/format.h>

#include <numeric>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "solver/extraction/deembedding.hpp"
#include "solver/optimisers/least_squares.hpp"
#include "solver/optimisers/minimax.hpp"
#include "studies/measurements/fitted_values.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/measurements/port_impedance.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/engines.hpp"

namespace shieldline {
namespace {

MeasuredData picked(const MeasuredData& data, const std::vector<std::size_t>& rows) {
  return {.name = data.name,
          .xs = at_rows(data.xs, rows),
          .s11 = {at_rows(data.s11.db, rows), at_rows(data.s11.rad, rows)},
          .s21 = {at_rows(data.s21.db, rows), at_rows(data.s21.rad, rows)}};
}

/// At most `count` rows, unevenly spaced so that no wrong model can match them by aliasing.
std::vector<std::size_t> some_rows(std::size_t size, std::size_t count) {
  std::vector<std::size_t> rows(std::min(size, count));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto place = static_cast<double>(i);
    rows[i] = static_cast<std::size_t>((place + std::fmod(place * std::numbers::phi, 1)) * static_cast<double>(size) /
                                       static_cast<double>(rows.size()));
  }
  return rows;
}

/// The part of a measurement that the scene can be set against, at the sample's faces.
MeasuredData comparable(const Measurement& sample, const Scene& scene, const FitOptions& options, bool renormalize,
                        Remarks& remarks) {
  const Results columns = measured_columns(sample.model(), options.traces);
  merge(remarks, columns.remarks);
  MeasuredData data = sample.model();
  if (renormalize) data = at_wave_impedance(std::move(data), scene);
  if (options.traces.reference) {
    data = {.name = data.name, .xs = columns.values[0], .over_angle = data.over_angle};
    std::ranges::transform(columns["se_db"], std::back_inserter(data.s21.db), std::negate());
  }
  const SourceModel& source = scene.source.model();
  if (on_metal(scene.stack)) data.s21 = {};
  if (source.illumination.near_field) data.s11 = {};
  if (options.levels_only || source.integral) data.s11.rad = data.s21.rad = {};
  if (data.s11.db.empty() && data.s21.db.empty())
    throw InputError(
        data.name +
        ": it holds neither the SE nor the reflection that this case gives; check the backing and the source");

  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    const bool drowned = columns.has("lower_bound") && columns["lower_bound"][i] == 1;
    if (!drowned && (data.s21.db.empty() || std::isfinite(data.s21.db[i]))) rows.push_back(i);
  }
  if (rows.empty() || data.over_angle)
    throw InputError(data.name + ": it has no reading over frequency that is clear of the noise");
  return deembedded(picked(data, rows), options.offsets_m, source.illumination.incidence.transverse2_per_m2);
}

/// S21 counts by its relative error, so that a deep shield counts too, and S11 by its absolute one.
std::vector<double> residuals_of(const Scene& scene, const MeasuredData& data) {
  const Response model =
      by_cascade(scene, data.xs, data.s11.rad.empty() && data.s21.rad.empty() ? Wanted::levels : Wanted::all);
  std::vector<double> residuals;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    if (!data.s21.db.empty()) residuals.push_back((std::min(model.se_db[i], 1e9) + data.s21.db[i]) / db_per_neper);
    if (!data.s21.rad.empty()) residuals.push_back(wrapped_rad(model.s21_rad[i] - data.s21.rad[i]));
    if (!data.s11.rad.empty()) {
      const Complex error = model.s11[i] - value_of(data.s11, i);
      residuals.push_back(error.real());
      residuals.push_back(error.imag());
    } else if (!data.s11.db.empty()) {
      residuals.push_back(std::sqrt(model.reflectance[i]) - field_ratio(data.s11.db[i]));
    }
  }
  return residuals;
}

/// The wave's impedance is then not known before the fit.
bool has_free_wave(const CaseModel& question) {
  return std::ranges::any_of(question.variables, [](const Variable& variable) {
    return is_free(variable) && (variable.name == "angle" || variable.name == "polarization");
  });
}

Case over_band(const Case& question, std::vector<double> frequencies_hz) {
  CaseModel model = question.model();
  model.sweep = Grid(std::move(frequencies_hz));
  return Case(std::move(model));
}

}  // namespace

Solution fit(const Case& question, const Measurement& sample, const FitOptions& options, const Control& control) {
  const StopScope scope(control, search_grace);
  Remarks remarks;
  merge(remarks, wall_case(question).model().warnings);
  const Scene usual = only_scene(at_first_guess(question, options.search), "a fit");
  const bool renormalize =
      !options.traces.reference && can_renormalize(sample.model(), usual) && !has_free_wave(question.model());
  const MeasuredData data = comparable(sample, usual, options, renormalize, remarks);
  Warnings said_later;
  review(usual, {data.xs.front(), data.xs.back()}, said_later);

  const MeasuredData few = picked(data, some_rows(data.xs.size(), 64));
  const auto residuals_on = [&](const MeasuredData& points, Values values) {
    return residuals_of(question.model().scene(values), points);
  };
  auto [settled, results] =
      fitted_values(question,
                    {std::bind_front(residuals_on, std::cref(few)), std::bind_front(residuals_on, std::cref(data)),
                     "S21", "check the case, the bounds and --offsets, or try --levels-only"},
                    options.search, control);
  const StopScope rounding_off(control, search_grace);
  remark_on_ports(sample.model(), only_scene(settled, "a fit"), renormalize, results.remarks);
  merge(results.remarks, remarks);
  merge(results.remarks, review_all(Combinations(over_band(settled, {data.xs.front(), data.xs.back()})), {}));
  TableModel table = held_table("Fit to " + title_of(data), std::move(results));
  table.is_list = true;
  return {Table(std::move(table)), settled};
}

Table compare(const Case& question, const Measurement& sample, const MeasureOptions& traces, const Control& control) {
  const StopScope scope(control);
  Results results;
  merge(results.remarks, wall_case(question).model().warnings);
  const Scene scene = only_scene(question, "a comparison");
  const bool renormalize = !traces.reference && can_renormalize(sample.model(), scene);
  const MeasuredData data = comparable(sample, scene, {.traces = traces}, renormalize, results.remarks);
  remark_on_ports(sample.model(), scene, renormalize, results.remarks);
  merge(results.remarks, review_all(Combinations(over_band(question, {data.xs.front(), data.xs.back()})), {}));
  const bool through = !data.s21.db.empty();
  const auto level_db = [&](const Response& response, std::size_t i) {
    return through ? response.se_db[i] : power_db(response.reflectance[i]);
  };

  results.columns = {{"frequency_hz"}, {"measured_db"}, {"model_db"}, {"residual_db"}};
  const Response model = by_cascade(scene, data.xs, Wanted::levels);
  double squares = 0;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    const double measured_db = through ? -data.s21.db[i] : data.s11.db[i];
    append_row(results.values, {data.xs[i], measured_db, level_db(model, i), measured_db - level_db(model, i)});
    squares += square(results.values[3].back());
  }
  if (!scene.source.model().integral) {
    const std::vector<std::size_t> rows = some_rows(data.xs.size(), 1000);
    const Response spice = by_ngspice(scene, {Grid(picked(data, rows).xs), {}, control, results.remarks});
    add_column(results, "ngspice_db", std::vector(data.xs.size(), no_value));
    for (std::size_t i = 0; i < rows.size(); ++i) results.values.back()[rows[i]] = level_db(spice, i);
  }
  results.remarks.findings.push_back(fmt::format("the residual in {} is {:.3g} dB rms", through ? "SE" : "reflection",
                                                 std::sqrt(squares / static_cast<double>(data.xs.size()))));
  TableModel table = held_table(title_of(question.model(), scene) + " against " + title_of(data), std::move(results));
  table.chart = {{{.label = through ? "Shielding effectiveness" : "Reflection",
                   .series = {{"model_db", "model"},
                              {"ngspice_db", "ngspice", Stroke::points},
                              {"measured_db", "measured", Stroke::dots}},
                   .height = 2},
                  {"Residual", {{"residual_db", ""}}}}};
  return Table(std::move(table));
}

}  // namespace shieldline
