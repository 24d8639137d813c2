// Relaxations (Debye) and resonances (Lorentz) of the permittivity and the permeability. Each is an RLC branch.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

enum class Pole { relaxation, resonance };

template <Property Of, Pole Sort>
MaterialStep read_poles(const Keys& keys) {
  struct Term {
    Param delta;
    Param frequency_hz;
    Param width_hz;
  };
  const bool resonant = Sort == Pole::resonance;
  const std::string key = std::string(Of == Property::mu ? "mu_" : "") + (resonant ? "lorentz" : "debye");
  std::vector<Term> terms;
  for (const Keys& term : keys.each(key)) {
    terms.push_back({term.number("delta"), term.number("frequency"), resonant ? term.number("width") : Param()});
  }
  return [=](Values values, MaterialDraft& draft) {
    for (const auto& [delta, frequency_hz, width_hz] : terms) {
      const double x = free_space(Of) * delta(values);
      arm(draft.model.medium, Of) +=
          resonant ? resonance(x, frequency_hz(values), width_hz(values)) : relaxation(x, frequency_hz(values));
    }
  };
}

}  // namespace

void register_pole_laws(Kinds& all) {
  const Key delta{"delta", takes::number(dimension::number, relative_range), no_default,
                  "Its strength: what it adds far below its frequency"};
  const ValueType frequency = takes::number(dimension::frequency, frequency_range);
  const ValueType relaxations = takes::one_or_more(takes::table(Schema{
      "material.debye", "a Debye term", {delta, {"frequency", frequency, no_default, "The relaxation frequency f0"}}}));
  const ValueType resonances =
      takes::one_or_more(takes::table(Schema{"material.lorentz",
                                             "a Lorentz term",
                                             {delta,
                                              {"frequency", frequency, no_default, "The resonant frequency f0"},
                                              {"width", frequency, no_default, "The line width (damping)"}}}));
  all.laws.push_back(
      {.keys = {{"debye", relaxations, {}, "Debye relaxations, each adding delta / (1 + jf / f0) to the permittivity"}},
       .read = read_poles<Property::eps, Pole::relaxation>,
       .adds_to = "eps_r",
       .gives = Property::eps});
  all.laws.push_back(
      {.keys = {{"lorentz", resonances, {}, "Lorentz resonances, each adding delta f0^2 / (f0^2 - f^2 + j f width)"}},
       .read = read_poles<Property::eps, Pole::resonance>,
       .adds_to = "eps_r",
       .gives = Property::eps});
  all.laws.push_back({.keys = {{"mu_debye", relaxations, {}, "Debye relaxations of the permeability"}},
                      .read = read_poles<Property::mu, Pole::relaxation>,
                      .adds_to = "mu_r",
                      .gives = Property::mu});
  all.laws.push_back({.keys = {{"mu_lorentz", resonances, {}, "Lorentz resonances of the permeability"}},
                      .read = read_poles<Property::mu, Pole::resonance>,
                      .adds_to = "mu_r",
                      .gives = Property::mu});
}

}  // namespace shieldline
