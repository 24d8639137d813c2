// Complex arithmetic on vectors. Highway includes this once for each instruction set, hence the unusual guard.

#if defined(SHIELDLINE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHIELDLINE_LANES_INL
#undef SHIELDLINE_LANES_INL
#else
#define SHIELDLINE_LANES_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <array>
#include <numbers>

#include "core/numerics/numbers.hpp"

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, 8>;
using Words = hn::RebindToUnsigned<Doubles>;
using Vec = hn::Vec<Doubles>;
using Mask = hn::Mask<Doubles>;
constexpr std::size_t lanes = hn::MaxLanes(Doubles());

HWY_INLINE Vec all(double value) { return hn::Set(Doubles(), value); }

struct Pair {
  Vec re;
  Vec im;
};

HWY_INLINE Pair plus(const Pair& a, const Pair& b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Pair minus(const Pair& a, const Pair& b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE Pair times(Vec a, const Pair& b) { return {a * b.re, a * b.im}; }

HWY_INLINE Pair times(const Pair& a, const Pair& b) {
  return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.re, b.im, a.im * b.re)};
}

/// a b + c.
HWY_INLINE Pair times_plus(const Pair& a, const Pair& b, const Pair& c) {
  return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
          hn::MulAdd(a.re, b.im, hn::MulAdd(a.im, b.re, c.im))};
}

HWY_INLINE Pair times_plus(Vec a, const Pair& b, const Pair& c) {
  return {hn::MulAdd(a, b.re, c.re), hn::MulAdd(a, b.im, c.im)};
}

HWY_INLINE Pair times_conjugate(const Pair& a, const Pair& b) {
  return {hn::MulAdd(a.im, b.im, a.re * b.re), hn::NegMulAdd(a.re, b.im, a.im * b.re)};
}

/// Re(a conj(b)).
HWY_INLINE Vec dot(const Pair& a, const Pair& b) { return hn::MulAdd(a.re, b.re, a.im * b.im); }

/// |Re z| + |Im z|, which is quicker than |z| and cannot overflow before it.
HWY_INLINE Vec rough_size(const Pair& z) { return hn::Abs(z.re) + hn::Abs(z.im); }

HWY_INLINE Pair choose(Mask where, const Pair& yes, const Pair& no) {
  return {hn::IfThenElse(where, yes.re, no.re), hn::IfThenElse(where, yes.im, no.im)};
}

/// a / b, for a b whose square is a double.
HWY_INLINE Pair quotient(const Pair& a, const Pair& b) { return times(all(1) / dot(b, b), times_conjugate(a, b)); }

/// 1 / z, for any z whose reciprocal is a double, though its square may not be.
HWY_INLINE Pair inverse(const Pair& z) {
  const Vec scale = all(1) / hn::Max(hn::Abs(z.re), hn::Abs(z.im));
  const Pair unit{z.re * scale, z.im * scale};
  const Vec factor = scale / dot(unit, unit);
  return {unit.re * factor, hn::Neg(unit.im * factor)};
}

struct Root {
  Pair value;
  /// 1 / |value|^2.
  Vec inverse_norm;
};

/// 1 / |z|, and the larger part of sqrt(z) with its reciprocal, from x = Re z and |z|^2.
struct Roots {
  Vec inverse_size;
  Vec larger;
  Vec inverse_larger;
};

#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
/// At this width the divider would take longer than all the rest of a layer. One step quadruples an estimate's 14 bits.
HWY_INLINE Vec inverse_sqrt(Vec x) {
  const Vec r{_mm512_maskz_rsqrt14_pd(0xFF, x.raw)};
  const Vec e = hn::NegMulAdd(x * r, r, all(1));
  return hn::MulAdd(r * e, hn::MulAdd(e, hn::MulAdd(e, all(5.0 / 16), all(3.0 / 8)), all(0.5)), r);
}

