// Relaxations (Debye) and resonances (Lorentz) of the permittivity and the permeability. Each is an RLC branch.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

enum class Pole { relaxation, resonance };

template <Property Of, Pole Kind>
MaterialStep read_poles(const Keys& keys) {
  struct Term {
    Param delta;
    Param frequency_hz;
    Param width_hz;
  };
  const bool resonant = Kind == Pole::resonance;
  const std::string key = std::string(Of == Property::mu ? "mu_" : "") + (resonant ? "lorentz" : "debye");
  std::vector<Term> terms;
  for (const Keys& term :
       keys.each(key, resonant ? Names{"delta", "frequency", "width"} : Names{"delta", "frequency"})) {
    terms.push_back({term.number({"delta", dimension::number, relative_range}),
                     term.number({"frequency", dimension::frequency, frequency_range}),
                     resonant ? term.number({"width", dimension::frequency, frequency_range}) : Param()});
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
  all.laws.push_back({.keys = {"debye"}, .read = read_poles<Property::eps, Pole::relaxation>, .adds_to = "eps_r"});
  all.laws.push_back({.keys = {"lorentz"}, .read = read_poles<Property::eps, Pole::resonance>, .adds_to = "eps_r"});
  all.laws.push_back({.keys = {"mu_debye"}, .read = read_poles<Property::mu, Pole::relaxation>, .adds_to = "mu_r"});
  all.laws.push_back({.keys = {"mu_lorentz"}, .read = read_poles<Property::mu, Pole::resonance>, .adds_to = "mu_r"});
}

}  // namespace shieldline
