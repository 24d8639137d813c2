// The step through a taper, for a block of frequencies.

#if defined(SHIELDLINE_TAPERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHIELDLINE_TAPERS_INL
#undef SHIELDLINE_TAPERS_INL
#else
#define SHIELDLINE_TAPERS_INL
#endif

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "solver/cascade/steps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

/// One immittance per metre, in each of a taper's materials.
struct Grading {
  Complexes front;
  Complexes back;
  /// front (back - front).
  Complexes contrast;
};

/// What holds for all of a taper's frequencies. Loops take a copy, which can stay in registers.
struct TaperRule {
  double depolarization;
  /// Mostly it is not, and then its series immittance is the same at every depth.
  bool is_magnetic;
  bool is_oblique_te;
  bool is_oblique_tm;
};

/// A TaperProfile for each frequency.
struct Profiles {
  const Taper* taper;
  TaperRule rule;
  Grading series;
  Grading shunt;
  Complexes kt2_per_m2;
  /// kt^2 over the front's series immittance.
  Complexes te_shunt;
};

inline void evaluate_grading(const Immittance& front, const Immittance& back, Frequencies& band, Grading& grading) {
  evaluate_block(front, 1, band, grading.front);
  evaluate_block(back, 1, band, grading.back);
  for (std::size_t k = 0; k < band.size; k += lanes)
    grading.contrast.set(k, times(grading.front.at(k), minus(grading.back.at(k), grading.front.at(k))));
}

inline void evaluate_profiles(const Taper& taper, Frequencies& band, Profiles& profiles) {
  const Medium& front = taper.graded.front.model().medium;
  const Medium& back = taper.graded.back.model().medium;
  const Incidence& incidence = taper.incidence;
  profiles.taper = &taper;
  profiles.rule = {.depolarization = taper.graded.depolarization,
                   .is_magnetic = !is_first_order(front.series) || !is_first_order(back.series) ||
                                  front.series.constant != back.series.constant ||
                                  front.series.times_s != back.series.times_s,
                   .is_oblique_te = !is_normal(incidence) && incidence.polarization == Polarization::te,
                   .is_oblique_tm = !is_normal(incidence) && incidence.polarization == Polarization::tm};
  evaluate_grading(front.series, back.series, band, profiles.series);
  evaluate_grading(front.shunt, back.shunt, band, profiles.shunt);
  for (std::size_t k = 0; k < band.size; k += lanes) {
    profiles.kt2_per_m2.set(k, times_plus(all(-incidence.sin2 / square(c0_m_per_s)), times(band.s(k), band.s(k)),
                                          {all(incidence.transverse2_per_m2), all(0)}));
    profiles.te_shunt.set(k, quotient(profiles.kt2_per_m2.at(k), profiles.series.front.at(k)));
  }
}

/// A fraction and what it leaves of 1. Each keeps its own digits, since a conductor's profile may change a millionfold
/// within 1e-16 of either end.
struct Share {
  Vec part;
  Vec rest;
};

/// That of the back material, at a share of the way from the taper's front to its back.
HWY_INLINE Share fill_at(const Taper& taper, const Share& way) {
  const Share depth{hn::MulAdd(way.part, all(taper.back_at), way.rest * all(taper.front_at)),
                    hn::MulAdd(way.part, all(1 - taper.back_at), way.rest * all(1 - taper.front_at))};
  return taper.graded.conical ? Share{depth.part * depth.part, hn::MulAdd(depth.rest, depth.part, depth.rest)} : depth;
}

HWY_INLINE Pair mean_at(const Grading& grading, std::size_t k, const Share& fill) {
  return times_plus(fill.part, grading.back.at(k), times(fill.rest, grading.front.at(k)));
}

/// `maxwell_garnett`, with one division.
HWY_INLINE Pair mixture_at(const Grading& grading, std::size_t k, const Share& fill, double depolarization) {
  if (depolarization == 0) return mean_at(grading, k, fill);
  const Vec screened = all(depolarization) * fill.rest;
  const Pair divisor = mean_at(grading, k, {screened, all(1) - screened});
  return times_plus(fill.part / dot(divisor, divisor), times_conjugate(grading.contrast.at(k), divisor),
                    grading.front.at(k));
}

/// The matrix [[d, z], [y, -d]], whose exponential is a chain matrix. That of a uniform line has no d.
struct Generator {
  Pair z;
  Pair y;
  Pair d;
};

