// The steps of two_port.cpp, for a block of frequencies. The loop over the block is the inner one: its passes do not
// depend on one another, so the processor overlaps their long chains of operations.

#if defined(SHIELDLINE_STEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHIELDLINE_STEPS_INL
#undef SHIELDLINE_STEPS_INL
#else
#define SHIELDLINE_STEPS_INL
#endif

#include "netlist/network_model.hpp"
#include "solver/cascade/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

/// A LineState for each frequency, whose gain is exp(nepers) 2^doublings (-1)^half_turns. The last three are kept only
/// by the steps with `All`.
struct States {
  Complexes v;
  Complexes i;
  Reals nepers;
  Reals doublings;
  Reals half_turns;
  Reals power;
  /// Above 0 once a section has had loss.
  Reals loss;

  /// The logarithm of the gain's size.
  [[nodiscard]] HWY_INLINE Vec gain_nepers(std::size_t k) const {
    return hn::MulAdd(all(std::numbers::ln2), doublings.at(k), nepers.at(k));
  }
};

inline void start_at_load(const Load& load, const Complexes& source_ohm, Frequencies& band, States& states) {
  const Pair one{all(1), all(0)};
  const Pair zero{all(0), all(0)};
  if (load.kind == Load::Kind::half_space) {
    evaluate_block(load.medium.series, 1, band, states.v);
    evaluate_block(load.medium.shunt, 1, band, states.i);
  }
  for (std::size_t k = 0; k < band.size; k += lanes) {
    if (load.kind == Load::Kind::half_space) {
      // Both roots have a part of just the same size where the wave is evanescent, but for rounding.
      const Mask evanescent = hn::And(hn::And(states.v.re.at(k) == all(0), states.i.re.at(k) == all(0)),
                                      states.v.im.at(k) * states.i.im.at(k) <= all(0));
      states.v.set(k, root(states.v.at(k)).value);
      states.i.set(k, root(states.i.at(k)).value);
      states.power.set(k, hn::IfThenZeroElse(evanescent, hn::Max(all(0), dot(states.v.at(k), states.i.at(k)))));
    } else if (load.kind == Load::Kind::open) {
      states.v.set(k, one);
      states.i.set(k, zero);
      states.power.set(k, all(1) / size_of(dot(source_ohm.at(k), source_ohm.at(k))));
    } else {
      const Pair v = load.kind == Load::Kind::matched ? source_ohm.at(k) : zero;
      states.v.set(k, v);
      states.i.set(k, one);
      states.power.set(k, size_of(dot(v, v)));
    }
    for (Reals* sum : {&states.nepers, &states.doublings, &states.half_turns, &states.loss}) sum->set(k, all(0));
  }
}

template <bool All>
HWY_INLINE void rescale(std::size_t k, States& states) {
  const auto [factor, exponent] = scaling_for(rough_size(states.v.at(k)) + rough_size(states.i.at(k)));
  states.v.set(k, times(factor, states.v.at(k)));
  states.i.set(k, times(factor, states.i.at(k)));
  states.doublings.add(k, exponent);
  if constexpr (All) states.power.set(k, states.power.at(k) * factor * factor);
}

template <bool All>
void rescale_block(std::size_t size, States& states) {
  for (std::size_t k = 0; k < size; k += lanes) rescale<All>(k, states);
}

/// Power is carried through a section whose `loss` is 0, since forming it anew could cancel to nothing.
HWY_INLINE void take_loss(std::size_t k, Vec loss, Vec power, States& states) {
  states.power.set(k, hn::IfThenElse(loss > all(0), power, states.power.at(k)));
  states.loss.set(k, hn::Max(states.loss.at(k), loss));
}

/// A uniform line: its whole series impedance and shunt admittance, and what the stages of its step hand on.
struct Segments {
  Complexes z;
  Complexes y;
  /// gamma d, and 1 / |gamma d|^2. Only `step_by_roots` finds them.
  Complexes theta;
  Reals inverse_norm;
  /// cosh(theta) and sinh(theta) / theta, without their factor exp(Re theta) and their sign (-1)^half_turns.
  Complexes cosh;
  Complexes sinc;
};

HWY_INLINE void find_theta(std::size_t k, Segments& line) {
  const Root found = root(times(line.z.at(k), line.y.at(k)));
  line.theta.set(k, found.value);
  line.inverse_norm.set(k, found.inverse_norm);
}

template <bool All>
HWY_INLINE void find_matrix(std::size_t k, Segments& line, States& states) {
  const Pair theta = line.theta.at(k);
  const Decay round_trip = decay(all(-2) * theta.re);
  const Turn phase = turn(theta.im);
  const Vec odd = all(-0.5) * round_trip.less_one;
  const Vec even = all(1) - odd;
  const Vec scaled_cos = phase.cos * line.inverse_norm.at(k);
  const Vec scaled_sin = phase.sin * line.inverse_norm.at(k);
  line.cosh.set(k, {even * phase.cos, odd * phase.sin});
  line.sinc.set(k, times_conjugate({odd * scaled_cos, even * scaled_sin}, theta));
  states.nepers.add(k, theta.re);
  if constexpr (All) {
    states.half_turns.add(k, phase.half_turns);
    states.power.set(k, hn::IfThenElseZero(theta.re < all(350), states.power.at(k) * round_trip.value));
  }
}

