// The method is that of two_port.cpp, which is its test reference. The loop over a block of frequencies is the inner
// one: its passes do not depend on one another, so the processor overlaps their long chains of operations.

#include "solver/cascade/cascade.hpp"

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "solver/cascade/scalar_cascade.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/cascade/cascade.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>
#include "solver/cascade/lanes-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

/// Small enough that all of a block's arrays stay in the first-level cache.
constexpr std::size_t block_size = 128;
constexpr std::size_t lanes = hn::MaxLanes(Doubles());

struct Reals {
  alignas(64) std::array<double, block_size> values;
  [[nodiscard]] HWY_INLINE Vec at(std::size_t k) const { return hn::Load(Doubles(), values.data() + k); }
  HWY_INLINE void set(std::size_t k, Vec value) { hn::Store(value, Doubles(), values.data() + k); }
};

struct Complexes {
  Reals re;
  Reals im;
  [[nodiscard]] HWY_INLINE Pair at(std::size_t k) const { return {re.at(k), im.at(k)}; }
  [[nodiscard]] Complex lane(std::size_t k) const { return {re.values[k], im.values[k]}; }
  HWY_INLINE void set(std::size_t k, const Pair& value) {
    re.set(k, value.re);
    im.set(k, value.im);
  }
};

/// Some frequencies, padded to whole vectors.
struct Frequencies {
  Reals hz;
  /// ln(f / 1 GHz), once a power law has asked for it.
  Reals logs;
  std::size_t size;
  bool has_logs;
};

void add_power_law(const PowerTerm& power, double scale, Frequencies& band, Complexes& sum) {
  for (std::size_t k = 0; k < band.size && !band.has_logs; k += lanes) {
    band.logs.set(k, hn::Log(Doubles(), band.hz.at(k) / all(power_term_reference_hz)));
  }
  band.has_logs = true;
  const Complex coefficient = scale * power.coefficient;
  for (std::size_t k = 0; k < band.size; k += lanes) {
    const Vec factor = hn::Exp(Doubles(), all(power.exponent) * band.logs.at(k));
    sum.set(k, {hn::MulAdd(factor, all(coefficient.real()), sum.re.at(k)),
                hn::MulAdd(factor, all(coefficient.imag()), sum.im.at(k))});
  }
}

void add_curve(const CurveTerm& term, double scale, const Frequencies& band, Complexes& sum) {
  std::array<Complex, block_size> values;
  term.curve->evaluate({band.hz.values.data(), band.size}, {values.data(), band.size});
  for (std::size_t k = 0; k < band.size; ++k) {
    sum.re.values[k] += scale * term.scale * values[k].real();
    sum.im.values[k] += scale * term.scale * values[k].imag();
  }
}

/// Sets `sum` to `scale` times the values of `x`.
void evaluate_block(const Immittance& x, double scale, Frequencies& band, Complexes& sum) {
  Complex slope = s_at(x.times_s);
  for (const PowerTerm& power : x.powers)
    slope += power.exponent == 1 ? power.coefficient / power_term_reference_hz : 0;
  const Pair per_hz{all(scale * slope.real()), all(scale * slope.imag())};
  const Vec constant = all(scale * x.constant);
  const std::size_t size = band.size;
  for (std::size_t k = 0; k < size; k += lanes) {
    sum.set(k, {hn::MulAdd(per_hz.re, band.hz.at(k), constant), per_hz.im * band.hz.at(k)});
  }
  for (std::size_t k = 0; k < size && x.over_s != 0; k += lanes) {
    sum.im.set(k, sum.im.at(k) - all(scale * x.over_s / (2 * pi)) / band.hz.at(k));
  }
  for (const Immittance& inner : x.reciprocals) {
    Complexes values;
    evaluate_block(inner, 1 / scale, band, values);
    for (std::size_t k = 0; k < size; k += lanes) {
      const Pair term = inverse(values.at(k));
      sum.set(k, {sum.re.at(k) + term.re, sum.im.at(k) + term.im});
    }
  }
  for (const PowerTerm& power : x.powers) {
    if (power.exponent != 1) add_power_law(power, scale, band, sum);
  }
  for (const CurveTerm& term : x.curves) add_curve(term, scale, band, sum);
}

