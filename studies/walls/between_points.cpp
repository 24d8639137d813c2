#include "studies/walls/between_points.hpp"

#include <fmt/core.h>

#include "core/system/parallel.hpp"
#include "models/scene.hpp"
#include "solver/exact_engines.hpp"

namespace shieldline {
namespace {

bool is_on_sweep(const Grid& sweep, double frequency_hz) {
  // One this long is too dense to step over anything.
  if (sweep.size() > 1'000'000) return true;
  return std::ranges::any_of(sweep.all(), [&](double hz) { return std::abs(hz / frequency_hz - 1) < 1e-12; });
}

struct Shortfall {
  double by_db = 0;
  std::string where;
};

Shortfall shortfall_at(const std::vector<double>& frequencies_hz, const Combinations& combinations,
                       const Control& control) {
  Shortfall worst;
  if (frequencies_hz.empty()) return worst;
  std::size_t done = 0;
  const auto margins_of = [&](std::size_t i) {
    return margins_db(*combinations.question().requirement, frequencies_hz,
                      by_cascade(combinations.scene(i), frequencies_hz, Wanted::levels));
  };
  const auto weigh = [&](const std::vector<double>& margins) {
    const std::size_t index = done++;
    // Off the limit line there is no margin.
    const auto least = std::ranges::min_element(margins, {}, [](double db) { return std::isnan(db) ? infinity : db; });
    if (!(-*least > worst.by_db)) return;
    worst = {-*least, with_unit(frequencies_hz[least - margins.begin()], "Hz")};
    if (combinations.size() > 1) worst.where += ", " + combinations.describe(index);
  };
  parallel_in_order(combinations.size(), 256, {control.threads, control.stop}, margins_of, weigh);
  return worst;
}

void judge_corners(const Combinations& combinations, const Control& control, Remarks& remarks) {
  const Shortfall worst = shortfall_at(skipped_corners_hz(combinations.question()), combinations, control);
  if (worst.by_db > 0)
    remarks.misses.push_back(fmt::format(
        "the requirement is missed by {:.4g} dB at a corner between the sweep's points, {}", worst.by_db, worst.where));
}

/// A range of frequencies means its whole band, and a coarse one may step over a resonance.
void judge_band(const Combinations& combinations, const Control& control, Remarks& remarks) {
  const Grid& sweep = combinations.question().sweep;
  const std::optional<Grid> dense = denser_sweep(combinations);
  if (!dense || sweep.spacing() == Spacing::listed) return;
  const Shortfall worst = shortfall_at(dense->all(), combinations, control);
  // A design that just meets its limit on a grid of its own is no miss.
  constexpr double slack_db = 0.05;
  if (worst.by_db > shortfall_at(sweep.all(), combinations, control).by_db + slack_db)
    remarks.misses.push_back(fmt::format("the requirement is missed by {:.4g} dB between the sweep's points, at {}",
                                         worst.by_db, worst.where));
}

}  // namespace

std::vector<double> skipped_corners_hz(const CaseModel& question) {
  std::vector<double> corners_hz;
  if (!question.requirement) return corners_hz;
  for (const LimitLine* line : {&question.requirement->se, &question.requirement->s11}) {
    std::ranges::copy_if(line->frequencies_hz, std::back_inserter(corners_hz), [&](double hz) {
      return hz > question.sweep.lowest() && hz < question.sweep.highest() && !is_on_sweep(question.sweep, hz);
    });
  }
  return corners_hz;
}

std::optional<Grid> denser_sweep(const Combinations& combinations) {
  constexpr std::size_t points = 4001;
  const Grid& sweep = combinations.question().sweep;
  const Scene first = combinations.scene(0);
  const bool slow = first.source.model().integral || is_graded(first.stack) ||
                    combinations.size() * first.stack.layers.size() > 10'000;
  if (slow || sweep.lowest() == sweep.highest() || sweep.size() >= points) return std::nullopt;
  return Grid(sweep.lowest(), sweep.highest(), points, Spacing::log);
}

void judge_between_points(const Combinations& combinations, const Control& control, Remarks& remarks) {
  if (!combinations.question().requirement) return;
  judge_corners(combinations, control, remarks);
  if (remarks.misses.empty()) judge_band(combinations, control, remarks);
}

}  // namespace shieldline
