// Arrays over a block of frequencies, and the value of an immittance at each.

#if defined(SHIELDLINE_BLOCKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHIELDLINE_BLOCKS_INL
#undef SHIELDLINE_BLOCKS_INL
#else
#define SHIELDLINE_BLOCKS_INL
#endif

#include <algorithm>

#include "core/numerics/lanes-inl.hpp"
#include "models/immittance.hpp"

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

/// Small enough that all of a block's arrays stay in the first-level cache.
constexpr std::size_t block_size = 128;

struct Reals {
  alignas(64) std::array<double, block_size> values;
  [[nodiscard]] HWY_INLINE Vec at(std::size_t k) const { return hn::Load(Doubles(), values.data() + k); }
  HWY_INLINE void set(std::size_t k, Vec value) { hn::Store(value, Doubles(), values.data() + k); }
  HWY_INLINE void add(std::size_t k, Vec value) { set(k, at(k) + value); }
  void append_to(std::vector<double>& all, std::size_t count) const {
    all.insert(all.end(), values.begin(), values.begin() + count);
  }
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

/// Some values of s = damping + j 2 pi hz.
struct Frequencies {
  Reals hz;
  Reals damping_per_s;
  /// ln(f / 1 GHz), once a power law has asked for it.
  Reals logs;
  /// Those that were asked for, and those with the copies of the last that fill its vector.
  std::size_t count;
  std::size_t size;
  bool is_damped;
  bool has_logs;

  [[nodiscard]] HWY_INLINE Pair s(std::size_t k) const {
    return {is_damped ? damping_per_s.at(k) : all(0), all(2 * pi) * hz.at(k)};
  }
};

inline void pad(Frequencies& band, std::size_t count, bool is_damped) {
  band.count = count;
  band.size = (count + lanes - 1) / lanes * lanes;
  band.is_damped = is_damped;
  band.has_logs = false;
  for (std::size_t k = count; k < band.size; ++k) {
    band.hz.values[k] = band.hz.values[count - 1];
    if (is_damped) band.damping_per_s.values[k] = band.damping_per_s.values[count - 1];
  }
}

inline void set_frequencies(std::span<const double> frequencies_hz, Frequencies& band) {
  std::ranges::copy(frequencies_hz, band.hz.values.begin());
  pad(band, frequencies_hz.size(), false);
}

inline void set_frequencies(std::span<const Complex> s, Frequencies& band) {
  for (std::size_t k = 0; k < s.size(); ++k) {
    band.hz.values[k] = s[k].imag() / (2 * pi);
    band.damping_per_s.values[k] = s[k].real();
  }
  pad(band, s.size(), true);
}

inline void add_power_law(const PowerTerm& power, double scale, Frequencies& band, Complexes& sum) {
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

inline void add_curve(const CurveTerm& term, double scale, const Frequencies& band, Complexes& sum) {
  std::array<Complex, block_size> values;
  term.curve->evaluate({band.hz.values.data(), band.size}, {values.data(), band.size});
  for (std::size_t k = 0; k < band.size; ++k) {
    sum.re.values[k] += scale * term.scale * values[k].real();
    sum.im.values[k] += scale * term.scale * values[k].imag();
  }
}

/// Sets `sum` to `scale` times the values of `x`, as `evaluate` gives them.
inline void evaluate_block(const Immittance& x, double scale, Frequencies& band, Complexes& sum) {
  Complex slope = s_at(x.times_s);
  for (const PowerTerm& power : x.powers)
    slope += power.exponent == 1 ? power.coefficient / power_term_reference_hz : 0;
  const Pair per_hz{all(scale * slope.real()), all(scale * slope.imag())};
  const Vec constant = all(scale * x.constant);
  const std::size_t size = band.size;
  for (std::size_t k = 0; k < size; k += lanes) {
    sum.set(k, {hn::MulAdd(per_hz.re, band.hz.at(k), constant), per_hz.im * band.hz.at(k)});
  }
  for (std::size_t k = 0; k < size && band.is_damped; k += lanes) {
    sum.re.add(k, all(scale * x.times_s) * band.damping_per_s.at(k));
  }
  for (std::size_t k = 0; k < size && x.over_s != 0; k += lanes) {
    sum.set(k, plus(sum.at(k), quotient({all(scale * x.over_s), all(0)}, band.s(k))));
  }
  for (const Immittance& inner : x.reciprocals) {
    Complexes values;
    evaluate_block(inner, 1 / scale, band, values);
    for (std::size_t k = 0; k < size; k += lanes) sum.set(k, plus(sum.at(k), inverse(values.at(k))));
  }
  for (const PowerTerm& power : x.powers) {
    if (power.exponent != 1) add_power_law(power, scale, band, sum);
  }
  for (const CurveTerm& term : x.curves) add_curve(term, scale, band, sum);
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
