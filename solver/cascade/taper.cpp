#include "solver/cascade/taper.hpp"

#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>

#include <array>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"

namespace shieldline {
namespace {

using Pair = std::array<Complex, 2>;

/// The error of a step, against V and I each. Where one of them passes through zero the other sets its scale.
double relative_error(const Pair& error, const Pair& value, const LineSegment& step) {
  const double v_scale = std::abs(value[0]) + std::abs(step.series_ohm * value[1]);
  const double i_scale = std::abs(value[1]) + std::abs(step.shunt_siemens * value[0]);
  return std::max(std::abs(error[0]) / v_scale, std::abs(error[1]) / i_scale);
}

}  // namespace

void step_back(LineState& state, const Taper& taper, Complex s, double from_fraction, double to_fraction) {
  const TaperProfile profile(taper, s);
  const auto is_lossless = [&](double fraction) {
    const LineSegment there = profile.segment(fraction);
    return there.series_ohm.real() == 0 && there.shunt_siemens.real() == 0;
  };
  const bool lossless = is_lossless(0) && is_lossless(0.5) && is_lossless(1);
  const auto line_equations = [&](const Pair& x, Pair& slope, double fraction) {
    const LineSegment there = profile.segment(fraction);
    slope = {-there.series_ohm * x[1], -there.shunt_siemens * x[0]};
  };

  // Odeint's own control weighs each component against itself alone, so the step is controlled here. The wave that
  // grows toward the source is the one wanted, so errors die away, and rescaling after each step avoids overflow.
  boost::numeric::odeint::runge_kutta_fehlberg78<Pair> stepper;
  constexpr double tolerance = 1e-12;
  double step = 1 / (4 + std::abs(theta_of(profile.segment(from_fraction))));
  double fraction = from_fraction;
  for (int steps = 0; fraction > to_fraction; ++steps) {
    heed_stop();
    if (steps == 4'000'000 || step < 1e-15 * fraction) {
      throw EngineError("a graded layer could not be integrated; make it thinner, or give its materials some loss");
    }
    step = std::min(step, fraction - to_fraction);
    // Fehlberg's error estimate is blind to the profile where the wave hardly changes, so one step is set against two.
    Pair whole{state.v, state.i};
    Pair halves = whole;
    stepper.do_step(line_equations, whole, fraction, -step);
    stepper.do_step(line_equations, halves, fraction, -step / 2);
    stepper.do_step(line_equations, halves, fraction - step / 2, -step / 2);
    const LineSegment middle = profile.segment(fraction - step / 2);
    const double error = relative_error({whole[0] - halves[0], whole[1] - halves[1]}, halves,
                                        {middle.series_ohm * step, middle.shunt_siemens * step}) /
                         100;
    if (error <= tolerance) {
      fraction = step == fraction - to_fraction ? to_fraction : fraction - step;
      state.v = halves[0];
      state.i = halves[1];
      rescale(state);
    }
    step *= std::isnan(error) ? 0.2 : std::clamp(0.8 * std::pow(tolerance / error, 1.0 / 9), 0.2, 4.0);
  }
  state.lossless = state.lossless && lossless;
  if (!lossless) state.power = (state.v * std::conj(state.i)).real();
}

}  // namespace shieldline
