#include <fmt/format.h>

#include "core/each_of.hpp"
#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "solver/extraction/reflection_loss.hpp"
#include "studies/measurements/band_means.hpp"
#include "studies/measurements/extract.hpp"
#include "studies/quiet_bands.hpp"

namespace shieldline {
namespace {

/// Where nine tenths of the power are absorbed, which is how papers define the effective absorption bandwidth.
constexpr double effective_level_db = -10;

struct BestCoats {
  double deepest_db = infinity;
  double deepest_hz = no_value;
  double deepest_m = no_value;
  double widest_hz = 0;
  double widest_from_hz = no_value;
  double widest_m = no_value;
};

BestCoats best_coats(const ExtractedMaterial& material, const Grid& thicknesses_m) {
  BestCoats best;
  for (std::size_t i = 0; i < thicknesses_m.size(); ++i) {
    heed_stop();
    const std::vector<double> reflectance = reflectance_on_metal(material, thicknesses_m[i]);
    if (const auto deepest = std::ranges::min_element(reflectance); power_db(*deepest) < best.deepest_db) {
      best.deepest_db = power_db(*deepest);
      best.deepest_hz = material.frequencies_hz[deepest - reflectance.begin()];
      best.deepest_m = thicknesses_m[i];
    }
    for (const auto& [from_hz, to_hz] : quiet_bands(reflectance, material.frequencies_hz, effective_level_db)) {
      if (to_hz - from_hz <= best.widest_hz) continue;
      best.widest_hz = to_hz - from_hz;
      best.widest_from_hz = from_hz;
      best.widest_m = thicknesses_m[i];
    }
  }
  return best;
}

std::string finding_of(const BestCoats& best) {
  return fmt::format(
      "on metal, the deepest reflection loss is {:.1f} dB, at {} and {}; {}", best.deepest_db,
      with_unit(best.deepest_hz, "Hz"), with_unit(best.deepest_m, "m"),
      best.widest_hz > 0
          ? fmt::format("the widest band below -10 dB is {} from {}, at {}", with_unit(best.widest_hz, "Hz", 3),
                        with_unit(best.widest_from_hz, "Hz"), with_unit(best.widest_m, "m"))
          : "no band is below -10 dB");
}

}  // namespace

TableModel reflection_loss_map(const ExtractedSample& sample, const Grid& thicknesses_m) {
  const std::vector<double>& hz = sample.material.frequencies_hz;
  TableModel table{.title = sample.title + ", on metal",
                   .columns = {{"frequency_hz"}, {"thickness_m"}, {"s11_db"}},
                   .rows = thicknesses_m.size() * hz.size(),
                   .axes = {{1, thicknesses_m.size(), thicknesses_m.lowest(), thicknesses_m.highest()},
                            {0, hz.size(), hz.front(), hz.back(), spans_decades({hz.front(), hz.back()})}},
                   .remarks = sample.remarks,
                   .chart = {{{"Reflection loss", {{"s11_db", ""}}}}}};
  table.remarks.findings.push_back(finding_of(best_coats(sample.material, thicknesses_m)));
  table.produce = [material = sample.material, thicknesses_m](const Sink& sink, Remarks&) {
    for (std::size_t i = 0; i < thicknesses_m.size(); ++i) {
      heed_stop();
      sink({material.frequencies_hz, std::vector(material.frequencies_hz.size(), thicknesses_m[i]),
            each_of(reflectance_on_metal(material, thicknesses_m[i]), power_db)});
    }
  };
  return table;
}

TableModel reflection_loss_summary(const ExtractedSample& sample, const Grid& thicknesses_m) {
  const BestCoats best = best_coats(sample.material, thicknesses_m);
  Results row{{{"min_s11_db"},
               {"min_s11_at_hz"},
               {"min_s11_thickness_m"},
               {"bandwidth_hz"},
               {"bandwidth_from_hz"},
               {"bandwidth_thickness_m"}},
              {{best.deepest_db},
               {best.deepest_hz},
               {best.deepest_m},
               {best.widest_hz},
               {best.widest_from_hz},
               {best.widest_m}},
              sample.remarks};
  add_band_columns(row, sample.material.frequencies_hz);
  TableModel table = held_table(sample.title + ", on metal", std::move(row));
  table.minor_columns = {"from_hz", "to_hz", "points"};
  table.chart = {{{"Deepest RL", {{"min_s11_db", ""}}}, {"Bandwidth", {{"bandwidth_hz", ""}}}}};
  return table;
}

}  // namespace shieldline