/// A LineState for each frequency. The last three are kept only when all is wanted.
struct States {
  Complexes v;
  Complexes i;
  Reals nepers;
  Reals half_turns;
  Reals power;
  /// Above 0 once a section has had loss.
  Reals loss;
};

void start_at_load(const Load& load, const Complexes& source_ohm, Frequencies& band, States& states) {
  const Pair one{all(1), all(0)};
  if (load.kind == Load::Kind::half_space) {
    evaluate_block(load.medium.series, 1, band, states.v);
    evaluate_block(load.medium.shunt, 1, band, states.i);
  }
  for (std::size_t k = 0; k < band.size; k += lanes) {
    if (load.kind == Load::Kind::half_space) {
      // Both roots have a part of just the same size where the wave is evanescent, but for rounding.
      const auto evanescent = hn::And(hn::And(states.v.re.at(k) == all(0), states.i.re.at(k) == all(0)),
                                      states.v.im.at(k) * states.i.im.at(k) <= all(0));
      states.v.set(k, root(states.v.at(k)).value);
      states.i.set(k, root(states.i.at(k)).value);
      states.power.set(k, hn::IfThenZeroElse(evanescent, hn::Max(all(0), dot(states.v.at(k), states.i.at(k)))));
    } else {
      const Pair v = load.kind == Load::Kind::matched ? source_ohm.at(k) : Pair{all(0), all(0)};
      states.v.set(k, v);
      states.i.set(k, one);
      states.power.set(k, size_of(dot(v, v)));
    }
    states.nepers.set(k, all(0));
    states.half_turns.set(k, all(0));
    states.loss.set(k, all(0));
  }
}

template <bool All>
void rescale_block(std::size_t size, States& states) {
  for (std::size_t k = 0; k < size; k += lanes) {
    const Pair v = states.v.at(k);
    const Pair i = states.i.at(k);
    const auto [factor, exponent] = scaling_for(hn::Abs(v.re) + hn::Abs(v.im) + hn::Abs(i.re) + hn::Abs(i.im));
    states.v.set(k, {v.re * factor, v.im * factor});
    states.i.set(k, {i.re * factor, i.im * factor});
    states.nepers.set(k, hn::MulAdd(exponent, all(std::numbers::ln2), states.nepers.at(k)));
    if constexpr (All) states.power.set(k, states.power.at(k) * factor * factor);
  }
}

/// What the three stages of a layer hand on to one another.
struct Stages {
  Complexes theta;
  Reals inverse_norm;
  /// cosh(theta) and sinh(theta) / theta, without their factor exp(Re theta) and their sign (-1)^half_turns.
  Complexes cosh;
  Complexes sinc;
};

HWY_INLINE void find_theta(std::size_t k, const Complexes& z, const Complexes& y, Stages& stages) {
  const Root found = root(times(z.at(k), y.at(k)));
  stages.theta.set(k, found.value);
  stages.inverse_norm.set(k, found.inverse_norm);
}

template <bool All>
HWY_INLINE void find_matrix(std::size_t k, Stages& stages, States& states) {
  const Pair theta = stages.theta.at(k);
  const Decay round_trip = decay(all(-2) * theta.re);
  const Turn phase = turn(theta.im);
  const Vec odd = all(-0.5) * round_trip.less_one;
  const Vec even = all(1) - odd;
  const Vec scaled_cos = phase.cos * stages.inverse_norm.at(k);
  const Vec scaled_sin = phase.sin * stages.inverse_norm.at(k);
  stages.cosh.set(k, {even * phase.cos, odd * phase.sin});
  stages.sinc.set(k, times_conjugate({odd * scaled_cos, even * scaled_sin}, theta));
  states.nepers.set(k, states.nepers.at(k) + theta.re);
  if constexpr (All) {
    states.half_turns.set(k, states.half_turns.at(k) + phase.half_turns);
    states.power.set(k, hn::IfThenElseZero(theta.re < all(350), states.power.at(k) * round_trip.value));
  }
}

