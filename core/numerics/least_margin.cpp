#include "core/numerics/least_margin.hpp"

#include <algorithm>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

/// Samples closer than this share of their frequency differ by little but rounding.
constexpr double least_gap = 1e-13;

/// The part of a limit line between two corners. The margin to it has no kink and no step.
struct LimitSlope {
  std::size_t curve;
  double from_hz;
  double from_db;
  double db_per_log;
  double sign;
};

struct MarginSample {
  double hz;
  /// `no_value` until it is computed.
  double db = no_value;
};

/// A rising run of samples under one slope.
struct MarginRun {
  LimitSlope slope;
  std::vector<MarginSample> samples;
  /// The least margin that it was opened for.
  double db = no_value;
};

double margin_to(const LimitSlope& slope, double hz, double level_db) {
  const double rise_db = slope.db_per_log == 0 ? 0 : slope.db_per_log * std::log(hz / slope.from_hz);
  return slope.sign * (level_db - slope.from_db - rise_db);
}

/// Computes what all the runs lack, in one call.
void complete(std::vector<MarginRun>& runs, const LimitedCurves& curves) {
  std::vector<double> wanted_hz;
  for (const MarginRun& run : runs) {
    for (const MarginSample& sample : run.samples) {
      if (std::isnan(sample.db)) wanted_hz.push_back(sample.hz);
    }
  }
  if (wanted_hz.empty()) return;
  const CurveLevels levels_db = curves.levels_db(wanted_hz);
  std::size_t next = 0;
  for (MarginRun& run : runs) {
    for (MarginSample& sample : run.samples) {
      if (std::isnan(sample.db)) sample.db = margin_to(run.slope, sample.hz, levels_db[run.slope.curve][next++]);
    }
  }
}

/// Adds the known samples and the rising marks that lie inside the run's ends, which it has.
void add_given(MarginRun& run, std::span<const double> frequencies_hz, const std::vector<double>& known_db,
               const std::vector<double>& marks_hz) {
  const double from_hz = run.samples.front().hz;
  const MarginSample last = run.samples.back();
  const auto first = std::ranges::lower_bound(frequencies_hz, from_hz * (1 - corner_slack));
  const auto end = std::ranges::upper_bound(frequencies_hz, last.hz * (1 + corner_slack));
  run.samples.pop_back();
  run.samples.reserve(end - first + 2);
  for (auto hz = first; hz != end; ++hz) {
    if (run.samples.size() == 1 && *hz <= from_hz * (1 + corner_slack)) run.samples.clear();
    run.samples.push_back({*hz, margin_to(run.slope, *hz, known_db[hz - frequencies_hz.begin()])});
  }
  if (run.samples.back().hz < last.hz * (1 - corner_slack)) run.samples.push_back(last);

  const std::size_t given = run.samples.size();
  for (auto hz = std::ranges::upper_bound(marks_hz, from_hz); hz != marks_hz.end() && *hz < last.hz; ++hz)
    run.samples.push_back({*hz});
  if (run.samples.size() == given) return;
  std::ranges::stable_sort(run.samples, {}, &MarginSample::hz);
  const auto coincide = [](const MarginSample& a, const MarginSample& b) { return b.hz <= a.hz * (1 + least_gap); };
  run.samples.erase(std::unique(run.samples.begin(), run.samples.end(), coincide), run.samples.end());
}

/// A resonance of any sharpness shows as a dip, if its period has this many samples.
constexpr double samples_per_period = 8;

double ripple_samples(const FineStructure& structure, double from_hz, double to_hz) {
  double count = 0;
  for (const auto& [up_to_hz, period_hz] : structure.ripples) {
    const double end_hz = std::clamp(up_to_hz, from_hz, to_hz);
    count += samples_per_period * (end_hz - from_hz) / period_hz;
    from_hz = end_hz;
  }
  return count;
}