/// Per metre.
HWY_INLINE Generator line_at(const Profiles& profiles, const TaperRule& rule, std::size_t k, const Share& fill) {
  Generator line{
      profiles.series.front.at(k), mixture_at(profiles.shunt, k, fill, rule.depolarization), {all(0), all(0)}};
  if (rule.is_magnetic) line.z = mixture_at(profiles.series, k, fill, rule.depolarization);
  if (rule.is_oblique_tm) line.z = plus(line.z, quotient(profiles.kt2_per_m2.at(k), mean_at(profiles.shunt, k, fill)));
  if (rule.is_oblique_te) {
    line.y = plus(line.y, rule.is_magnetic ? quotient(profiles.kt2_per_m2.at(k), mean_at(profiles.series, k, fill))
                                           : profiles.te_shunt.at(k));
  }
  return line;
}

inline void step_through_slices(std::size_t size, const Profiles& profiles, States& states) {
  const Taper& taper = *profiles.taper;
  const TaperRule rule = profiles.rule;
  Segments slice;
  for (std::size_t index = taper.slice_edges.size() - 1; index-- > 0;) {
    const double from = taper.slice_edges[index];
    const double to = taper.slice_edges[index + 1];
    const Share fill = fill_at(taper, {all((from + to) / 2), all(1 - (from + to) / 2)});
    const Vec length_m = all(taper.length_m * (to - from));
    for (std::size_t k = 0; k < size; k += lanes) {
      const Generator line = line_at(profiles, rule, k, fill);
      slice.z.set(k, times(length_m, line.z));
      slice.y.set(k, times(length_m, line.y));
    }
    step_back_block<true>(size, slice, states);
    // Neighbours are nearly alike, so no few of them can overflow.
    if (index % 16 == 0) rescale_block<true>(size, states);
  }
}

/// a x + b y.
HWY_INLINE Generator combined(Vec a, const Generator& x, Vec b, const Generator& y) {
  return {times_plus(a, x.z, times(b, y.z)), times_plus(a, x.y, times(b, y.y)), times_plus(a, x.d, times(b, y.d))};
}

HWY_INLINE Generator combined(double a, const Generator& x, double b, const Generator& y) {
  return combined(all(a), x, all(b), y);
}

/// a b - b a.
HWY_INLINE Generator commutator(const Generator& a, const Generator& b) {
  return {times(all(2), minus(times(a.d, b.z), times(a.z, b.d))),
          times(all(2), minus(times(a.y, b.d), times(a.d, b.y))), minus(times(a.z, b.y), times(a.y, b.z))};
}

HWY_INLINE Pair theta2_of(const Generator& x) { return times_plus(x.d, x.d, times(x.z, x.y)); }

struct Wave {
  Pair v;
  Pair i;
};

/// A step of Magnus's method, of the sixth order (Blanes, Casas and Ros 2000), from every `stride`th of these lines.
/// They are five, evenly spaced: Gauss's three would not see a conductor's steep end.
inline Wave magnus_step(const Wave& back, std::span<const Generator> lines, std::size_t stride, Vec length_m) {
  const auto line = [&](std::size_t index) -> const Generator& { return lines[index * stride]; };
  const Generator outer = combined(1, line(4), 1, line(0));
  const Generator inner = combined(1, line(3), 1, line(1));
  const Generator bend = combined(length_m, combined(7.0 / 3, outer, -4.0 / 3, inner), all(-2) * length_m, line(2));
  const Generator middle =
      combined(length_m, combined(-7.0 / 60, outer, 7.0 / 15, inner), all(0.3) * length_m, line(2));
  const Generator slope = combined(all(7.0 / 15) * length_m, combined(1, line(4), -1, line(0)),
                                   all(16.0 / 15) * length_m, combined(1, line(3), -1, line(1)));
  const Generator twist = commutator(middle, slope);
  const Generator left = combined(1, twist, -1, combined(20, middle, 1, bend));
  const Generator right = combined(1, slope, -1.0 / 60, commutator(middle, combined(2, bend, 1, twist)));
  const Generator whole = combined(1, combined(1, middle, 1.0 / 12, bend), 1.0 / 240, commutator(left, right));

  const Pair cosh = taylor<0, long_series.terms>(theta2_of(whole));
  const Pair sinc = taylor<1, long_series.terms>(theta2_of(whole));
  return {times_plus(times_plus(whole.z, back.i, times(whole.d, back.v)), sinc, times(cosh, back.v)),
          times_plus(minus(times(whole.y, back.v), times(whole.d, back.i)), sinc, times(cosh, back.i))};
}

struct Attempt {
  Wave front;
  /// Against V and I each. Where one of them passes through zero the other sets its scale.
  Vec error;
  /// |gamma d|^2, roughly.
  Vec theta2;
};

