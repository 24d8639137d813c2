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
  /// As the permeability mostly is.
  bool is_uniform;
};

/// A TaperProfile for each frequency.
struct Profiles {
  const Taper* taper;
  Grading series;
  Grading shunt;
  Complexes kt2_per_m2;
};

inline void evaluate_grading(const Immittance& front, const Immittance& back, Frequencies& band, Grading& grading) {
  evaluate_block(front, 1, band, grading.front);
  evaluate_block(back, 1, band, grading.back);
  grading.is_uniform =
      is_first_order(front) && is_first_order(back) && front.constant == back.constant && front.times_s == back.times_s;
}

inline void evaluate_profiles(const Taper& taper, Frequencies& band, Profiles& profiles) {
  const Medium& front = taper.graded.front.model().medium;
  const Medium& back = taper.graded.back.model().medium;
  profiles.taper = &taper;
  evaluate_grading(front.series, back.series, band, profiles.series);
  evaluate_grading(front.shunt, back.shunt, band, profiles.shunt);
  for (std::size_t k = 0; k < band.size; k += lanes) {
    profiles.kt2_per_m2.set(k, times_plus(all(-taper.incidence.sin2 / square(c0_m_per_s)), times(band.s(k), band.s(k)),
                                          {all(taper.incidence.transverse2_per_m2), all(0)}));
  }
}

HWY_INLINE Pair mean_at(const Grading& grading, std::size_t k, Vec fill) {
  if (grading.is_uniform) return grading.front.at(k);
  return times_plus(fill, grading.back.at(k), times(all(1) - fill, grading.front.at(k)));
}

/// `maxwell_garnett`, which is the host times a quotient of two plain means.
HWY_INLINE Pair mixture_at(const Grading& grading, std::size_t k, Vec fill, double depolarization) {
  if (grading.is_uniform || depolarization == 0) return mean_at(grading, k, fill);
  const Vec screened = all(depolarization) * (all(1) - fill);
  return times(grading.front.at(k), quotient(mean_at(grading, k, screened + fill), mean_at(grading, k, screened)));
}

/// The matrix [[d, z], [y, -d]], whose exponential is a chain matrix. That of a uniform line has no d.
struct Generator {
  Pair z;
  Pair y;
  Pair d;
};

/// Per metre, at a fraction of the way from the taper's front to its back.
HWY_INLINE Generator line_at(const Profiles& profiles, std::size_t k, Vec fraction) {
  const Taper& taper = *profiles.taper;
  const Vec depth = hn::MulAdd(fraction, all(taper.back_at - taper.front_at), all(taper.front_at));
  const Vec fill = taper.graded.conical ? depth * depth : depth;
  Generator line{mixture_at(profiles.series, k, fill, taper.graded.depolarization),
                 mixture_at(profiles.shunt, k, fill, taper.graded.depolarization),
                 {all(0), all(0)}};
  if (is_normal(taper.incidence)) return line;
  if (taper.incidence.polarization == Polarization::te) {
    line.y = plus(line.y, quotient(profiles.kt2_per_m2.at(k), mean_at(profiles.series, k, fill)));
  } else {
    line.z = plus(line.z, quotient(profiles.kt2_per_m2.at(k), mean_at(profiles.shunt, k, fill)));
  }
  return line;
}

