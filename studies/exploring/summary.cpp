#include <fmt/format.h>

#include <utility>

#include <shieldline/studies/exploring.hpp>

#include "core/numerics/array_math.hpp"
#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "models/theory/rozanov.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/quiet_bands.hpp"
#include "studies/sweeps.hpp"
#include "studies/walls/engines.hpp"

namespace shieldline {
namespace {

struct Extreme {
  double value = no_value;
  double at_hz = no_value;
};

/// The first of equal values wins, and any value wins over none.
void keep_lower(Extreme& kept, const Extreme& other) {
  if (other.value < kept.value || std::isnan(kept.value)) kept = other;
}

/// What a run of frequencies adds to its row.
struct BandStatistics {
  Extreme least_se;
  double most_se_db = no_value;
  Extreme least_reflectance;
  double most_reflectance = no_value;
  LeastMargin least_margin;
  /// Those in which the reflection is below the level.
  std::vector<Band> quiet;
  /// The one that spans the most wavelength, which is what Rozanov's bound counts; and that bound, once the row is
  /// whole.
  Band longest{infinity, infinity};
  double least_thickness_m = no_value;
  double thickness_ratio = no_value;
  Remarks remarks;
};

std::pair<Extreme, double> extremes_of(const std::vector<double>& values, std::span<const double> frequencies_hz) {
  const auto [lowest, highest] = value_range(values);
  const std::size_t at = std::ranges::find(values, lowest) - values.begin();
  if (at == values.size()) return {{}, no_value};
  return {{lowest, frequencies_hz[at]}, highest};
}

/// Adds the statistics of the next run, which starts at the frequency where the last one ended.
void join(BandStatistics& total, const BandStatistics& next) {
  keep_lower(total.least_se, next.least_se);
  keep_lower(total.least_reflectance, next.least_reflectance);
  keep_least(total.least_margin, next.least_margin);
  total.most_se_db = std::fmax(total.most_se_db, next.most_se_db);
  total.most_reflectance = std::fmax(total.most_reflectance, next.most_reflectance);
  // Only the widest band so far and the last one, which may yet grow, are kept.
  for (const Band& band : next.quiet) {
    if (total.quiet.empty()) total.quiet = {band, band};
    total.quiet[1] = {band.from_hz <= total.quiet[1].to_hz ? total.quiet[1].from_hz : band.from_hz, band.to_hz};
    if (total.quiet[1].to_hz - total.quiet[1].from_hz > total.quiet[0].to_hz - total.quiet[0].from_hz)
      total.quiet[0] = total.quiet[1];
    total.longest = std::max(total.longest, total.quiet[1], [](const Band& a, const Band& b) {
      return 1 / a.from_hz - 1 / a.to_hz < 1 / b.from_hz - 1 / b.to_hz;
    });
  }
}

struct Layout {
  bool transmission;
  bool reflection;
  bool requirement;
  /// Whether Rozanov's bound holds.
  bool bound;
};

std::vector<std::pair<const char*, double>> cells_of(const BandStatistics& statistics, const Layout& layout) {
  std::vector<std::pair<const char*, double>> cells;
  if (layout.transmission) {
    cells = {{"min_se_db", statistics.least_se.value},
             {"min_se_at_hz", statistics.least_se.at_hz},
             {"max_se_db", statistics.most_se_db}};
  }
  if (layout.reflection) {
    const Band widest = statistics.quiet.empty() ? Band{no_value, no_value} : statistics.quiet[0];
    cells.insert(cells.end(), {{"max_s11_db", power_db(statistics.most_reflectance)},
                               {"min_s11_db", power_db(statistics.least_reflectance.value)},
                               {"min_s11_at_hz", statistics.least_reflectance.at_hz},
                               {"bandwidth_hz", statistics.quiet.empty() ? 0 : widest.to_hz - widest.from_hz},
                               {"band_from_hz", widest.from_hz},
                               {"band_to_hz", widest.to_hz}});
  }
  if (layout.requirement) {
    cells.insert(cells.end(),
                 {{"margin_db", statistics.least_margin.db}, {"margin_at_hz", statistics.least_margin.at_hz}});
  }
  if (layout.bound)
    cells.insert(cells.end(), {{"rozanov_thickness_m", statistics.least_thickness_m},
                               {"rozanov_ratio", statistics.thickness_ratio}});
  return cells;
}

struct SummaryJob {
  Combinations combinations;
  /// Rising.
  Grid sweep;
  SummaryOptions options;
  Layout layout;
  Control control;
};

/// A cavity's resonances are too narrow for any sweep, so the least SE is sought between the points too.
BandStatistics enclosure_statistics(const SummaryJob& job, std::size_t combination,
                                    const std::vector<double>& frequencies_hz) {
  TriedEnclosure tried(job.combinations.question(), job.combinations.values(combination), job.combinations.size());
  BandStatistics statistics;
  const CurveLevels levels_db = limited_levels(tried.solve(frequencies_hz, statistics.remarks));
  statistics.most_se_db = extremes_of(lesser_se_db(levels_db), frequencies_hz).second;
  const LeastMargin least = least_margin(tried.se_curves(), job.sweep, frequencies_hz, levels_db);
  statistics.least_se = {least.db, least.at_hz};
  remark_on_certainty(least, statistics.remarks);
  if (job.layout.requirement)
    statistics.least_margin = least_margin(tried.curves(), job.sweep, frequencies_hz, levels_db);
  return statistics;
}

BandStatistics statistics_of(const SummaryJob& job, std::size_t combination,
                             const std::vector<double>& frequencies_hz) {
  if (job.combinations.question().enclosure) return enclosure_statistics(job, combination, frequencies_hz);
  BandStatistics statistics;
  const Scene scene = job.combinations.scene(combination);
  const Response response = by_engine(scene, frequencies_hz, job.options.engine, Wanted::levels,
                                      {job.sweep, job.options.circuit, job.control, statistics.remarks});
  if (job.layout.transmission)
    std::tie(statistics.least_se, statistics.most_se_db) = extremes_of(response.se_db, frequencies_hz);
  if (job.layout.reflection) {
    std::tie(statistics.least_reflectance, statistics.most_reflectance) =
        extremes_of(response.reflectance, frequencies_hz);
    const bool dips = power_db(statistics.least_reflectance.value) <= job.options.level_db + 1e-9;
    if (dips) statistics.quiet = quiet_bands(response.reflectance, frequencies_hz, job.options.level_db);
  }
  if (job.layout.requirement) {
    const CaseModel& question = job.combinations.question();
    const LimitedCurves curves = limited_wall(question, scene, job.combinations.size());
    statistics.least_margin =
        least_margin(curves, job.sweep, frequencies_hz,
                     job.options.engine == Engine::abcd ? limited_levels(*question.requirement, response)
                                                        : curves.levels_db(frequencies_hz));
    remark_on_certainty(statistics.least_margin, statistics.remarks);
  }
  return statistics;
}

void set_against_bound(const SummaryJob& job, std::size_t combination, BandStatistics& row) {
  if (!job.layout.bound || row.quiet.empty()) return;
  const Scene scene = job.combinations.scene(combination);
  row.thickness_ratio = rozanov_ratio(scene, job.options.level_db, row.longest, job.sweep.lowest());
  row.least_thickness_m = row.thickness_ratio * total_thickness_m(scene.stack);
}

void produce_summary(const SummaryJob& job, const Sink& sink, Remarks& remarks) {
  const bool circuit = solves_a_circuit(job.options.engine);
  const std::size_t run = circuit ? job.sweep.size() : judged_run;
  const std::size_t runs = (job.sweep.size() + run - 1) / run;
  const std::size_t pieces = job.combinations.size() * runs;
  const bool slow = circuit || job.combinations.question().enclosure;
  const std::size_t together = slow ? 1 : std::clamp<std::size_t>(run / job.sweep.size(), 1, 64);
  const auto make = [&](std::size_t unit) {
    std::vector<BandStatistics> all_statistics;
    for (std::size_t piece = unit * together; piece < std::min(pieces, (unit + 1) * together); ++piece) {
      all_statistics.push_back(statistics_of(job, piece / runs, job.sweep.slice(piece % runs * run, run + 1)));
    }
    return all_statistics;
  };
  BandStatistics total;
  std::size_t done = 0;
  parallel_in_order((pieces + together - 1) / together, circuit ? 1 : 512, job.control, make,
                    [&](const std::vector<BandStatistics>& all_statistics) {
                      Chunk rows;
                      for (const BandStatistics& statistics : all_statistics) {
                        merge(remarks, statistics.remarks);
                        join(total, statistics);
                        if (++done % runs != 0) continue;
                        std::vector<double> row = job.combinations.swept_values(done / runs - 1);
                        set_against_bound(job, done / runs - 1, total);
                        for (const auto& [name, value] : cells_of(std::exchange(total, {}), job.layout))
                          row.push_back(value);
                        append_row(rows, row);
                      }
                      if (!rows.empty()) sink(rows);
                    });
}

double widest_hz(const BandStatistics& statistics) {
  double width_hz = 0;
  for (const Band& band : statistics.quiet) width_hz = std::max(width_hz, band.to_hz - band.from_hz);
  return width_hz;
}

/// The sweep's band at many more points. Nothing, if it is dense already or the walls would take too long.
std::optional<Grid> denser_sweep(const Combinations& combinations) {
  constexpr std::size_t points = 4001;
  const Grid& sweep = combinations.question().sweep;
  const Scene first = combinations.scene(0);
  const bool slow = is_slow_to_solve(first) || combinations.size() * first.stack.layers.size() > 10'000;
  if (slow || sweep.lowest() == sweep.highest() || sweep.size() >= points) return std::nullopt;
  return Grid(sweep.lowest(), sweep.highest(), points, Spacing::log);
}

/// The figures are those of the sweep's own points, which may step over a resonance. It names the first such case.
void warn_of_coarse_sweep(SummaryJob job, Remarks& remarks) {
  const std::optional<Grid> dense = denser_sweep(job.combinations);
  job.options.engine = Engine::abcd;
  job.layout.requirement = false;
  for (std::size_t i = 0; dense && i < job.combinations.size(); ++i) {
    const BandStatistics own = statistics_of(job, i, job.sweep.all());
    const BandStatistics fine = statistics_of(job, i, dense->all());
    std::string found;
    if (std::abs(widest_hz(fine) - widest_hz(own)) > 0.1 * widest_hz(fine) &&
        (widest_hz(own) > 0 || job.sweep.spacing() != Spacing::listed))
      found = "the bandwidth is " + with_unit(widest_hz(fine), "Hz", 3);
    if (fine.least_se.value < own.least_se.value - 1 && job.sweep.spacing() != Spacing::listed)
      found = fmt::format("SE falls to {:.1f} dB or less near {}", fine.least_se.value,
                          with_unit(fine.least_se.at_hz, "Hz"));
    if (found.empty()) continue;
    const std::string swept = job.combinations.describe(i);
    remarks.warnings.push_back(fmt::format("the sweep is too coarse for this summary: {}{}; use more points", found,
                                           swept.empty() ? "" : ", for " + swept));
    return;
  }
}

}  // namespace

Table summary(const Case& question, const SummaryOptions& options, const Control& control) {
  const StopScope scope(control);
  require_in("level_db", options.level_db, {-1000, 0});
  if (question.model().cable && !options.of_enclosure) return cable_summary(question, control);
  const Combinations combinations(explored_case(question, options.of_enclosure));
  const Scene first = combinations.scene(0);
  const bool of_wall = !options.of_enclosure;
  if (of_wall) require_engine(first, question.model().sweep, options.engine, options.circuit);
  const Layout layout{!on_metal(first.stack), of_wall && !first.source.model().illumination.near_field,
                      question.model().requirement.has_value(), of_wall && has_rozanov_bound(first)};

  TableModel table = table_frame(combinations, "", {}, control);
  for (const auto& [name, value] : cells_of({}, layout)) table.columns.push_back({name});
  const SummaryJob job{combinations, rising(question.model().sweep), of_wall ? options : SummaryOptions(), layout,
                       control};
  table.produce = std::bind_front(produce_summary, job);
  if (of_wall) {
    warn_of_coarse_sweep(job, table.remarks);
  } else {
    review_enclosures(combinations, table.remarks);
    if (options.engine != job.options.engine || options.level_db != job.options.level_db)
      table.remarks.warnings.emplace_back(
          "the engine and the level are for a flat wall, and an [enclosure] uses neither");
  }
  if (layout.bound && lacks_static_permeability(first.stack)) {
    table.remarks.notes.push_back(
        fmt::format("Rozanov's bound needs the static permeability, which this wall's laws do not give; that at {} "
                    "stands in, so its ratio is an estimate, and may exceed 1",
                    with_unit(job.sweep.lowest(), "Hz")));
  }
  if (layout.transmission) {
    table.minor_columns = {"min_s11_db", "min_s11_at_hz", "band_from_hz", "band_to_hz"};
    table.chart = {{{"Shielding effectiveness", {{"min_se_db", "least over frequency"}}}}};
  } else {
    table.chart = {
        {{"Reflection", {{"max_s11_db", "worst over frequency"}, {"min_s11_db", "best", Stroke::dashed, true}}},
         {"Bandwidth", {{"bandwidth_hz", ""}}}}};
  }
  remark_on_requirement(question.model(), first, table);
  if (layout.requirement) judge_summary(question.model(), table);
  return Table(std::move(table));
}

}  // namespace shieldline
