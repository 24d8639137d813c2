#include "solver/saturation/ladder_stepper.hpp"

#include <fmt/format.h>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

std::size_t state_count(const Immittance& x) {
  std::size_t count = (x.times_s != 0 ? 1 : 0) + (x.over_s != 0 ? 1 : 0);
  for (const Immittance& inner : x.reciprocals) count += state_count(inner);
  return count;
}

}  // namespace

// The first states are the B of each cell. Those of the linear cells follow, and then those of the shunts.
LadderStepper::LadderStepper(const FieldLadder& ladder, std::optional<std::size_t> most_passes)
    : ladder_(&ladder),
      most_passes_(most_passes.value_or(30 + 2 * ladder.cells.size())),
      series_(ladder.cells.size()),
      shunts_(ladder.cells.size() + 1),
      onward_(shunts_.size()),
      volts_(shunts_.size()),
      amperes_(series_.size()),
      points_(series_.size()) {
  std::size_t count = ladder.cells.size();
  for (const LadderCell& cell : ladder.cells) count += cell.curve ? 0 : state_count(cell.series_ohm);
  for (const Immittance& shunt : ladder.shunts_siemens) count += state_count(shunt);
  next_ = memory_.now = memory_.before = std::vector<double>(count);
}

double LadderStepper::past_of(std::size_t slot) const {
  return of_now_ * memory_.now[slot] + of_before_ * memory_.before[slot];
}

LadderStepper::Companion LadderStepper::companion_of(const Immittance& x, std::size_t& slot) const {
  Companion sum{x.constant + x.times_s * rate_};
  if (x.times_s != 0) sum.offset += x.times_s * past_of(slot++);
  if (x.over_s != 0) sum = {sum.gain + x.over_s / rate_, sum.offset - x.over_s * past_of(slot++) / rate_};
  for (const Immittance& inner : x.reciprocals) {
    const Companion own = companion_of(inner, slot);
    sum = {sum.gain + 1 / own.gain, sum.offset - own.offset / own.gain};
  }
  return sum;
}

void LadderStepper::record(const Immittance& x, double given, std::size_t& slot) {
  if (x.times_s != 0) next_[slot++] = given;
  if (x.over_s != 0) {
    next_[slot] = (given - past_of(slot)) / rate_;
    ++slot;
  }
  for (const Immittance& inner : x.reciprocals) {
    std::size_t ahead = slot;
    const Companion own = companion_of(inner, ahead);
    record(inner, (given - own.offset) / own.gain, slot);
  }
}

/// As a continued fraction. Elimination would subtract, and lose a metal's digits beside those of an air gap.
void LadderStepper::solve_linear(double drive_a) {
  onward_.back() = shunts_.back();
  for (std::size_t i = series_.size(); i-- > 0;) {
    const auto [siemens, amperes] = onward_[i + 1];
    const double share = 1 / (1 + series_[i].gain * siemens);
    onward_[i] = {shunts_[i].gain + share * siemens,
                  shunts_[i].offset + share * (amperes - siemens * series_[i].offset)};
  }
  volts_[0] = (drive_a - onward_[0].offset) / onward_[0].gain;
  for (std::size_t i = 0; i < series_.size(); ++i) {
    const auto [siemens, amperes] = onward_[i + 1];
    const double share = 1 / (1 + series_[i].gain * siemens);
    volts_[i + 1] = share * (volts_[i] - series_[i].offset - series_[i].gain * amperes);
    amperes_[i] = share * (siemens * (volts_[i] - series_[i].offset) + amperes);
  }
}

bool LadderStepper::return_to_curves() {
  double moved = 0;
  double largest = 0;
  for (std::size_t i = 0; i < series_.size(); ++i) {
    const LadderCell& cell = ladder_->cells[i];
    if (!cell.curve) continue;
    const double h = amperes_[i] / cell.path_m;
    const double b = points_[i].b_t + points_[i].slope_h_per_m * (h - points_[i].h_a_per_m);
    // Along the load line of its surroundings. To keep H, or B, would overshoot on one side of the knee or the other.
    const double of_h = cell.path_m * std::min(1 / shunts_[i].gain + 1 / shunts_[i + 1].gain, eta0_ohm);
    const double of_b = rate_ * cell.flux_m;
    const BhPoint next = on_load_line(*cell.curve, of_h, of_b, of_h * h + of_b * b);
    // From deep in saturation a whole wall can leap to the other sign and back for ever, so it stops at zero first.
    const bool leaps =
        next.b_t * points_[i].b_t < 0 && points_[i].slope_h_per_m < 0.1 * mu0_h_per_m * cell.curve->initial_mu_r;
    points_[i] = leaps ? at_field(*cell.curve, 0) : next;
    const double off = std::abs(points_[i].h_a_per_m - h) + std::abs(points_[i].b_t - b) / points_[i].slope_h_per_m;
    if (std::isnan(off)) return false;
    // A cell is held to its own field, since the deep ones give what comes through. That ends where rounding its B
    // would move it as far.
    moved = std::max(moved, off - 1e-7 * std::abs(h) - 1e-14 * std::abs(b) / points_[i].slope_h_per_m);
    largest = std::max(largest, std::abs(h));
  }
  return moved <= 1e-11 * largest;
}

bool LadderStepper::try_step(double step_s, double drive_a) {
  heed_stop();
  const double ratio = memory_.step_s > 0 ? step_s / memory_.step_s : 0;
  step_s_ = step_s;
  rate_ = (1 + 2 * ratio) / ((1 + ratio) * step_s);
  of_now_ = -(1 + ratio) / step_s;
  of_before_ = square(ratio) / ((1 + ratio) * step_s);
  const std::vector<LadderCell>& cells = ladder_->cells;
  std::size_t slot = cells.size();
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].curve) {
      points_[i] = on_load_line(*cells[i].curve, 0, 1, memory_.now[i]);
    } else {
      series_[i] = companion_of(cells[i].series_ohm, slot);
    }
  }
  for (std::size_t i = 0; i < shunts_.size(); ++i) shunts_[i] = companion_of(ladder_->shunts_siemens[i], slot);
  for (std::size_t pass = 0; pass < most_passes_; ++pass) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!cells[i].curve) continue;
      const auto [h, b, slope] = points_[i];
      series_[i] = {rate_ * cells[i].flux_m * slope / cells[i].path_m,
                    cells[i].flux_m * (rate_ * (b - slope * h) + past_of(i))};
    }
    solve_linear(drive_a);
    if (return_to_curves()) return true;
  }
  return false;
}

void LadderStepper::accept() {
  const std::vector<LadderCell>& cells = ladder_->cells;
  std::size_t slot = cells.size();
  for (std::size_t i = 0; i < cells.size(); ++i) {
    next_[i] = points_[i].b_t;
    if (!cells[i].curve) record(cells[i].series_ohm, amperes_[i], slot);
  }
  for (std::size_t i = 0; i < shunts_.size(); ++i) record(ladder_->shunts_siemens[i], volts_[i], slot);
  std::swap(memory_.before, memory_.now);
  std::swap(memory_.now, next_);
  memory_.step_s = step_s_;
}

EngineError newton_failure(std::string_view where) {
  return EngineError(
      fmt::format("Newton's method does not converge on the saturating wall {}, even in the shortest step; "
                  "round the corners of its B-H curve, or give saturation in its place",
                  where));
}

}  // namespace shieldline
