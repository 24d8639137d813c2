// The values that do not change with frequency: eps_r - j |eps_r| tan_delta, mu_r, sigma and the density.

#include <fmt/core.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

/// The far tail of a dielectric's normal spread is no plasma, so it is cut off at 0.
void keep_tail_positive(const Node* eps_r, Reading& reading) {
  const auto found = reading.variable_at.find(eps_r);
  if (found == reading.variable_at.end()) return;
  Variable& variable = reading.variables[found->second];
  if (variable.kind == Variable::Kind::normal && variable.nominal >= 2 * variable.spread) variable.range.low = 0;
}

MaterialStep read_permittivity(const Keys& keys) {
  const Param eps_r = keys.number("eps_r");
  keep_tail_positive(keys.find("eps_r"), keys.reading());
  const Param tan_delta = keys.number("tan_delta");
  if (eps_r.is(0) && !tan_delta.is(0)) {
    refuse(keys.location("tan_delta"), "acts on eps_r alone, which is 0 here; give the loss in the other terms");
  }
  return [=](Values values, MaterialDraft& draft) {
    draft.constants.eps_r = eps_r(values);
    draft.constants.tan_delta = tan_delta(values);
  };
}

MaterialStep read_permeability(const Keys& keys) {
  if (!keys.has("mu_r")) refuse(keys.table(), "mu_r is missing; add the value that mu_r_up_to is about");
  const Param mu_r = keys.number("mu_r");
  const std::optional<double> limit_hz = keys.fixed_if_given("mu_r_up_to");
  return [=](Values values, MaterialDraft& draft) {
    draft.constants.mu_r = mu_r(values);
    if (!limit_hz) return;
    draft.model.band = {0, *limit_hz};
    draft.model.validity_checks.emplace_back([=, name = draft.model.name](const OperatingConditions& conditions,
                                                                          Warnings& warnings) {
      constexpr double far_above = 10;
      if (conditions.band.to_hz <= far_above * *limit_hz) return;
      warnings.add(fmt::format(
          "{}: its permeability is stated up to {} but is used up to {}; a real one falls with frequency, so the "
          "absorption there is overstated",
          name.empty() ? "mu_r" : one_line(name), with_unit(*limit_hz, "Hz"), with_unit(conditions.band.to_hz, "Hz")));
    });
  };
}

MaterialStep read_conductivity(const Keys& keys) {
  if (keys.has("sigma") && keys.has("sigma_r")) refuse(keys.location("sigma_r"), "give sigma or sigma_r, not both");
  const Param sigma = keys.number("sigma");
  const Param relative = keys.number("sigma_r", 0);
  return [=](Values values, MaterialDraft& draft) {
    draft.constants.sigma_s_per_m = sigma(values) + copper_s_per_m * relative(values);
  };
}

MaterialStep read_density(const Keys& keys) {
  return [density = keys.number("density")](Values values, MaterialDraft& draft) {
    draft.model.density_kg_per_m3 = density(values);
  };
}

}  // namespace

void register_constant_laws(Kinds& all) {
  const ValueType relative = takes::number(dimension::number, relative_range);
  all.laws.push_back(
      {.keys = {{"eps_r",
                 takes::number(dimension::number, permittivity_range),
                 {1},
                 "The relative permittivity (dielectric constant, Dk). It may be negative, as in a plasma",
                 {"1", Range{1, 100}, "permittivity εr"}},
                {"tan_delta",
                 relative,
                 {0},
                 "A constant loss tangent (dissipation factor, Df) of eps_r",
                 {.start = "0", .label = "loss tangent"}}},
       .read = read_permittivity,
       .gives = Property::eps});
  all.laws.push_back(
      {.keys = {{"mu_r", relative, {1}, "The relative permeability", {"1", Range{1, 1e5}, "permeability µr"}},
                {"mu_r_up_to",
                 takes::fixed(dimension::frequency, frequency_range),
                 {},
                 "The frequency up to which mu_r is stated; use far beyond it gets a warning"}},
       .read = read_permeability,
       .overridden_together = true,
       .gives = Property::mu});
  all.laws.push_back({.keys = {{"sigma",
                                takes::number(dimension::conductivity, conductivity_range),
                                {0},
                                "The conductivity",
                                {"0", Range{1e-3, 1e8}, "conductivity (S/m)"}},
                               {"sigma_r",
                                takes::number(dimension::fraction, {0, 1e7}),
                                {},
                                "Or the conductivity relative to copper (IACS)"}},
                      .read = read_conductivity,
                      .overridden_together = true,
                      .gives = Property::eps});
  all.laws.push_back(
      {{{"density", takes::number(dimension::density, {0, 1e6}), {}, "For the wall's mass"}}, read_density});
}

}  // namespace shieldline