HWY_INLINE void apply_matrix(std::size_t k, const Segments& line, const Pair& cosh, const Pair& sinc, States& states) {
  const Pair v = states.v.at(k);
  const Pair i = states.i.at(k);
  states.v.set(k, times_plus(times(line.z.at(k), i), sinc, times(cosh, v)));
  states.i.set(k, times_plus(times(line.y.at(k), v), sinc, times(cosh, i)));
}

/// For a line of any length. No stage waits for the one before it. With AVX-512, one pass runs all three on different
/// frequencies. The narrower sets have half as many registers, and are faster with a pass for each.
template <bool All>
void step_by_roots(std::size_t size, Segments& line, States& states) {
  if constexpr (lanes < 8) {
    for (std::size_t k = 0; k < size; k += lanes) find_theta(k, line);
    for (std::size_t k = 0; k < size; k += lanes) find_matrix<All>(k, line, states);
    for (std::size_t k = 0; k < size; k += lanes) apply_matrix(k, line, line.cosh.at(k), line.sinc.at(k), states);
  } else {
    constexpr std::size_t lag = 2 * lanes;
    for (std::size_t k = 0; k < size + 2 * lag; k += lanes) {
      // Before its turn, k less a lag wraps round to a huge number.
      const std::size_t last = k - 2 * lag;
      if (k < size) find_theta(k, line);
      if (k - lag < size) find_matrix<All>(k - lag, line, states);
      if (last < size) apply_matrix(last, line, line.cosh.at(last), line.sinc.at(last), states);
    }
  }
}

/// Both hyperbolics are series in theta^2. These many terms are exact to rounding up to this size of it.
struct SeriesLimit {
  int terms;
  double theta2;
};
constexpr SeriesLimit short_series{6, 0.05};
constexpr SeriesLimit long_series{10, 1.5};

/// For a short line, which needs no root, exponential or sine.
template <int Terms>
void step_by_series(std::size_t size, const Segments& line, States& states) {
  for (std::size_t k = 0; k < size; k += lanes) {
    const Pair theta2 = times(line.z.at(k), line.y.at(k));
    apply_matrix(k, line, taylor<0, Terms>(theta2), taylor<1, Terms>(theta2), states);
  }
}

/// Moves `states` from the back of a uniform line to its front, but for their `take_loss`.
template <bool All>
void step_back_block(std::size_t size, Segments& line, States& states) {
  Vec largest = all(0);
  for (std::size_t k = 0; k < size; k += lanes)
    largest = hn::Max(largest, rough_size(line.z.at(k)) * rough_size(line.y.at(k)));
  if (hn::AllTrue(Doubles(), largest <= all(short_series.theta2)))
    return step_by_series<short_series.terms>(size, line, states);
  if (hn::AllTrue(Doubles(), largest <= all(long_series.theta2)))
    return step_by_series<long_series.terms>(size, line, states);
  step_by_roots<All>(size, line, states);
}

/// The mean of |x|^2 along a straight line from `front` to `front - change`.
HWY_INLINE Vec mean_norm(const Pair& front, const Pair& change) {
  const Pair middle = times_plus(all(-0.5), change, front);
  return hn::MulAdd(all(1.0 / 12), dot(change, change), dot(middle, middle));
}

/// At the front of a line with loss. Before a mirror, what a thin one takes may be less than the rounding of Re(V I*),
/// and is then added up from its R and G.
HWY_INLINE Vec power_at_front(std::size_t k, const Segments& line, const States& states) {
  const Pair v = states.v.at(k);
  const Pair i = states.i.at(k);
  const Vec rounding = all(1e-16) * hn::MulAdd(hn::Abs(v.re), hn::Abs(i.re), hn::Abs(v.im * i.im));
  const Mask is_faint = dot(v, i) < all(1e10) * rounding;
  if (hn::AllFalse(Doubles(), is_faint)) return dot(v, i);
  const Pair z = line.z.at(k);
  const Pair y = line.y.at(k);
  const Vec taken = hn::MulAdd(z.re, mean_norm(i, times(y, v)), y.re * mean_norm(v, times(z, i)));
  // That errs by about theta^2 of itself.
  const Mask is_better = hn::And(is_faint, rough_size(z) * rough_size(y) * hn::Abs(taken) <= rounding);
  return hn::IfThenElse(is_better, states.power.at(k) + taken, dot(v, i));
}

/// Ends a step with `All`.
inline void settle_block(std::size_t size, const Segments& line, States& states) {
  for (std::size_t k = 0; k < size; k += lanes) {
    rescale<true>(k, states);
    take_loss(k, hn::Abs(line.z.re.at(k)) + hn::Abs(line.y.re.at(k)), power_at_front(k, line, states), states);
  }
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