template <bool All>
HWY_INLINE void apply_matrix(std::size_t k, const Complexes& z, const Complexes& y, const Stages& stages,
                             States& states) {
  const Pair v =
      times_plus(times(z.at(k), states.i.at(k)), stages.sinc.at(k), times(stages.cosh.at(k), states.v.at(k)));
  const Pair i =
      times_plus(times(y.at(k), states.v.at(k)), stages.sinc.at(k), times(stages.cosh.at(k), states.i.at(k)));
  states.v.set(k, v);
  states.i.set(k, i);
  if constexpr (All) {
    const Vec loss = hn::Abs(z.re.at(k)) + hn::Abs(y.re.at(k));
    states.power.set(k, hn::IfThenElse(loss > all(0), dot(v, i), states.power.at(k)));
    states.loss.set(k, hn::Max(states.loss.at(k), loss));
  }
}

/// No stage waits for the one before it. With AVX-512, one pass runs all three on different frequencies. The narrower
/// sets have half as many registers, and are faster with a pass for each.
template <bool All>
void step_back_block(std::size_t size, const Complexes& z, const Complexes& y, States& states) {
  Stages stages;
  if constexpr (lanes < 8) {
    for (std::size_t k = 0; k < size; k += lanes) find_theta(k, z, y, stages);
    for (std::size_t k = 0; k < size; k += lanes) find_matrix<All>(k, stages, states);
    for (std::size_t k = 0; k < size; k += lanes) apply_matrix<All>(k, z, y, stages, states);
  } else {
    constexpr std::size_t lag = 2 * lanes;
    for (std::size_t k = 0; k < size + 2 * lag; k += lanes) {
      // Before its turn, k less a lag wraps round to a huge number.
      if (k < size) find_theta(k, z, y, stages);
      if (k - lag < size) find_matrix<All>(k - lag, stages, states);
      if (k - 2 * lag < size) apply_matrix<All>(k - 2 * lag, z, y, stages, states);
    }
  }
}

template <bool All>
void carry_to_front(const NetworkModel& network, Frequencies& band, States& states) {
  Complexes z;
  Complexes y;
  for (std::size_t index = network.sections.size(); index-- > 0;) {
    const Line& line = std::get<Line>(network.sections[index].part);
    evaluate_block(line.series, line.length_m, band, z);
    evaluate_block(line.shunt, line.length_m, band, y);
    step_back_block<All>(band.size, z, y, states);
    // No four layers can overflow between them, but one sheet can come close.
    if (All || index % 4 == 0 || is_shunt(line)) rescale_block<All>(band.size, states);
  }
}

void add_levels(const States& front, const Reals& load_power, const Complexes& source_ohm, std::size_t count,
                Response& response) {
  Reals se_db;
  Reals reflectance;
  for (std::size_t k = 0; k < count; k += lanes) {
    const Pair z = source_ohm.at(k);
    const Pair v = front.v.at(k);
    const Pair drop = times(z, front.i.at(k));
    const Pair twice_incident{v.re + drop.re, v.im + drop.im};
    const Pair twice_reflected{v.re - drop.re, v.im - drop.im};
    const Vec incident = dot(twice_incident, twice_incident);
    reflectance.set(k, dot(twice_reflected, twice_reflected) / incident);
    const Vec taken = all(4) * size_of(dot(z, z)) * load_power.at(k);
    const Vec nepers = hn::MulAdd(all(0.5), hn::Log(Doubles(), incident / taken), front.nepers.at(k));
    se_db.set(k, hn::IfThenElse(taken > all(0), all(db_per_neper) * nepers, all(infinity)));
  }
  response.se_db.insert(response.se_db.end(), se_db.values.begin(), se_db.values.begin() + count);
  response.reflectance.insert(response.reflectance.end(), reflectance.values.begin(),
                              reflectance.values.begin() + count);
}

