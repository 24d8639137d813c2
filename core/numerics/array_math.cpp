#include "core/numerics/array_math.hpp"

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/array_math.cpp"
#include <hwy/foreach_target.h>
#include "core/numerics/lanes-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

// The last vector of an array may be short, and then goes through a padded copy.

HWY_INLINE Vec load(std::span<const double> values, std::size_t k) {
  if (k + lanes <= values.size()) return hn::LoadU(Doubles(), &values[k]);
  std::array<double, lanes> padded{};
  std::ranges::copy(values.subspan(k), padded.begin());
  return hn::LoadU(Doubles(), padded.data());
}

HWY_INLINE void store(Vec value, std::span<double> values, std::size_t k) {
  if (k + lanes <= values.size()) return hn::StoreU(value, Doubles(), &values[k]);
  std::array<double, lanes> padded{};
  hn::StoreU(value, Doubles(), padded.data());
  std::copy_n(padded.begin(), values.size() - k, &values[k]);
}

// NOLINTBEGIN(cppcoreguidelines-pro-type-reinterpret-cast): the standard makes each complex number two doubles.
inline const double* parts_of(const Complex* values) { return reinterpret_cast<const double*>(values); }
inline double* parts_of(Complex* values) { return reinterpret_cast<double*>(values); }
// NOLINTEND(cppcoreguidelines-pro-type-reinterpret-cast)

HWY_INLINE Pair load(std::span<const Complex> values, std::size_t k) {
  std::array<Complex, lanes> padded{};
  const bool whole = k + lanes <= values.size();
  if (!whole) std::ranges::copy(values.subspan(k), padded.begin());
  Pair value;
  hn::LoadInterleaved2(Doubles(), parts_of(whole ? &values[k] : padded.data()), value.re, value.im);
  return value;
}

HWY_INLINE void store(const Pair& value, std::span<Complex> values, std::size_t k) {
  std::array<Complex, lanes> padded{};
  const bool whole = k + lanes <= values.size();
  hn::StoreInterleaved2(value.re, value.im, Doubles(), parts_of(whole ? &values[k] : padded.data()));
  if (!whole) std::copy_n(padded.begin(), values.size() - k, &values[k]);
}

void turn_to_db(std::span<double> values) {
  for (std::size_t k = 0; k < values.size(); k += lanes)
    store(all(db_per_neper / 2) * log_of(load(values, k)), values, k);
}

void turn_to_powers(std::span<double> values) {
  for (std::size_t k = 0; k < values.size(); k += lanes)
    store(exp_of(all(-2 / db_per_neper) * load(values, k)), values, k);
}

void find_phases(std::span<const Complex> values, std::span<double> phases) {
  for (std::size_t k = 0; k < values.size(); k += lanes) store(phase_of(load(values, k)), phases, k);
}

void turn_to_exponentials(std::span<Complex> values) {
  for (std::size_t k = 0; k < values.size(); k += lanes) {
    const Pair exponent = load(values, k);
    const Turn phase = turn(exponent.im);
    store(times(exp_of(exponent.re) * sign_after(phase.half_turns), {phase.cos, phase.sin}), values, k);
  }
}

void widen_range(std::span<const double> values, double& lowest, double& highest) {
  Vec low = all(lowest);
  Vec high = all(highest);
  std::size_t k = 0;
  for (; k + lanes <= values.size(); k += lanes) {
    const Vec value = hn::LoadU(Doubles(), values.data() + k);
    low = hn::IfThenElse(value < low, value, low);
    high = hn::IfThenElse(value > high, value, high);
  }
  lowest = hn::GetLane(hn::MinOfLanes(Doubles(), low));
  highest = hn::GetLane(hn::MaxOfLanes(Doubles(), high));
  for (const double value : values.subspan(k)) {
    lowest = std::fmin(lowest, value);
    highest = std::fmax(highest, value);
  }
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shieldline {

HWY_EXPORT(turn_to_db);
HWY_EXPORT(turn_to_powers);
HWY_EXPORT(find_phases);
HWY_EXPORT(turn_to_exponentials);
HWY_EXPORT(widen_range);

std::vector<double> in_db(std::vector<double> power_ratios) {
  HWY_DYNAMIC_DISPATCH(turn_to_db)(power_ratios);
  return power_ratios;
}

std::vector<double> powers_after(std::vector<double> losses_db) {
  HWY_DYNAMIC_DISPATCH(turn_to_powers)(losses_db);
  return losses_db;
}

std::vector<double> phases_rad(std::span<const Complex> values) {
  std::vector<double> phases(values.size());
  HWY_DYNAMIC_DISPATCH(find_phases)(values, phases);
  return phases;
}

std::vector<Complex> exponentials(std::vector<Complex> exponents) {
  HWY_DYNAMIC_DISPATCH(turn_to_exponentials)(exponents);
  return exponents;
}

std::pair<double, double> value_range(std::span<const double> values) {
  std::pair range(infinity, -infinity);
  HWY_DYNAMIC_DISPATCH(widen_range)(values, range.first, range.second);
  return range;
}

namespace {

/// Keeps the processor to `chosen`, or to all that it has for 0, and lists them. A build for one instruction set has no
/// choice, and needs only Highway's headers.
std::vector<std::int64_t> allow_targets([[maybe_unused]] std::int64_t chosen) {
#ifdef HWY_COMPILE_ONLY_STATIC
  return {HWY_STATIC_TARGET};
#else
  hwy::SetSupportedTargetsForTest(chosen);
  return hwy::SupportedAndGeneratedTargets();
#endif
}

}  // namespace

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  for (const auto target : allow_targets(0)) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_target(std::string_view name) {
  const std::vector<std::string> known = vector_targets();
  const Names names(known.begin(), known.end());
  if (!is_among(names, name)) {
    throw InputError(in_quotes(name) + " is not an instruction set of this processor; use " + listing(names));
  }
  allow_targets(allow_targets(0)[index_of(names, name)]);
}

}  // namespace shieldline
#endif
