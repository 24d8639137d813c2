#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "core/numerics/median.hpp"
#include "core/units/range.hpp"
#include "models/materials/loss_sign.hpp"
#include "solver/extraction/deembedding.hpp"
#include "solver/extraction/extraction.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/measurements/port_impedance.hpp"
#include "studies/table_model.hpp"

namespace shieldline {

Table extract(const Measurement& sample, const ExtractOptions& options) {
  require_in("thickness", options.thickness_m, size_range);
  if (options.guide_width_m) require_in("fixture", *options.guide_width_m, size_range);
  const bool nrw = options.method == Extraction::nrw;
  if (sample.model().s21.rad.empty() || (nrw && sample.model().s11.rad.empty())) {
    throw InputError(fmt::format("{}: extraction needs {} with phase; `fit` can work from levels alone",
                                 sample.model().name, nrw ? "S11 and S21" : "S21"));
  }
  const double transverse2_per_m2 = options.guide_width_m ? square(pi / *options.guide_width_m) : 0;
  Warnings warnings = sample.model().warnings;
  const ExtractedMaterial material =
      extract_material(deembedded(sample.model(), options.offsets_m, transverse2_per_m2),
                       {options.thickness_m, transverse2_per_m2, nrw, options.branch}, warnings);

  Results results;
  add_column(results, "frequency_hz", material.frequencies_hz);
  for (const auto& [name, values] :
       {std::pair<std::string, const std::vector<Complex>*>("eps", &material.eps), {"mu", &material.mu}}) {
    add_column(results, name + "_real", each_of(*values, [](Complex value) { return value.real(); }));
    add_column(results, name + "_loss", each_of(*values, [](Complex value) { return 0 - value.imag(); }));
  }
  if (loss_sign_of(material.eps, material.mu) < 0) {
    // Without it, a gain throughout would be read back as a loss in the other convention.
    add_column(results, "loss_sign", std::vector(material.eps.size(), 1.0));
    warnings.note("the loss comes out negative, and the column loss_sign keeps it so when this table is read");
    if (mean_loss_share(material.eps) < -noise_loss_share)
      warnings.add("the sample seems to have a gain; check the calibration, the thickness and the offsets");
  }
  remark_on_fixture_ports(sample.model(), transverse2_per_m2, results.remarks);
  merge(results.remarks, warnings);
  results.remarks.findings.push_back(
      fmt::format("the medians are eps = {:.4g} - j {:.3g} and mu = {:.4g} - j {:.3g}, on branch {}",
                  median_of(results["eps_real"]), median_of(results["eps_loss"]), median_of(results["mu_real"]),
                  median_of(results["mu_loss"]), material.branch));
  TableModel table = held_table(title_of(sample.model()), std::move(results));
  table.chart = {{{"Permittivity", {{"eps_real", "real"}, {"eps_loss", "loss"}}}}};
  if (nrw) table.chart.panels.push_back({"Permeability", {{"mu_real", "real"}, {"mu_loss", "loss"}}});
  return Table(std::move(table));
}

}  // namespace shieldline
