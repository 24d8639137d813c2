#include "studies/measurements/extract.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/numerics/median.hpp"
#include "core/units/range.hpp"
#include "models/materials/loss_sign.hpp"
#include "solver/extraction/deembedding.hpp"
#include "solver/extraction/reflection_loss.hpp"
#include "studies/measurements/band_means.hpp"
#include "studies/measurements/port_impedance.hpp"

namespace shieldline {
namespace {

Results extracted_columns(const ExtractedMaterial& material, bool with_loss_sign) {
  Results results = columns_of_material({material.frequencies_hz, material.eps, material.mu});
  if (with_loss_sign) add_column(results, "loss_sign", std::vector(material.eps.size(), 1.0));
  const auto tangent = [](Complex value) { return 0 - value.imag() / value.real(); };
  add_column(results, "sigma_s_per_m", effective_conductivity_s_per_m(material));
  add_column(results, "tan_delta", each_of(material.eps, tangent));
  add_column(results, "tan_delta_mu", each_of(material.mu, tangent));
  return results;
}

}  // namespace

Results columns_of_material(const MeasuredMaterial& material) {
  Results results;
  add_column(results, "frequency_hz", material.frequencies_hz);
  for (const auto& [name, values] :
       {std::pair<std::string, const std::vector<Complex>*>("eps", &material.eps), {"mu", &material.mu}}) {
    if (values->empty()) continue;
    add_column(results, name + "_real", each_of(*values, [](Complex value) { return value.real(); }));
    add_column(results, name + "_loss", each_of(*values, [](Complex value) { return 0 - value.imag(); }));
  }
  return results;
}

ExtractedSample extracted_sample(const Measurement& sample, const ExtractOptions& options) {
  require_in("thickness", options.thickness_m, size_range);
  if (options.guide_width_m) require_in("fixture", *options.guide_width_m, size_range);
  const bool nrw = options.method == Extraction::nrw;
  if (sample.model().s21.rad.empty() || (nrw && sample.model().s11.rad.empty())) {
    throw InputError(fmt::format("{}: extraction needs {} with phase; `fit` can work from levels alone",
                                 sample.model().name, nrw ? "S11 and S21" : "S21"));
  }
  const double transverse2_per_m2 = options.guide_width_m ? square(pi / *options.guide_width_m) : 0;
  Warnings warnings = sample.model().warnings;
  ExtractedSample extracted{title_of(sample.model()), options,
                            extract_material(deembedded(sample.model(), options.offsets_m, transverse2_per_m2),
                                             {options.thickness_m, transverse2_per_m2, nrw, options.branch}, warnings)};
  if (needs_loss_sign(extracted) && mean_loss_share(extracted.material.eps) < -noise_loss_share)
    warnings.add("the sample seems to have a gain; check the calibration, the thickness and the offsets");
  remark_on_fixture_ports(sample.model(), transverse2_per_m2, extracted.remarks);
  merge(extracted.remarks, warnings);
  return extracted;
}

bool needs_loss_sign(const ExtractedSample& sample) {
  return loss_sign_of(sample.material.eps, sample.material.mu) < 0;
}

TableModel extracted_table(const ExtractedSample& sample, bool with_loss_sign) {
  Results results = extracted_columns(sample.material, with_loss_sign);
  results.remarks = sample.remarks;
  if (needs_loss_sign(sample))
    results.remarks.notes.emplace_back(
        "the loss comes out negative, and the column loss_sign keeps it so when this table is read");
  results.remarks.findings.push_back(
      fmt::format("the medians are eps = {:.4g} - j {:.3g} and mu = {:.4g} - j {:.3g}, on branch {}",
                  median_of(results["eps_real"]), median_of(results["eps_loss"]), median_of(results["mu_real"]),
                  median_of(results["mu_loss"]), sample.material.branch));
  TableModel table = held_table(sample.title, std::move(results));
  table.chart = {{{"Permittivity", {{"eps_real", "real"}, {"eps_loss", "loss"}}}}};
  if (sample.options.method == Extraction::nrw) {
    table.chart.panels.push_back({"Permeability", {{"mu_real", "real"}, {"mu_loss", "loss"}}});
  } else {
    table.minor_columns = {"tan_delta_mu"};
  }
  table.chart.is_noisy = true;
  return table;
}

TableModel extracted_means(const ExtractedSample& sample) {
  const Results points = extracted_columns(sample.material, false);
  Results row{.remarks = sample.remarks};
  for (std::size_t i = 1; i < points.columns.size(); ++i)
    add_column(row, "mean_" + points.columns[i].name, std::vector{mean_of_cells(points.values[i])});
  add_column(row, "thickness_m", std::vector{sample.options.thickness_m});
  add_column(row, "branch", std::vector{static_cast<double>(sample.material.branch)});
  add_band_columns(row, sample.material.frequencies_hz);
  TableModel table = held_table(sample.title, std::move(row));
  table.minor_columns = {"from_hz", "to_hz", "points"};
  table.chart = {{{"Mean permittivity", {{"mean_eps_real", "real"}, {"mean_eps_loss", "loss"}}}}};
  if (sample.options.method == Extraction::nrw) {
    table.chart.panels.push_back({"Mean permeability", {{"mean_mu_real", "real"}, {"mean_mu_loss", "loss"}}});
  } else {
    table.minor_columns.insert(table.minor_columns.end(), {"mean_mu_real", "mean_mu_loss", "mean_tan_delta_mu"});
  }
  return table;
}

Chart chart_of_extracted_samples(Extraction method) {
  Chart chart{{{"\u03b5\u2032", {{"eps_real", ""}}}, {"\u03b5\u2033", {{"eps_loss", ""}}}}};
  if (method == Extraction::nrw) {
    chart.panels.push_back({"\u03bc\u2032", {{"mu_real", ""}}});
    chart.panels.push_back({"\u03bc\u2033", {{"mu_loss", ""}}});
  }
  return chart;
}

Table extract(const Measurement& sample, const ExtractOptions& options) {
  const ExtractedSample extracted = extracted_sample(sample, options);
  return Table(extracted_table(extracted, needs_loss_sign(extracted)));
}

}  // namespace shieldline