/// Adds samples wherever the run's are too far apart. `thinning` widens the steps through ripples.
void fill_gaps(MarginRun& run, const LimitedCurves& curves, double thinning) {
  // A steep limit would hide a dip, and a dip is told from three samples.
  constexpr double most_limit_step_db = 1.5;
  const double width = std::log(run.samples.back().hz / run.samples.front().hz);
  const double steps = std::clamp(std::abs(run.slope.db_per_log) * width / most_limit_step_db, 2.0, 200.0);
  const double share = std::min(curves.step_ratio - 1, std::max(std::expm1(width / steps), 8 * least_gap));
  // A dense sweep shows at a glance that it needs no more.
  double finest_hz = share * run.samples.front().hz;
  for (const auto& [up_to_hz, period_hz] : curves.structure.ripples) {
    if (up_to_hz > run.samples.front().hz) finest_hz = std::min(finest_hz, period_hz / samples_per_period);
  }
  double widest_hz = 0;
  for (std::size_t i = 1; i < run.samples.size(); ++i)
    widest_hz = std::max(widest_hz, run.samples[i].hz - run.samples[i - 1].hz);
  if (widest_hz <= finest_hz) return;

  auto ripple = curves.structure.ripples.begin();
  const auto step_hz = [&](double hz) {
    const auto end = curves.structure.ripples.end();
    while (ripple != end && ripple->up_to_hz <= hz) ++ripple;
    if (ripple == end) return share * hz;
    return std::min(share * hz, std::max(thinning * ripple->period_hz / samples_per_period, least_gap * hz));
  };
  std::vector<MarginSample> filled;
  filled.reserve(run.samples.size());
  for (const MarginSample& sample : run.samples) {
    while (!filled.empty()) {
      const double hz = filled.back().hz;
      const double step = step_hz(hz);
      if (sample.hz - hz <= 1.001 * step) break;
      filled.push_back({hz + std::min(step, (sample.hz - hz) / 2)});
    }
    filled.push_back(sample);
  }
  run.samples = std::move(filled);
}

/// How far below the lowest of three samples the curve may go between them. Near a resonance, the power that a loss in
/// decibels stands for is a parabola.
double hidden_depth_db(std::span<const MarginSample> three, double lowest_db) {
  const auto rise_db = [&](std::size_t i) { return three[i].db - lowest_db; };
  if (!(std::max({rise_db(0), rise_db(1), rise_db(2)}) < 3)) return infinity;
  const auto rise = [&](std::size_t i) { return std::expm1(2 * rise_db(i) / db_per_neper); };
  const double before = three[1].hz - three[0].hz;
  const double after = three[2].hz - three[1].hz;
  const double first_slope = (rise(1) - rise(0)) / before;
  const double bend = ((rise(2) - rise(1)) / after - first_slope) / (before + after);
  const double slope = first_slope + bend * before;
  const double vertex = -slope / (2 * bend);
  if (!(bend > 0) || vertex <= -before || vertex >= after) return 0;
  // The parabola is an estimate, so its drop is doubled. A dip in the middle may also be a kink.
  const double bottom = 1 + 2 * (rise(1) + slope * vertex / 2);
  const double of_kink_db = rise_db(1) == 0 ? std::max(rise_db(0), rise_db(2)) : 0;
  return bottom > 0 ? std::max(-power_db(bottom), of_kink_db) : infinity;
}

/// The samples around one, with three more in each gap. It reaches two gaps each way, for the twin of a resonance.
MarginRun closer_look(const MarginRun& run, std::size_t at) {
  MarginRun closer{run.slope, {}, run.samples[at].db};
  const std::size_t last = std::min(at + 2, run.samples.size() - 1);
  closer.samples.reserve(17);
  for (std::size_t i = at - std::min<std::size_t>(at, 2); i < last; ++i) {
    closer.samples.push_back(run.samples[i]);
    for (const double share : {0.25, 0.5, 0.75})
      closer.samples.push_back({std::lerp(run.samples[i].hz, run.samples[i + 1].hz, share)});
  }
  closer.samples.push_back(run.samples[last]);
  return closer;
}

/// A closer look at each dip that may go lower than `least_db`.
std::vector<MarginRun> doubtful_dips(const std::vector<MarginRun>& runs, double least_db, double precision) {
  const double tolerance_db = std::max(precision * std::abs(least_db), 1e-9);
  std::vector<MarginRun> dips;
  for (const MarginRun& run : runs) {
    const std::span<const MarginSample> samples = run.samples;
    for (std::size_t i = 0; i < samples.size() && samples.size() >= 3; ++i) {
      const double db = samples[i].db;
      if ((i > 0 && samples[i - 1].db <= db) || (i + 1 < samples.size() && samples[i + 1].db < db)) continue;
      const auto three = samples.subspan(std::clamp<std::size_t>(i, 1, samples.size() - 2) - 1, 3);
      if (!std::isfinite(db) || three[2].hz - three[0].hz < least_gap * three[0].hz) continue;
      if (db - hidden_depth_db(three, db) < least_db - tolerance_db) dips.push_back(closer_look(run, i));
    }
  }
  return dips;
}

