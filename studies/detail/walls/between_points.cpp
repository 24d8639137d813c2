#include <fmt/core.h>

#include <shieldline/solver/detail/parallel.hpp>
#include <shieldline/studies/detail/walls/corners.hpp>
#include <shieldline/studies/detail/walls/engines.hpp>

namespace shieldline::detail {
namespace {

bool is_on_sweep(const Grid& sweep, double frequency_hz) {
  // One this long is too dense to step over anything.
  if (sweep.size() > 1'000'000) return true;
  return std::ranges::any_of(sweep.all(), [&](double hz) { return std::abs(hz / frequency_hz - 1) < 1e-12; });
}

}  // namespace

void judge_corners(const Combinations& combinations, const Control& control, Remarks& remarks) {
  const CaseModel& question = combinations.question();
  if (!question.requirement) return;
  std::vector<double> corners_hz;
  for (const LimitLine* line : {&question.requirement->se, &question.requirement->s11}) {
    std::ranges::copy_if(line->frequencies_hz, std::back_inserter(corners_hz), [&](double hz) {
      return hz > question.sweep.lowest() && hz < question.sweep.highest() && !is_on_sweep(question.sweep, hz);
    });
  }
  if (corners_hz.empty()) return;
  double worst_db = 0;
  std::string where;
  std::size_t done = 0;
  const auto margins_of = [&](std::size_t i) {
    return margins_db(*question.requirement, corners_hz, by_cascade(combinations.scene(i), corners_hz));
  };
  parallel_in_order(
      combinations.size(), 256, {control.threads, control.stop}, margins_of, [&](const std::vector<double>& margins) {
        for (std::size_t k = 0; k < margins.size(); ++k) {
          if (!(margins[k] < worst_db)) continue;
          worst_db = margins[k];
          where = with_unit(corners_hz[k], "Hz") + (combinations.size() > 1 ? ", " + combinations.describe(done) : "");
        }
        ++done;
      });
  if (worst_db < 0)
    remarks.misses.push_back(fmt::format(
        "the requirement is missed by {:.4g} dB at a corner between the sweep's points, {}", -worst_db, where));
}

}  // namespace shieldline::detail