void cascade_block(const NetworkModel& network, std::span<const double> frequencies_hz, Wanted wanted,
                   Response& response) {
  Frequencies band;
  band.size = (frequencies_hz.size() + lanes - 1) / lanes * lanes;
  band.has_logs = false;
  std::fill(std::ranges::copy(frequencies_hz, band.hz.values.begin()).out, band.hz.values.begin() + band.size,
            frequencies_hz.back());
  Complexes source_ohm;
  evaluate_block(network.source_ohm, 1, band, source_ohm);
  States states;
  start_at_load(network.load, source_ohm, band, states);
  Complexes load_v;
  Reals load_power;
  for (std::size_t k = 0; k < band.size; k += lanes) {
    load_v.set(k, states.v.at(k));
    load_power.set(k, states.power.at(k));
  }

  if (wanted == Wanted::levels) {
    carry_to_front<false>(network, band, states);
    return add_levels(states, load_power, source_ohm, frequencies_hz.size(), response);
  }
  carry_to_front<true>(network, band, states);
  for (std::size_t k = 0; k < frequencies_hz.size(); ++k) {
    const LineState front{states.v.lane(k),
                          states.i.lane(k),
                          {states.nepers.values[k], pi * std::fmod(states.half_turns.values[k], 2)},
                          states.power.values[k],
                          states.loss.values[k] == 0};
    append(response, scattering_of(front, {.v = load_v.lane(k), .power = load_power.values[k]}, source_ohm.lane(k)));
  }
}

void cascade_blocks(const NetworkModel& network, std::span<const double> frequencies_hz, Wanted wanted,
                    Response& response) {
  for (std::size_t first = 0; first < frequencies_hz.size(); first += block_size) {
    heed_stop();
    cascade_block(network, frequencies_hz.subspan(first, std::min(block_size, frequencies_hz.size() - first)), wanted,
                  response);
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
  for (; k < values.size(); ++k)
    std::tie(lowest, highest) = std::pair(std::fmin(lowest, values[k]), std::fmax(highest, values[k]));
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shieldline {

HWY_EXPORT(cascade_blocks);
HWY_EXPORT(widen_range);

std::pair<double, double> value_range(std::span<const double> values) {
  std::pair range(infinity, -infinity);
  HWY_DYNAMIC_DISPATCH(widen_range)(values, range.first, range.second);
  return range;
}

Response cascade(const NetworkModel& network, std::span<const double> frequencies_hz, Wanted wanted) {
  // A taper takes its own steps at each frequency, which outweigh all else.
  const auto is_taper = [](const Section& section) { return std::holds_alternative<Taper>(section.part); };
  if (std::ranges::any_of(network.sections, is_taper) || network.load.kind == Load::Kind::open)
    return scalar_cascade(network, frequencies_hz);
  Response response;
  response.se_db.reserve(frequencies_hz.size());
  response.reflectance.reserve(frequencies_hz.size());
  HWY_DYNAMIC_DISPATCH(cascade_blocks)(network, frequencies_hz, wanted, response);
  return response;
}

std::vector<std::string> vector_targets() {
  hwy::SetSupportedTargetsForTest(0);
  std::vector<std::string> names;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_target(std::string_view name) {
  const std::vector<std::string> known = vector_targets();
  const Names names(known.begin(), known.end());
  if (!is_among(names, name)) {
    throw InputError(in_quotes(name) + " is not an instruction set of this processor; use " + listing(names));
  }
  hwy::SetSupportedTargetsForTest(hwy::SupportedAndGeneratedTargets()[index_of(names, name)]);
}

}  // namespace shieldline
#endif