/// By how much the mean of nine lines changes if every other one is left out.
inline Generator unevenness(const std::array<Generator, 9>& lines) {
  constexpr std::array<double, 4> weights{7.0 / 180, -32.0 / 180, 52.0 / 180, -32.0 / 180};
  Generator sum = combined(10.0 / 180, lines[4], weights[0], combined(1, lines[0], 1, lines[8]));
  for (std::size_t i = 1; i < weights.size(); ++i)
    sum = combined(1, sum, weights[i], combined(1, lines[i], 1, lines[8 - i]));
  return sum;
}

/// One step is set against two, which gives their error and takes most of it away.
inline Attempt attempt_step(const Wave& back, const Profiles& profiles, std::size_t k, const Share& from, Vec step) {
  std::array<Generator, 9> lines;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Vec gone = all(static_cast<double>(i) / 8) * step;
    lines[i] = line_at(profiles, profiles.rule, k, fill_at(*profiles.taper, {from.part - gone, from.rest + gone}));
  }
  const Vec length_m = all(profiles.taper->length_m) * step;
  const Vec half_m = all(0.5) * length_m;
  const Wave one = magnus_step(back, lines, 2, length_m);
  const Wave two = magnus_step(magnus_step(back, lines, 1, half_m), std::span(lines).subspan(4), 1, half_m);
  const Wave excess{times(all(1.0 / 63), minus(one.v, two.v)), times(all(1.0 / 63), minus(one.i, two.i))};
  const Vec z = length_m * rough_size(lines[4].z);
  const Vec y = length_m * rough_size(lines[4].y);
  // Beside a pole of the profile, halving does not divide the error by 64, so the profile's own counts in full.
  const Generator uneven = unevenness(lines);
  const Vec v = rough_size(two.v);
  const Vec i = rough_size(two.i);
  // A sum, since it keeps a NaN.
  return {{minus(two.v, excess.v), minus(two.i, excess.i)},
          hn::MulAdd(length_m * rough_size(uneven.z), i, rough_size(excess.v)) / hn::MulAdd(z, i, v) +
              hn::MulAdd(length_m * rough_size(uneven.y), v, rough_size(excess.i)) / hn::MulAdd(y, v, i),
          z * y};
}

/// Each frequency takes steps of its own, so that it does not depend on its neighbours. The wave that grows toward the
/// source is the one wanted, so errors die away.
inline void integrate_lanes(std::size_t k, const Profiles& profiles, States& states) {
  const Vec tolerance = all(2e-11);
  Share way{all(1), all(0)};
  const Generator last = line_at(profiles, profiles.rule, k, fill_at(*profiles.taper, way));
  const Vec theta2 = rough_size(theta2_of(last)) * all(square(profiles.taper->length_m));
  Vec step = all(1) / (all(4) + hn::Sqrt(theta2));
  for (int steps = 0; !hn::AllTrue(Doubles(), way.part == all(0)); ++steps) {
    heed_stop();
    const Vec least_step = all(1e-15) * hn::Min(way.part, way.rest + all(1e-40));
    if (steps == 4'000'000 || !hn::AllFalse(Doubles(), step < least_step)) {
      throw EngineError("a graded layer could not be integrated; make it thinner, or give its materials some loss");
    }
    step = hn::Min(step, way.part);
    const Wave back{states.v.at(k), states.i.at(k)};
    const Attempt attempt = attempt_step(back, profiles, k, way, step);
    const Mask taken = hn::And(attempt.error <= tolerance, way.part > all(0));
    way = {way.part - hn::IfThenElseZero(taken, step), way.rest + hn::IfThenElseZero(taken, step)};
    states.v.set(k, choose(taken, attempt.front.v, back.v));
    states.i.set(k, choose(taken, attempt.front.i, back.i));
    rescale<true>(k, states);
    const Vec growth = hn::Min(all(0.85) * hn::Sqrt(hn::Sqrt(hn::Sqrt(tolerance / attempt.error))),
                               hn::Sqrt(all(2 * long_series.theta2) / attempt.theta2));
    step *= hn::IfThenElse(hn::IsNaN(attempt.error), all(0.2), hn::Clamp(growth, all(0.2), all(4)));
  }
}

/// Moves `states` from the back of a taper to its front.
inline void step_back_block(const Taper& taper, Frequencies& band, States& states) {
  Profiles profiles;
  evaluate_profiles(taper, band, profiles);
  if (taper.slice_edges.empty()) {
    for (std::size_t k = 0; k < band.size; k += lanes) integrate_lanes(k, profiles, states);
  } else {
    step_through_slices(band.size, profiles, states);
  }
  for (std::size_t k = 0; k < band.size; k += lanes) {
    Vec loss = all(0);
    for (const Grading* grading : {&profiles.series, &profiles.shunt})
      loss += hn::Abs(grading->front.re.at(k)) + hn::Abs(grading->back.re.at(k));
    take_loss(k, loss, dot(states.v.at(k), states.i.at(k)), states);
  }
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