HWY_INLINE Vec size_of(Vec norm) { return hn::IfThenElseZero(norm > all(0), norm * inverse_sqrt(norm)); }

HWY_INLINE Roots roots_of(Vec x, Vec norm) {
  const Vec inverse_size = inverse_sqrt(norm);
  const Vec larger2 = all(0.5) * hn::MulAdd(norm, inverse_size, hn::Abs(x));
  const Vec inverse_larger = inverse_sqrt(larger2);
  return {inverse_size, larger2 * inverse_larger, inverse_larger};
}
#else
HWY_INLINE Vec size_of(Vec norm) { return hn::Sqrt(norm); }

HWY_INLINE Roots roots_of(Vec x, Vec norm) {
  const Vec size = hn::Sqrt(norm);
  const Vec larger = hn::Sqrt(all(0.5) * (size + hn::Abs(x)));
  const Vec both = all(1) / (size * larger);
  return {larger * both, larger, size * both};
}
#endif

/// The principal square root.
HWY_INLINE Root root(const Pair& z) {
  // This makes gamma = 0 an ordinary input, and is too small to change any other.
  const Vec x = z.re + all(1e-150);
  const auto [inverse_size, larger, inverse_larger] = roots_of(x, hn::MulAdd(x, x, z.im * z.im));
  const Vec smaller = all(0.5) * hn::Abs(z.im) * inverse_larger;
  const auto right = x > all(0);
  return {{hn::IfThenElse(right, larger, smaller), hn::CopySignToAbs(hn::IfThenElse(right, smaller, larger), z.im)},
          inverse_size};
}

/// Sign^k / (First + k Step)!, for each k below `Terms`.
template <int First, int Step, int Sign, int Terms>
constexpr std::array<double, Terms> taylor_coefficients = [] {
  std::array<double, Terms> values{};
  double value = 1;
  for (int k = 0, n = 0; k < Terms; ++k) {
    while (n < First + k * Step) value /= ++n;
    values.at(k) = k % 2 == 0 ? value : Sign * value;
  }
  return values;
}();

/// The series in x with those coefficients. The even and the odd terms are summed apart, which halves the chain of
/// operations that wait for one another.
template <int First, int Step, int Sign, int Terms>
HWY_INLINE Vec taylor(Vec x) {
  static_assert(Terms % 2 == 0);
  const auto& coefficients = taylor_coefficients<First, Step, Sign, Terms>;
  const Vec x2 = x * x;
  Vec even = all(coefficients[Terms - 2]);
  Vec odd = all(coefficients[Terms - 1]);
#pragma GCC unroll 8
  for (int k = Terms - 4; k >= 0; k -= 2) {
    even = hn::MulAdd(even, x2, all(coefficients[k]));
    odd = hn::MulAdd(odd, x2, all(coefficients[k + 1]));
  }
  return hn::MulAdd(odd, x, even);
}

/// The sum over k below `Terms` of z^k / (First + 2 k)!. Dividing by the real quadratic that has z as a root takes half
/// the work of Horner's rule (Knuth, 4.6.4).
template <int First, int Terms>
HWY_INLINE Pair taylor(const Pair& z) {
  const auto& coefficients = taylor_coefficients<First, 2, 1, Terms>;
  const Vec twice_re = z.re + z.re;
  const Vec norm = dot(z, z);
  Vec slope = all(coefficients[Terms - 1]);
  Vec rest = all(coefficients[Terms - 2]);
#pragma GCC unroll 16
  for (int k = Terms - 3; k >= 0; --k) {
    const Vec next = hn::MulAdd(twice_re, slope, rest);
    rest = hn::NegMulAdd(norm, slope, all(coefficients[k]));
    slope = next;
  }
  return {hn::MulAdd(slope, z.re, rest), slope * z.im};
}

struct Decay {
  Vec value;
  Vec less_one;
};

