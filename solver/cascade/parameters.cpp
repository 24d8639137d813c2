#include <shieldline/solver/parameters.hpp>

#include "core/units/range.hpp"
#include "solver/cascade/scalar_cascade.hpp"

namespace shieldline {
namespace {

Phasor phasor_of(Complex value, Complex log_gain = 0) {
  if (value == 0.0) return {-infinity, 0};
  return {field_db(std::abs(value)) + db_per_neper * log_gain.real(),
          degrees_per_radian * wrapped_rad(std::arg(value) + log_gain.imag())};
}

Complex checked_s_at(double frequency_hz) {
  require_in("frequencies_hz", frequency_hz, frequency_range);
  return s_at(frequency_hz);
}

/// The back port is a pair of voltage and current, since at a critical angle their quotient is not finite.
Complex reflection_from_behind(const NetworkModel& network, const NetworkModel& turned, Complex s) {
  if (network.load.kind == Load::Kind::short_circuit) return -1;
  const Complex source_ohm = evaluate(network.source_ohm, s);
  const LineState port = at_load(network.load, source_ohm, s);
  const LineState face = at_front(turned, at_load({}, source_ohm, s), s);
  return (face.v * port.i - port.v * face.i) / (face.v * port.i + port.v * face.i);
}

}  // namespace

std::complex<double> Phasor::value() const { return std::polar(std::exp(db / db_per_neper), deg / degrees_per_radian); }

std::vector<Abcd> abcd(const Network& network, const std::vector<double>& frequencies_hz) {
  std::vector<Abcd> matrices;
  matrices.reserve(frequencies_hz.size());
  for (const double frequency_hz : frequencies_hz) {
    // Its columns are the front's state with the back open, and with it shorted.
    const Complex s = checked_s_at(frequency_hz);
    const LineState open = at_front(network.model(), {.v = 1, .i = 0}, s);
    const LineState shorted = at_front(network.model(), {.v = 0, .i = 1}, s);
    matrices.push_back({phasor_of(open.v, open.log_gain), phasor_of(shorted.v, shorted.log_gain),
                        phasor_of(open.i, open.log_gain), phasor_of(shorted.i, shorted.log_gain)});
  }
  return matrices;
}

std::vector<SParameters> s_parameters(const Network& network, const std::vector<double>& frequencies_hz) {
  const NetworkModel forward = terminated(network.model());
  const NetworkModel turned = reversed(forward);
  std::vector<SParameters> matrices;
  matrices.reserve(frequencies_hz.size());
  for (const double frequency_hz : frequencies_hz) {
    const Complex s = checked_s_at(frequency_hz);
    const Scattering point = scattering_at(forward, s);
    // Every section is reciprocal.
    const Phasor through =
        std::isinf(point.se_db) ? phasor_of(0) : Phasor{-point.se_db, degrees_per_radian * point.s21_rad};
    matrices.push_back({phasor_of(point.s11), through, through, phasor_of(reflection_from_behind(forward, turned, s))});
  }
  return matrices;
}

}  // namespace shieldline
