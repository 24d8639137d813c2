// Power laws in F = f / 1 GHz: a F^b - j c F^d added to eps or mu, and c F^d S/m as ITU-R P.2040 gives conductivity.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

/// coefficient F^exponent, as an element where it is one.
Immittance power_term(Complex coefficient, double exponent) {
  if (coefficient == 0.0) return {};
  if (exponent == 0 && coefficient.imag() == 0) return {.constant = coefficient.real()};
  if (exponent == 1 && coefficient.real() == 0)
    return {.times_s = coefficient.imag() / s_at(power_term_reference_hz).imag()};
  return {.powers = {{coefficient, exponent}}};
}

template <Property Of>
MaterialStep read_power_law(const Keys& keys) {
  const Keys law = keys.nested(Of == Property::mu ? "mu_power_law" : "eps_power_law");
  const auto part = [&](std::string_view name) { return law.has(name) ? law.pair(name) : std::pair(Param(), Param()); };
  return [real = part("real"), loss = part("loss")](Values values, MaterialDraft& draft) {
    const Complex unit = s_at(power_term_reference_hz) * free_space(Of);
    arm(draft.model.medium, Of) += power_term(unit * real.first(values), real.second(values) + 1) +
                                   power_term(unit.imag() * loss.first(values), loss.second(values) + 1);
  };
}

MaterialStep read_conductivity_law(const Keys& keys) {
  const auto law = keys.pair("sigma_power_law");
  return [law](Values values, MaterialDraft& draft) {
    draft.model.medium.shunt += power_term(law.first(values), law.second(values));
  };
}

}  // namespace

void register_power_laws(Kinds& all) {
  const ValueType exponent = takes::number(dimension::number, {-5, 5}, "exponent");
  const ValueType term = takes::tuple({takes::number(dimension::number, relative_range), exponent});
  const ValueType law = takes::table(
      Schema{"material.power_law",
             "a power law",
             {{"real", term, {}, "[a, b] adds a F^b, with F in GHz"}, {"loss", term, {}, "[c, d] adds -j c F^d"}}});
  all.laws.push_back({.keys = {{"eps_power_law", law, {}, "Powers of the frequency that add to the permittivity"}},
                      .read = read_power_law<Property::eps>,
                      .adds_to = "eps_r",
                      .gives = Property::eps});
  all.laws.push_back({.keys = {{"mu_power_law", law, {}, "The same for the permeability"}},
                      .read = read_power_law<Property::mu>,
                      .adds_to = "mu_r",
                      .gives = Property::mu});
  all.laws.push_back({.keys = {{"sigma_power_law",
                                takes::tuple({takes::number(dimension::conductivity, conductivity_range), exponent}),
                                {},
                                "[c, d] adds c F^d S/m, with F in GHz, as in ITU-R P.2040"}},
                      .read = read_conductivity_law,
                      .adds_to = "sigma",
                      .gives = Property::eps});
}

}  // namespace shieldline