/// One for each slope of each line within the band, with its two ends.
std::vector<MarginRun> runs_within(const LimitedCurves& curves, double from_hz, double to_hz) {
  std::vector<MarginRun> runs;
  for (std::size_t curve = 0; curve < curves.lines.size(); ++curve) {
    const auto& [corners_hz, levels_db, is_ceiling] = *curves.lines[curve];
    for (std::size_t i = 0; i < corners_hz.size(); ++i) {
      // A step, and the last corner, are slopes of no length.
      const std::size_t next = std::min(i + 1, corners_hz.size() - 1);
      const double low_hz = std::max(from_hz, corners_hz[i]);
      const double high_hz = std::min(to_hz, corners_hz[next]);
      if (low_hz > high_hz * (1 + corner_slack)) continue;
      const double rise_db = corners_hz[next] > corners_hz[i] ? levels_db[next] - levels_db[i] : 0;
      const double db_per_log = rise_db == 0 ? 0 : rise_db / std::log(corners_hz[next] / corners_hz[i]);
      runs.push_back({{curve, corners_hz[i], levels_db[i], db_per_log, is_ceiling ? -1.0 : 1.0},
                      {{low_hz}, {std::max(low_hz, high_hz)}}});
    }
  }
  return runs;
}

void keep_least(LeastMargin& kept, const std::vector<MarginRun>& runs) {
  for (const MarginRun& run : runs) {
    MarginSample lowest = run.samples.front();
    for (const MarginSample& sample : run.samples) {
      if (sample.db < lowest.db || std::isnan(lowest.db)) lowest = sample;
    }
    keep_least(kept, {lowest.db, lowest.hz});
  }
}

}  // namespace

void keep_least(LeastMargin& kept, const LeastMargin& other) {
  kept.is_certain = kept.is_certain && other.is_certain;
  if (other.db < kept.db || (std::isnan(kept.db) && !std::isnan(other.db)))
    kept = {other.db, other.at_hz, kept.is_certain};
}

LeastMargin least_margin_at(const LimitedCurves& curves, std::span<const double> frequencies_hz,
                            const CurveLevels& known_db) {
  std::vector<MarginRun> runs = runs_within(curves, frequencies_hz.front(), frequencies_hz.back());
  for (MarginRun& run : runs) add_given(run, frequencies_hz, known_db[run.slope.curve], {});
  complete(runs, curves);
  LeastMargin least;
  keep_least(least, runs);
  return least;
}

LeastMargin least_margin_over(const LimitedCurves& curves, std::span<const double> frequencies_hz,
                              const CurveLevels& known_db) {
  std::vector<MarginRun> runs = runs_within(curves, frequencies_hz.front(), frequencies_hz.back());
  double wanted = 0;
  for (const MarginRun& run : runs) wanted += ripple_samples(curves.structure, run.samples[0].hz, run.samples[1].hz);
  LeastMargin least{.is_certain = wanted <= curves.most_samples};
  std::vector<double> marks_hz;
  std::ranges::copy_if(curves.structure.marks_hz, std::back_inserter(marks_hz),
                       [&](double hz) { return hz > frequencies_hz.front() && hz < frequencies_hz.back(); });
  if (!std::ranges::is_sorted(marks_hz)) std::ranges::sort(marks_hz);
  for (MarginRun& run : runs) {
    add_given(run, frequencies_hz, known_db[run.slope.curve], marks_hz);
    fill_gaps(run, curves, std::max(1.0, wanted / curves.most_samples));
  }
  for (std::size_t most_dips = 0; !runs.empty();) {
    heed_stop();
    complete(runs, curves);
    keep_least(least, runs);
    runs = doubtful_dips(runs, least.db, curves.precision);
    // Rounding noise, as in a perfect match, has ever more dips the closer one looks.
    if (most_dips == 0) most_dips = 2 * runs.size() + 16;
    if (runs.size() <= most_dips) continue;
    std::ranges::stable_sort(runs, {}, &MarginRun::db);
    runs.resize(most_dips);
  }
  return least;
}

}  // namespace shieldline