/// exp(x) and expm1(x), for x <= 0.
HWY_INLINE Decay decay(Vec x) {
  // Adding this rounds to a whole number k, and leaves k + 1023 in the low bits, ready to become an exponent.
  const Vec shifter = all(0x1.8p52 + 1023);
  const Vec floored = hn::Max(x, all(-700));
  const Vec shifted = hn::MulAdd(floored, all(std::numbers::log2e), shifter);
  const Vec rest = hn::NegMulAdd(shifted - shifter, all(std::numbers::ln2), floored);
  const Vec power = hn::BitCast(Doubles(), hn::ShiftLeft<52>(hn::BitCast(Words(), shifted)));
  const Vec growth = rest * taylor<1, 1, 1, 12>(rest);
  return {hn::MulAdd(power, growth, power), hn::MulAdd(power, growth, power - all(1))};
}

struct Turn {
  /// Of what is left of the angle after `half_turns` times pi.
  Vec cos;
  Vec sin;
  Vec half_turns;
};

/// Highway's own Sin and Cos hold only up to 39,000 radians, and do not share their work. This reduction errs by no
/// more than the angle itself already has by rounding, at any size.
HWY_INLINE Turn turn(Vec angle_rad) {
  const Vec in_half_turns = angle_rad * all(std::numbers::inv_pi);
  const Vec half_turns = hn::Round(in_half_turns);
  const Vec rest = (in_half_turns - half_turns) * all(std::numbers::pi);
  const Vec rest2 = rest * rest;
  return {hn::NegMulAdd(rest2, taylor<2, 2, -1, 10>(rest2), all(1)), rest * taylor<1, 2, -1, 10>(rest2), half_turns};
}

/// (-1)^n, for a whole number n.
HWY_INLINE Vec sign_after(Vec half_turns) {
  return hn::NegMulAdd(all(2), hn::Abs(hn::NegMulAdd(all(2), hn::Round(all(0.5) * half_turns), half_turns)), all(1));
}

/// As std::arg.
HWY_INLINE Vec phase_of(const Pair& z) {
  const Vec x = hn::Abs(z.re);
  const Vec y = hn::Abs(z.im);
  const Mask steep = y > x;
  const Vec tangent = hn::IfThenZeroElse(x + y == all(0), hn::IfThenElse(steep, x, y) / hn::IfThenElse(steep, y, x));
  const Vec within_octant = hn::Atan(Doubles(), tangent);
  const Vec within_quadrant = hn::IfThenElse(steep, all(pi / 2) - within_octant, within_octant);
  return hn::CopySign(hn::IfThenElse(z.re < all(0), all(pi) - within_quadrant, within_quadrant), z.im);
}

/// As std::log. Highway's own holds only between 0 and infinity.
HWY_INLINE Vec log_of(Vec x) {
  const Vec beyond = hn::IfThenElse(x == all(0), all(-infinity), hn::IfThenElse(x > all(0), x, all(no_value)));
  return hn::IfThenElse(hn::And(x > all(0), x < all(infinity)), hn::Log(Doubles(), x), beyond);
}

/// As std::exp. Highway's own holds only within the range of a double.
HWY_INLINE Vec exp_of(Vec x) {
  const Vec within = hn::Exp(Doubles(), hn::Min(hn::Max(x, all(-750)), all(710)));
  return hn::IfThenElse(hn::IsNaN(x), x, within);
}

struct Scaling {
  /// The power of two that brings the size between 1 and 2.
  Vec factor;
  /// -log2(factor).
  Vec exponent;
};

HWY_INLINE Scaling scaling_for(Vec size) {
  const auto biased = hn::ShiftRight<52>(hn::BitCast(Words(), size));
  const Vec whole = all(0x1p52);
  return {hn::BitCast(Doubles(), hn::ShiftLeft<52>(hn::Set(Words(), 2046) - biased)),
          hn::Or(hn::BitCast(Doubles(), biased), whole) - (whole + all(1023))};
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
