#include "tests/support/scalar_cascade.hpp"

#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>

#include <array>

#include <shieldline/core/error.hpp>

namespace shieldline::test {
namespace {

using VoltageAndCurrent = std::array<Complex, 2>;

/// The error of a step, against V and I each. Where one of them passes through zero the other sets its scale.
double relative_error(const VoltageAndCurrent& error, const VoltageAndCurrent& value, const LineSegment& step) {
  const double v_scale = std::abs(value[0]) + std::abs(step.series_ohm * value[1]);
  const double i_scale = std::abs(value[1]) + std::abs(step.shunt_siemens * value[0]);
  return std::max(std::abs(error[0]) / v_scale, std::abs(error[1]) / i_scale);
}

/// By Runge and Kutta, where the product has Magnus's method.
void step_through(LineState& state, const Taper& taper, Complex s) {
  const TaperProfile profile(taper, s);
  const auto is_lossless = [&](double fraction) {
    const LineSegment there = profile.segment(fraction);
    return there.series_ohm.real() == 0 && there.shunt_siemens.real() == 0;
  };
  const bool lossless = is_lossless(0) && is_lossless(0.5) && is_lossless(1);
  const auto line_equations = [&](const VoltageAndCurrent& x, VoltageAndCurrent& slope, double fraction) {
    const LineSegment there = profile.segment(fraction);
    slope = {-there.series_ohm * x[1], -there.shunt_siemens * x[0]};
  };

  // Odeint's own control weighs each component against itself alone, so the step is controlled here. The wave that
  // grows toward the source is the one wanted, so errors die away, and rescaling after each step avoids overflow.
  boost::numeric::odeint::runge_kutta_fehlberg78<VoltageAndCurrent> stepper;
  constexpr double tolerance = 1e-14;
  double step = 1 / (4 + std::abs(theta_of(profile.segment(1))));
  double fraction = 1;
  for (int steps = 0; fraction > 0; ++steps) {
    if (steps == 4'000'000 || step < 1e-15 * fraction) {
      throw EngineError("a graded layer could not be integrated; make it thinner, or give its materials some loss");
    }
    step = std::min(step, fraction);
    // Fehlberg's error estimate is blind to the profile where the wave hardly changes, so one step is set against two.
    VoltageAndCurrent whole{state.v, state.i};
    VoltageAndCurrent halves = whole;
    stepper.do_step(line_equations, whole, fraction, -step);
    stepper.do_step(line_equations, halves, fraction, -step / 2);
    stepper.do_step(line_equations, halves, fraction - step / 2, -step / 2);
    const LineSegment middle = profile.segment(fraction - step / 2);
    const double error = relative_error({whole[0] - halves[0], whole[1] - halves[1]}, halves,
                                        {middle.series_ohm * step, middle.shunt_siemens * step}) /
                         100;
    if (error <= tolerance) {
      fraction -= step;
      state.v = halves[0];
      state.i = halves[1];
      rescale(state);
    }
    step *= std::isnan(error) ? 0.2 : std::clamp(0.8 * std::pow(tolerance / error, 1.0 / 9), 0.2, 4.0);
  }
  state.lossless = state.lossless && lossless;
  if (!lossless) state.power = (state.v * std::conj(state.i)).real();
}

}  // namespace

LineState at_front(const NetworkModel& network, LineState state, Complex s) {
  for (std::size_t i = network.sections.size(); i-- > 0;) {
    if (const auto* line = std::get_if<Line>(&network.sections[i].part)) {
      step_back(state, segment_of(*line, s));
    } else {
      step_through(state, std::get<Taper>(network.sections[i].part), s);
    }
  }
  return state;
}

Scattering scattering_at(const NetworkModel& network, Complex s) {
  const Complex source_ohm = evaluate(network.source_ohm, s);
  const LineState load = at_load(network.load, source_ohm, s);
  return scattering_of(at_front(network, load, s), load, source_ohm);
}

Response scalar_cascade(const NetworkModel& network, std::span<const double> frequencies_hz) {
  Response response;
  for (const double frequency_hz : frequencies_hz) append(response, scattering_at(network, s_at(frequency_hz)));
  return response;
}

}  // namespace shieldline::test
