#include "instruments/levelling.hpp"

#include <algorithm>
#include <optional>

#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

constexpr int most_readings = 20;
constexpr double longest_step_db = 20;

double levelling_step_db(double wanted_dbm, const LevellingResult& now, const std::optional<LevellingResult>& before) {
  const double gap_db = wanted_dbm - now.forward_dbm;
  // A long step stops short, since the gain of a class AB amplifier grows with its drive.
  const double step_db = std::min(gap_db > 1 ? 0.75 * gap_db : gap_db, longest_step_db);
  // Far below the power, a flat curve may be the meter's floor, and says nothing of the amplifier.
  if (!before || !(std::abs(wanted_dbm - before->forward_dbm) < 6)) return std::max(step_db, -longest_step_db);
  // Compression only flattens the curve, so the slope just behind is never too small. But over a short step it is
  // mostly the meter's noise, so no step is more than twice the last on its account.
  const double last_db = now.generator_dbm - before->generator_dbm;
  const double slope = std::clamp((now.forward_dbm - before->forward_dbm) / last_db, 0.01, 1.0);
  const double most_db = std::min(std::max(std::abs(step_db), 2 * std::abs(last_db)), longest_step_db);
  return std::clamp(step_db / slope, -most_db, most_db);
}

/// An amplifier that is saturated is flat too, but not far below the power that it is meant to give.
bool is_stuck(double wanted_dbm, const LevellingResult& a, const LevellingResult& b) {
  return std::abs(a.generator_dbm - b.generator_dbm) > 9 &&
         std::abs(a.forward_dbm - b.forward_dbm) < (b.forward_dbm < wanted_dbm - 10 ? 6 : 1);
}

}  // namespace

double nearest_level(const GeneratorLevels& levels, double level_dbm) {
  return std::clamp(tidied(levels.step_db * std::round(level_dbm / levels.step_db)) + 0.0, levels.lowest_dbm,
                    levels.highest_dbm);
}

LevellingResult level_forward_power(const ForwardPower& wanted, const GeneratorLevels& levels, double start_dbm,
                                    const std::function<double(double)>& forward_at) {
  const LevellingResult first{start_dbm, forward_at(start_dbm)};
  LevellingResult now = first;
  // If the power is right at once, nothing has yet shown that the meter follows it.
  if (contains(wanted.tolerated_dbm, first.forward_dbm)) {
    now.generator_dbm = nearest_level(levels, start_dbm - 10);
    now.forward_dbm = forward_at(now.generator_dbm);
  }
  now.started_above = first.forward_dbm > wanted.tolerated_dbm.high;
  std::optional<LevellingResult> before;
  for (int readings = 1; readings < most_readings && !contains(wanted.tolerated_dbm, now.forward_dbm); ++readings) {
    if (!(now.forward_dbm < infinity) && before && before->forward_dbm < wanted.dbm) {
      // The meter has failed on the way up, so the last level that it could read is the one that is known to be safe.
      now = {before->generator_dbm, forward_at(before->generator_dbm), false, now.started_above};
      break;
    }
    if (std::isnan(now.forward_dbm)) break;
    const double step_db = levelling_step_db(wanted.dbm, now, before);
    const double next_dbm =
        nearest_level(levels, now.generator_dbm + std::copysign(std::max(std::abs(step_db), levels.step_db), step_db));
    if (next_dbm == now.generator_dbm) break;
    before = now;
    now.generator_dbm = next_dbm;
    now.forward_dbm = forward_at(next_dbm);
  }
  if (is_stuck(wanted.dbm, first, now)) {
    if (now.generator_dbm > start_dbm) static_cast<void>(forward_at(start_dbm));
    return {.generator_dbm = std::min(start_dbm, now.generator_dbm), .meter_is_stuck = true};
  }
  now.is_levelled = contains(wanted.tolerated_dbm, now.forward_dbm);
  return now;
}

}  // namespace shieldline
