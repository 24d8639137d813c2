// The causal law for laminates, after Djordjevic and Sarkar: equal relaxations spread evenly in log frequency, so that
// the loss tangent is nearly flat and eps' falls slowly, as it must. eps_r and tan_delta hold at the frequency given.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

/// Two to a decade leave a ripple of 0.1 % in the loss.
Immittance unit_relaxations() {
  Immittance sum;
  for (const double frequency_hz : Grid(1e3, 1e12, 19, Spacing::log).all())
    sum += relaxation(eps0_f_per_m, frequency_hz);
  return sum;
}

MaterialStep read_wideband(const Keys& keys) {
  const Param at_hz = keys.number("wideband");
  return [at_hz, poles = unit_relaxations(), location = keys.location("tan_delta"), own = keys.location("wideband")](
             Values values, MaterialDraft& draft) {
    if (draft.constants.eps_r < 0)
      refuse(own, "is a law for dielectrics, and takes no negative eps_r; remove one of them");
    const Complex s = s_at(at_hz(values));
    const Complex unit = evaluate(poles, s) / (s * eps0_f_per_m);
    const double delta = draft.constants.eps_r * draft.constants.tan_delta / -unit.imag();
    if (delta == 0) return;
    draft.constants.eps_r -= delta * unit.real();
    draft.constants.tan_delta = 0;
    if (draft.constants.eps_r < 1) {
      refuse(location, "is too high for the wideband law, whose eps' would fall below 1; use debye terms or a table");
    }
    draft.model.medium.shunt += delta * poles;
  };
}

}  // namespace

void register_wideband_law(Kinds& all) {
  all.laws.push_back({.keys = {{"wideband",
                                takes::number(dimension::frequency, {1e4, 1e11}),
                                {},
                                "Makes eps_r and tan_delta the values at this frequency of a causal wideband Debye law "
                                "(Djordjevic and Sarkar), flat from about 10 kHz to 100 GHz"}},
                      .read = read_wideband,
                      .gives = Property::eps});
}

}  // namespace shieldline