inline void step_through_slices(std::size_t size, const Profiles& profiles, States& states) {
  const std::vector<double>& edges = profiles.taper->slice_edges;
  Segments slice;
  for (std::size_t index = edges.size() - 1; index-- > 0;) {
    const Vec middle = all((edges[index] + edges[index + 1]) / 2);
    const Vec length_m = all(profiles.taper->length_m * (edges[index + 1] - edges[index]));
    for (std::size_t k = 0; k < size; k += lanes) {
      const Generator line = line_at(profiles, k, middle);
      slice.z.set(k, times(length_m, line.z));
      slice.y.set(k, times(length_m, line.y));
    }
    step_back_block<true>(size, slice, states);
    // Neighbours are nearly alike, so no few of them can overflow.
    if (index % 8 == 0) rescale_block<true>(size, states);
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

/// One step is set against two, which gives their error and takes most of it away.
inline Attempt attempt_step(const Wave& back, const Profiles& profiles, std::size_t k, Vec from, Vec step) {
  std::array<Generator, 9> lines;
  for (std::size_t i = 0; i < lines.size(); ++i)
    lines[i] = line_at(profiles, k, hn::NegMulAdd(all(static_cast<double>(i) / 8), step, from));
  const Vec length_m = all(profiles.taper->length_m) * step;
  const Vec half_m = all(0.5) * length_m;
  const Wave one = magnus_step(back, lines, 2, length_m);
  const Wave two = magnus_step(magnus_step(back, lines, 1, half_m), std::span(lines).subspan(4), 1, half_m);
  const Wave excess{times(all(1.0 / 63), minus(one.v, two.v)), times(all(1.0 / 63), minus(one.i, two.i))};
  const Vec z = length_m * rough_size(lines[4].z);
  const Vec y = length_m * rough_size(lines[4].y);
  // A sum, since it keeps a NaN.
  return {{minus(two.v, excess.v), minus(two.i, excess.i)},
          rough_size(excess.v) / hn::MulAdd(z, rough_size(two.i), rough_size(two.v)) +
              rough_size(excess.i) / hn::MulAdd(y, rough_size(two.v), rough_size(two.i)),
          z * y};
}

/// Each frequency takes steps of its own, so that it does not depend on its neighbours. The wave that grows toward the
/// source is the one wanted, so errors die away.
inline void integrate_lanes(std::size_t k, const Profiles& profiles, States& states) {
  const Vec tolerance = all(2e-11);
  Vec fraction = all(1);
  const Vec theta2 = rough_size(theta2_of(line_at(profiles, k, fraction))) * all(square(profiles.taper->length_m));
  Vec step = all(1) / (all(4) + hn::Sqrt(theta2));
  for (int steps = 0; !hn::AllTrue(Doubles(), fraction == all(0)); ++steps) {
    heed_stop();
    if (steps == 4'000'000 || !hn::AllFalse(Doubles(), step < all(1e-15) * fraction)) {
      throw EngineError("a graded layer could not be integrated; make it thinner, or give its materials some loss");
    }
    step = hn::Min(step, fraction);
    const Wave back{states.v.at(k), states.i.at(k)};
    const Attempt attempt = attempt_step(back, profiles, k, fraction, step);
    const Mask taken = hn::And(attempt.error <= tolerance, fraction > all(0));
    fraction = hn::IfThenElse(taken, fraction - step, fraction);
    states.v.set(k, choose(taken, attempt.front.v, back.v));
    states.i.set(k, choose(taken, attempt.front.i, back.i));
    rescale<true>(k, states);
    const Vec growth = hn::Min(all(0.85) * hn::Sqrt(hn::Sqrt(hn::Sqrt(tolerance / attempt.error))),
                               hn::Sqrt(all(2 * long_series.theta2) / attempt.theta2));
    step *= hn::IfThenElse(hn::IsNaN(attempt.error), all(0.2), hn::Clamp(growth, all(0.2), all(4)));
  }
  Vec loss = all(0);
  for (const Grading* grading : {&profiles.series, &profiles.shunt})
    loss += hn::Abs(grading->front.re.at(k)) + hn::Abs(grading->back.re.at(k));
  take_loss(k, loss, states);
}

/// Moves `states` from the back of a taper to its front.
inline void step_back_block(const Taper& taper, Frequencies& band, States& states) {
  Profiles profiles;
  evaluate_profiles(taper, band, profiles);
  if (!taper.slice_edges.empty()) return step_through_slices(band.size, profiles, states);
  for (std::size_t k = 0; k < band.size; k += lanes) integrate_lanes(k, profiles, states);
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
