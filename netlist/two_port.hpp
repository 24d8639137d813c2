#pragma once

// Two-port algebra at one frequency. One (V, I) vector is carried from the load to the source, which takes half the
// work of a matrix product and never forms AD - BC.

#include "netlist/network_model.hpp"

namespace shieldline {

/// The whole series impedance and shunt admittance of a uniform line.
struct LineSegment {
  Complex series_ohm;
  Complex shunt_siemens;
};

[[nodiscard]] LineSegment segment_of(const Line& line, Complex s);

/// A taper at one frequency.
class TaperProfile {
 public:
  TaperProfile(const Taper& taper, Complex s);

  /// At a fraction of the way from its front to its back.
  [[nodiscard]] UniaxialOf<Complex> medium(double fraction) const;
  /// The whole line's immittances, were it uniformly what it is there.
  [[nodiscard]] LineSegment segment(double fraction) const;

 private:
  const Taper* taper_;
  MediumOf<Complex> front_;
  MediumOf<Complex> back_;
  Complex kt2_;
};

/// gamma d, with a real part that is not negative.
[[nodiscard]] inline Complex theta_of(const LineSegment& segment) {
  return std::sqrt(segment.series_ohm * segment.shunt_siemens);
}

/// cosh(theta) and sinh(theta) / theta without their factor exp(theta), with which they overflow beyond 710 nepers.
struct ScaledHyperbolics {
  Complex cosh;
  Complex sinc;
};

[[nodiscard]] inline ScaledHyperbolics scaled_hyperbolics(Complex theta) {
  const Complex sinh = -expm1(-2.0 * theta) / 2.0;
  return {1.0 - sinh, theta == 0.0 ? 1.0 : sinh / theta};
}

/// The voltage and current at one plane. Their true values are exp(log_gain) times these.
struct LineState {
  Complex v;
  Complex i;
  Complex log_gain;
  /// Re(v conj(i)). It is carried through lossless sections, where forming it anew could cancel to nothing.
  double power = 0;
  /// Whether all between here and the load is lossless.
  bool lossless = true;
};

[[nodiscard]] LineState at_load(const Load& load, Complex source_ohm, Complex s);

/// Moves `state` from the back of a uniform line to its front.
void step_back(LineState& state, const LineSegment& segment);

/// Takes a power of two out of `v` and `i` and into `log_gain`, so that neither overflows.
void rescale(LineState& state);

/// The incident voltage that gives `front` from a source of this impedance, on the scale of `front`.
[[nodiscard]] inline Complex incident_v(const LineState& front, Complex source_ohm) {
  return (front.v + source_ohm * front.i) / 2.0;
}

/// What the chain does between the source and the state that `at_load` gave.
[[nodiscard]] Scattering scattering_of(const LineState& front, const LineState& load, Complex source_ohm);

}  // namespace shieldline
