#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "models/constants.hpp"

namespace shieldline {

/// A function of frequency that no finite RLC network has.
struct Curve {
  /// What it is, for messages: "a measured table".
  std::string name;
  std::function<void(std::span<const double> frequencies_hz, std::span<Complex> values)> evaluate;
  /// Those of its table, between which it is smooth; or null.
  std::shared_ptr<const std::vector<double>> rows_hz;
};

struct CurveTerm {
  double scale = 1;
  std::shared_ptr<const Curve> curve;
};

/// coefficient x (f / 1 GHz)^exponent. A constant loss tangent is the real coefficient with exponent 1.
struct PowerTerm {
  Complex coefficient;
  double exponent = 1;
};

inline constexpr double power_term_reference_hz = 1e9;

/// An impedance or an admittance, as the sum
///
///     constant + times_s s + over_s / s + sum of 1 / reciprocals[i] + powers + curves.
///
/// Read as an impedance, the first four are R, L, 1/C and further admittances, all in series. Read as an admittance
/// they are G, C, 1/L and further impedances, all in parallel. One value is thus a formula, a series-parallel circuit
/// and that circuit's dual, which is what keeps the solvers and the netlists in step.
struct Immittance {
  double constant = 0;
  double times_s = 0;
  double over_s = 0;
  std::vector<Immittance> reciprocals;
  std::vector<PowerTerm> powers;
  std::vector<CurveTerm> curves;
};

Immittance& operator+=(Immittance& sum, const Immittance& term);
[[nodiscard]] Immittance operator+(Immittance a, const Immittance& b);
[[nodiscard]] Immittance operator*(double factor, Immittance x);

/// 1 / x, for an x that is not zero.
[[nodiscard]] Immittance reciprocal(Immittance x);

/// 1 / (1/a + 1/b), which is zero if either is.
[[nodiscard]] Immittance reciprocal_sum(const Immittance& a, const Immittance& b);
[[nodiscard]] inline Complex reciprocal_sum(Complex a, Complex b) {
  return a == 0.0 || b == 0.0 ? 0.0 : a * b / (a + b);
}

/// s x / (1 + s / w0): one relaxation of a capacitance or an inductance x.
[[nodiscard]] Immittance relaxation(double x, double frequency_hz);

/// s x w0^2 / (w0^2 + s^2 + s dw): one resonance of a capacitance or an inductance x.
[[nodiscard]] Immittance resonance(double x, double frequency_hz, double width_hz);

/// The immittance whose value at each frequency in hertz is `value_at` of it.
template <class Function>
[[nodiscard]] Immittance curve(std::string name, Function value_at,
                               std::shared_ptr<const std::vector<double>> rows_hz = {}) {
  auto batch = [value_at](std::span<const double> frequencies_hz, std::span<Complex> values) {
    for (std::size_t i = 0; i < frequencies_hz.size(); ++i) values[i] = value_at(frequencies_hz[i]);
  };
  return {.curves = {{1, std::make_shared<const Curve>(Curve{std::move(name), std::move(batch), std::move(rows_hz)})}}};
}

/// The value at `s`. Only an RLC network has one off the imaginary axis; other terms take the frequency Im(s).
[[nodiscard]] Complex evaluate(const Immittance& x, Complex s);

[[nodiscard]] std::size_t term_count(const Immittance& x);
[[nodiscard]] bool is_zero(const Immittance& x);

/// Whether it is constant + times_s s and no more, as in the telegrapher's equations.
[[nodiscard]] bool is_first_order(const Immittance& x);

/// What keeps it from being an RLC network, as in "a constant loss tangent". Empty if it is one.
[[nodiscard]] std::string non_rlc_part(const Immittance& x);
[[nodiscard]] inline bool is_rlc(const Immittance& x) { return non_rlc_part(x).empty(); }

}  // namespace shieldline
