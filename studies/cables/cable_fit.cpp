// A cable's shield against a measured transfer impedance.

#include <fmt/format.h>

#include "core/system/stop.hpp"
#include "solver/cables/shield_fit.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/measurements/fitted_values.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

std::vector<double> shield_residuals(const Case& question, const MeasuredShield& table,
                                     const std::vector<std::size_t>& rows, Values values) {
  const Shield shield = question.model().cable(values).shield;
  return zt_residuals(table, rows, [&](double hz) { return impedances_at(shield, hz).log_transfer; });
}

Remarks remarks_in_band(const Case& settled, const MeasuredShield& table, const Warnings& of_file) {
  Remarks remarks = review_all(Combinations(with_sweep(cable_case(settled), Grid(table.frequencies_hz))), {});
  merge(remarks, of_file);
  return remarks;
}

}  // namespace

Solution fit_cable(const Case& question, const MeasuredShield& table, const Warnings& of_file,
                   const DesignOptions& options, const Control& control) {
  const StopScope scope(control, search_grace);
  static_cast<void>(only_scene(at_first_guess(question, options), "a fit"));
  const auto residuals_at = [&](std::size_t most) {
    return std::bind_front(shield_residuals, std::cref(question), std::cref(table), spread_rows(table, most));
  };
  auto [settled, results] = fitted_values(question,
                                          {residuals_at(48), residuals_at(table.frequencies_hz.size()), "Zt",
                                           "check the case and the bounds, try another formula, or try --levels-only"},
                                          options, control);
  const StopScope rounding_off(control, search_grace);
  merge(results.remarks, remarks_in_band(settled, table, of_file));
  TableModel fitted = held_table("Fit to " + table.name, std::move(results));
  fitted.is_list = true;
  return {Table(std::move(fitted)), settled};
}

Table compare_cable(const Case& question, const MeasuredShield& table, const Warnings& of_file) {
  const Scene scene = only_scene(question, "a comparison");
  const Shield shield = question.model().cable(Combinations(question).values(0)).shield;
  Results results{{{"frequency_hz"}, {"measured_ohm_per_m"}, {"model_ohm_per_m"}, {"residual_db"}},
                  {},
                  remarks_in_band(question, table, of_file)};
  double squares = 0;
  for (std::size_t i = 0; i < table.frequencies_hz.size(); ++i) {
    heed_stop();
    const double nepers = impedances_at(shield, table.frequencies_hz[i]).log_transfer.real();
    const double residual_db = field_db(table.ohm_per_m[i]) - db_per_neper * nepers;
    append_row(results.values, {table.frequencies_hz[i], table.ohm_per_m[i], std::exp(nepers), residual_db});
    squares += square(residual_db);
  }
  results.remarks.findings.push_back(fmt::format(
      "the residual in Zt is {:.3g} dB rms", std::sqrt(squares / static_cast<double>(table.frequencies_hz.size()))));
  TableModel compared = held_table(title_of(question.model(), scene) + " against " + table.name, std::move(results));
  compared.chart = {{{.label = "Transfer impedance",
                      .series = {{"model_ohm_per_m", "model"}, {"measured_ohm_per_m", "measured", Stroke::dots}},
                      .log = true,
                      .height = 2},
                     {"Residual", {{"residual_db", ""}}}}};
  return Table(std::move(compared));
}

}  // namespace shieldline
