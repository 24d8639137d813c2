// A filler in a host, as one effective medium. The same rule mixes the permittivity and the permeability.

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "models/kinds.hpp"
#include "models/scene.hpp"
#include "models/theory/mixing_rules.hpp"

namespace shieldline {
namespace {

/// In the order of the schema's kinds.
enum class MixingRule { maxwell_garnett, bruggeman, gem };

/// Two of the form G + sC in series, as G, C and one relaxation in parallel (Maxwell and Wagner).
Immittance interfacial_relaxation(const Immittance& a, const Immittance& b) {
  const double siemens = a.constant + b.constant;
  const double farad = a.times_s + b.times_s;
  Immittance sum{.constant = siemens > 0 ? a.constant * b.constant / siemens : 0,
                 .times_s = farad > 0 ? a.times_s * b.times_s / farad : 0};
  if (siemens == 0 || farad == 0) return sum;
  const double strength = square((a.times_s * b.constant - b.times_s * a.constant) / siemens) / farad;
  return sum + relaxation(strength, siemens / (2 * pi * farad));
}

/// The arm whose value is `rule` of the other two's, and that conducts this much at DC.
template <class Rule>
Immittance mixed_curve(const Immittance& host, const Immittance& filler, double dc, Rule rule) {
  const auto is_reactance = [](const Immittance& arm) { return is_first_order(arm) && arm.constant == 0; };
  if (is_reactance(host) && is_reactance(filler)) return {.times_s = rule(host.times_s, filler.times_s).real()};
  return Immittance{.constant = dc} + curve("a mixing rule", [=](double hz) {
           const Complex of_host = evaluate(host, s_at(hz));
           const Complex of_filler = evaluate(filler, s_at(hz));
           const Complex mixed = rule(of_host, of_filler);
           if (mixed.real() < -1e-9 * std::abs(mixed) && of_host.real() >= 0 && of_filler.real() >= 0) {
             throw InputError(
                 fmt::format("mix: at {} the rule gem gives these passive materials a gain, as it can with a "
                             "negative eps_r or a small exponent; use rule = \"bruggeman\"",
                             with_unit(hz, "Hz")));
           }
           // Rounding must not give a gain to what has no loss.
           const bool is_lossless = std::abs(mixed.real()) < 1e-14 * std::abs(mixed.imag());
           return Complex((is_lossless ? dc : mixed.real()) - dc, mixed.imag());
         });
}

Immittance mixed_arm(const MixedCircuit& circuit, const Immittance& host, const Immittance& filler) {
  const auto network_of = [&](const Immittance& of_host, const Immittance& of_filler) {
    Immittance sum = circuit.host * of_host + circuit.filler * of_filler;
    for (const MixedBranch& branch : circuit.branches)
      sum += interfacial_relaxation(branch.host * of_host, branch.filler * of_filler);
    return sum;
  };
  if (is_first_order(host) && is_first_order(filler)) return network_of(host, filler);
  return mixed_curve(host, filler, network_of({host.constant}, {filler.constant}).constant,
                     [circuit](Complex of_host, Complex of_filler) { return evaluate(circuit, of_host, of_filler); });
}

Immittance mixed_arm(MixingRule rule, const Percolation& mix, const Immittance& host, const Immittance& filler) {
  const auto value = std::bind_front(rule == MixingRule::gem ? general_effective_medium : bruggeman, mix);
  const double dc = host.constant > 0 && filler.constant > 0 ? value(host.constant, filler.constant).real()
                                                             : percolating_limit(mix, host.constant, filler.constant);
  return mixed_curve(host, filler, dc, value);
}

/// `mix` gives one arm. One that both have alike, as the permeability often is, stays as it is.
template <class Mix>
Medium mixed_medium(const Medium& host, const Medium& filler, Mix mix) {
  const auto arm_of = [&](const Immittance& a, const Immittance& b) {
    return is_first_order(a) && is_first_order(b) && a.constant == b.constant && a.times_s == b.times_s ? a : mix(a, b);
  };
  return {arm_of(host.series, filler.series), arm_of(host.shunt, filler.shunt)};
}

/// Gives the model its medium, from its constituents and the filler's fraction by volume.
using MixingStep = std::function<void(Values, double fraction, MaterialModel&)>;

ValidityCheck always_warning(std::string message) {
  return [message = std::move(message)](const OperatingConditions&, Warnings& warnings) { warnings.add(message); };
}

MixingStep read_maxwell_garnett(const Keys& keys) {
  return [aspect_of = keys.number("aspect"), is_flat = keys.word("orientation") == 1](Values values, double fraction,
                                                                                      MaterialModel& model) {
    const double aspect = aspect_of(values);
    const auto medium_of = [&](double axial_share) {
      const MixedCircuit circuit = maxwell_garnett_circuit(fraction, aspect, axial_share);
      return mixed_medium(
          model.constituents[0].model().medium, model.constituents[1].model().medium,
          [&](const Immittance& host, const Immittance& filler) { return mixed_arm(circuit, host, filler); });
    };
    // A fibre that lies flat has its axis along the wall, and a flake across it.
    const bool is_uniaxial = is_flat && aspect != 1;
    model.medium = medium_of(!is_uniaxial ? 1.0 / 3 : aspect > 1 ? 0.5 : 0);
    if (is_uniaxial) model.across = medium_of(aspect > 1 ? 0 : 1);
    // Their excluded volume makes long or flat particles touch at about this fraction.
    const double touching = std::min(0.5, aspect > 1 ? 0.7 / aspect : 1.3 * aspect);
    if (fraction <= touching || fraction == 1) return;
    model.validity_checks.push_back(always_warning(
        fmt::format("mix: Maxwell Garnett's rule keeps the particles apart, but at an aspect of {} they start to touch "
                    "near {} %; unless they are coated, a conducting filler then shields more, so use rule = \"gem\"",
                    with_unit(aspect, "", 3), with_unit(100 * touching, "", 2))));
  };
}

MixingStep read_percolation(const Keys& keys, MixingRule rule) {
  const bool is_gem = rule == MixingRule::gem;
  return [=, threshold = keys.number("threshold"), s = is_gem ? keys.number("s") : Param(1),
          t = is_gem ? keys.number("t") : Param(1)](Values values, double fraction, MaterialModel& model) {
    const Percolation mix{fraction, threshold(values), s(values), t(values)};
    model.medium = mixed_medium(
        model.constituents[0].model().medium, model.constituents[1].model().medium,
        [&](const Immittance& host, const Immittance& filler) { return mixed_arm(rule, mix, host, filler); });
    if (std::min(mix.s, mix.t) < 0.7)
      model.validity_checks.push_back(always_warning("mix: with an exponent below 0.7, GEM may not be quite causal"));
  };
}

std::optional<double> mixed_density(const Material& host, const Material& filler, double fraction) {
  const std::optional<double> of_host = mass_kg_per_m2(host, 1 - fraction);
  const std::optional<double> of_filler = mass_kg_per_m2(filler, fraction);
  return of_host && of_filler ? std::optional(*of_host + *of_filler) : std::nullopt;
}

double fraction_by_volume(double by_weight, const Material& host, const Material& filler, const KeyLocation& location) {
  const double of_host = host.model().density_kg_per_m3.value_or(0);
  const double of_filler = filler.model().density_kg_per_m3.value_or(0);
  if (of_host == 0 || of_filler == 0)
    refuse(location, "needs the density of the host and of the filler; add them, or give the fraction by volume");
  return by_weight * of_host / (by_weight * of_host + (1 - by_weight) * of_filler);
}

void require_no_other_values(const Keys& keys) {
  for (const MaterialLaw& law : kinds().laws) {
    for (const Key& key : law.keys) {
      if ((law.gives || key.name == "table") && keys.has(key.name))
        refuse(keys.location("mix"), fmt::format("gives the whole material, so {} cannot stand beside it, nor in a "
                                                 "material that is named; put that in the host or the filler",
                                                 key.name));
    }
  }
}

Recipe<Material> read_constituent(const Keys& keys, std::string_view name) {
  constexpr std::size_t deepest = 4;
  if (++keys.reading().nesting > deepest)
    refuse(keys.location(name),
           fmt::format("mixtures may lie within one another at most {} deep, and none within itself", deepest));
  Recipe<Material> material = read_material_at(keys, name);
  --keys.reading().nesting;
  return material;
}

MaterialStep read_mixture(const Keys& material) {
  require_no_other_values(material);
  const Keys keys = material.nested("mix");
  const Recipe<Material> host_of = read_constituent(keys, "host");
  const Recipe<Material> filler_of = read_constituent(keys, "filler");
  const bool by_weight = keys.nearest({"fraction", "mass_fraction"}) == "mass_fraction";
  const std::string_view key = by_weight ? "mass_fraction" : "fraction";
  const Param share = keys.number(key);
  const auto rule = static_cast<MixingRule>(keys.kind());
  const MixingStep mix =
      rule == MixingRule::maxwell_garnett ? read_maxwell_garnett(keys) : read_percolation(keys, rule);
  return [=, of_share = keys.location(key), of_mix = material.location("mix")](Values values, MaterialDraft& draft) {
    MaterialModel& model = draft.model;
    if (!is_zero(model.medium.series) || !is_zero(model.medium.shunt))
      refuse(of_mix, "gives the whole material, so one with a table cannot be named beside it; make that the host");
    const Material host = host_of(values);
    const Material filler = filler_of(values);
    if (host.model().across || filler.model().across)
      refuse(of_mix, "a mixture whose filler lies flat cannot be mixed again; make it the outer one");
    const double fraction = by_weight ? fraction_by_volume(share(values), host, filler, of_share) : share(values);
    model.constituents = {host, filler};
    mix(values, fraction, model);
    draft.constants = {.eps_r = 0, .mu_r = 0};
    if (!model.density_kg_per_m3) model.density_kg_per_m3 = mixed_density(host, filler, fraction);
    for (const Material& part : model.constituents)
      std::ranges::copy(part.model().validity_checks, std::back_inserter(model.validity_checks));
  };
}

}  // namespace

void register_mixture_law(Kinds& all) {
  const ValueType threshold = takes::number(dimension::volume_fraction, {1e-6, 0.999});
  const ValueType exponent = takes::number(dimension::number, {0.5, 10});
  const Schema mixture{
      "material.mix",
      "a mixture",
      {{"host", name_or_material(), no_default, "The matrix that holds the particles"},
       {"filler", name_or_material(), no_default, "What the particles are made of"},
       {"fraction",
        takes::number(dimension::volume_fraction, {0, 1}),
        {},
        "The filler's share of the volume. This or the next is needed"},
       {"mass_fraction",
        takes::number(dimension::mass_fraction, {0, 1}),
        {},
        "Or its share of the weight (wt%), if both have a density"}},
      {"rule", {.text = "maxwell-garnett"}, "The mixing rule (effective-medium theory)"},
      {{"maxwell-garnett",
        "Spheres, fibres or flakes that do not touch",
        {{"aspect",
          takes::number(dimension::number, {1e-6, 1e6}),
          {1},
          "A particle's axis over its diameter: above 1 for fibres, and below for flakes"},
         {"orientation",
          takes::word({"random", "flat"}),
          {.text = "random"},
          "In all directions, or lying flat in the wall"}}},
       {"bruggeman",
        "Grains of both on equal terms",
        {{"threshold", threshold, {1.0 / 3}, "The percolation threshold, which is the grains' depolarisation factor"}}},
       {"gem",
        "McLachlan's general effective medium, for a conducting filler near percolation",
        {{"threshold", threshold, no_default, "The percolation threshold, by volume"},
         {"s", exponent, {0.87}, "The critical exponent below it"},
         {"t", exponent, {2}, "The critical exponent above it"}}}}};
  all.laws.push_back(
      {{{"mix", takes::table(mixture), {}, "A filler in a host, in place of all values of its own"}}, read_mixture});
}

}  // namespace shieldline
