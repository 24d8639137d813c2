#include "netlist/two_port.hpp"

#include <algorithm>

#include "core/system/stop.hpp"
#include "models/layers/mixing.hpp"

namespace shieldline {

LineSegment segment_of(const Line& line, Complex s) {
  heed_stop();
  return {evaluate(line.series, s) * line.length_m, evaluate(line.shunt, s) * line.length_m};
}

TaperProfile::TaperProfile(const Taper& taper, Complex s)
    : taper_(&taper),
      front_(evaluate(taper.graded.front.model().medium, s)),
      back_(evaluate(taper.graded.back.model().medium, s)),
      kt2_(taper.incidence.transverse2_per_m2 - s * s * taper.incidence.sin2 / square(c0_m_per_s)) {}

UniaxialOf<Complex> TaperProfile::medium(double fraction) const {
  return mixed(taper_->graded, front_, back_, in_layer(*taper_, fraction));
}

LineSegment TaperProfile::segment(double fraction) const {
  auto [along, across] = medium(fraction);
  if (kt2_ != 0.0 && taper_->incidence.polarization == Polarization::te) along.shunt += kt2_ / across.series;
  if (kt2_ != 0.0 && taper_->incidence.polarization == Polarization::tm) along.series += kt2_ / across.shunt;
  return {along.series * taper_->length_m, along.shunt * taper_->length_m};
}

LineState at_load(const Load& load, Complex source_ohm, Complex s) {
  if (load.kind == Load::Kind::short_circuit) return {.v = 0, .i = 1};
  // A reactive port takes no power, so its size stands in: SE is then the insertion loss.
  if (load.kind == Load::Kind::matched) return {.v = source_ohm, .i = 1, .power = std::abs(source_ohm)};
  if (load.kind == Load::Kind::open) return {.v = 1, .i = 0, .power = 1 / std::abs(source_ohm)};
  // Z and Y lie in the right half-plane, so their principal roots give the wave that carries power away. As a pair
  // they stay finite at a critical angle, where their quotient does not.
  const Complex v = std::sqrt(evaluate(load.medium.series, s));
  const Complex i = std::sqrt(evaluate(load.medium.shunt, s));
  return {.v = v, .i = i, .power = std::max(0.0, (v * std::conj(i)).real())};
}

void rescale(LineState& state) {
  const double size = std::max(
      {std::abs(state.v.real()), std::abs(state.v.imag()), std::abs(state.i.real()), std::abs(state.i.imag())});
  int exponent = 0;
  std::frexp(size, &exponent);
  const double factor = std::ldexp(1.0, -exponent);
  state.v *= factor;
  state.i *= factor;
  state.power = state.power * factor * factor;
  state.log_gain += exponent * std::numbers::ln2;
}

void step_back(LineState& state, const LineSegment& segment) {
  heed_stop();
  // exp(theta) is taken out of the matrix, and carried as a logarithm.
  const Complex theta = theta_of(segment);
  const auto [cosh, sinc] = scaled_hyperbolics(theta);
  const Complex v = cosh * state.v + segment.series_ohm * sinc * state.i;
  state.i = segment.shunt_siemens * sinc * state.v + cosh * state.i;
  state.v = v;
  state.log_gain += theta;

  const bool lossless = segment.series_ohm.real() == 0 && segment.shunt_siemens.real() == 0;
  state.lossless = state.lossless && lossless;
  state.power *= std::exp(-2 * theta.real());
  rescale(state);
  if (!lossless) state.power = (state.v * std::conj(state.i)).real();
}

Scattering scattering_of(const LineState& front, const LineState& load, Complex source_ohm) {
  const Complex incident = incident_v(front, source_ohm);
  const double incident_power = std::norm(incident) / std::abs(source_ohm);
  Scattering point{.s11 = (front.v - source_ohm * front.i) / (2.0 * incident)};
  if (load.power > 0) point.se_db = db_per_neper * front.log_gain.real() + power_db(incident_power / load.power);
  if (load.v != 0.0) point.s21_rad = wrapped_rad(std::arg(load.v / incident) - front.log_gain.imag());
  if (!front.lossless) point.absorptance = front.power / incident_power - power_after(point.se_db);
  return point;
}

}  // namespace shieldline
