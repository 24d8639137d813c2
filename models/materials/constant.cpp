// Values that do not change with frequency: complex numbers, the conductivity and the density.

#include "models/materials/constant.hpp"

#include <fmt/format.h>

#include "core/documents/complex_variable.hpp"

namespace shieldline {
namespace {

std::string_view value_key(Property of) { return of == Property::eps ? "eps_r" : "mu_r"; }
std::string_view loss_key(Property of) { return of == Property::eps ? "eps_loss" : "mu_loss"; }

/// The far tail of a normal spread is no plasma and no gain, so it is cut off at 0.
void keep_tail_positive(const Node* number, Reading& reading) {
  const auto found = reading.variable_at.find(number);
  if (found == reading.variable_at.end()) return;
  Variable& variable = reading.variables[found->second];
  if (variable.kind == Variable::Kind::normal && variable.nominal >= 2 * variable.spread) variable.range.low = 0;
}

/// Whether a number that was written at `node`, alone or in a list or a table, has a gain under exp(+jwt).
bool has_other_sign(const Node& node, const Quantity& quantity, bool is_loss) {
  if (is_among({"points", "spacing", "tolerance", "std_dev"}, node.key)) return false;
  if (!node.items.empty())
    return std::ranges::any_of(node.items, [&](const Node& item) { return has_other_sign(item, quantity, is_loss); });
  const Complex value = read_complex(node, quantity);
  return is_loss ? value.real() < 0 : value.imag() > 0;
}

MaterialStep read_conductivity(const Keys& keys) {
  const std::string_view key = keys.nearest(conductivity_keys());
  return [given = keys.number(key), is_inverse = key == "resistivity",
          unit_s_per_m = key == "sigma_r" ? copper_s_per_m : 1](Values values, MaterialDraft& draft) {
    draft.constants.sigma_s_per_m = is_inverse ? 1 / given(values) : unit_s_per_m * given(values);
  };
}

MaterialStep read_density(const Keys& keys) {
  return [density = keys.number("density")](Values values, MaterialDraft& draft) {
    draft.model.density_kg_per_m3 = density(values);
  };
}

}  // namespace

Names conductivity_keys() { return {"sigma", "sigma_r", "conductivity", "resistivity"}; }

std::string_view nearest_loss_key(const Keys& keys, Property of) {
  const std::string_view value = value_key(of);
  const std::string_view apart = keys.nearest(of == Property::eps ? Names{"tan_delta", "eps_loss"} : Names{"mu_loss"});
  if (!keys.has(value) || !has_complex_text(*keys.find(value)) || keys.depth(apart) < keys.depth(value)) return apart;
  if (keys.depth(apart) == keys.depth(value))
    refuse(keys.location(apart), fmt::format("{} is complex, and so gives the loss too; remove one of them", value));
  return value;
}

Recipe<Complex> read_relative(const Keys& keys, Property of) {
  const std::string_view value = value_key(of);
  const bool is_complex = keys.has(value) && has_complex_text(*keys.find(value));
  const Recipe<Complex> given = is_complex ? keys.complex_number(value, loss_key(of))
                                           : [real = keys.number(value)](Values values) { return real(values); };
  keep_tail_positive(keys.find(value), keys.reading());

  const std::string_view loss = nearest_loss_key(keys, of);
  const Param apart = loss == loss_key(of) ? keys.number(loss) : Param();
  keep_tail_positive(keys.find(loss_key(of)), keys.reading());
  if ((loss == value || loss == loss_key(of)) && has_other_sign(*keys.find(loss), keys.quantity(loss), loss != value)) {
    keys.reading().warnings.note(
        fmt::format("{}: {} has the sign of the other convention, exp(-iwt), and is taken as a loss and not as a gain",
                    describe(keys.location(loss).place), loss));
  }
  return [given, apart, is_own = loss == value](Values values) {
    const Complex number = given(values);
    return Complex(number.real(), -std::abs(is_own ? number.imag() : apart(values)));
  };
}

void register_constant_laws(Kinds& all) {
  const ValueType conductivity = takes::number(dimension::conductivity, conductivity_range);
  all.laws.push_back(
      {.keys = {{"sigma", conductivity, {0}, "The conductivity", {"0", Range{1e-3, 1e8}, "conductivity (S/m)"}},
                {"conductivity", conductivity, {}, "The same. Both also take %IACS and S/cm"},
                {"sigma_r",
                 takes::number(dimension::fraction, {0, 1e7}),
                 {},
                 "Or the conductivity relative to copper (IACS)"},
                {"resistivity",
                 takes::number(dimension::resistivity, {1 / conductivity_range.high, 1e30}),
                 {},
                 "Or the volume resistivity, in ohm m, ohm cm, uohm cm and the like"}},
       .read = read_conductivity,
       .overridden_together = true,
       .gives = Property::eps});
  all.laws.push_back(
      {{{"density", takes::number(dimension::density, {0, 1e6}), {}, "For the wall's mass"}}, read_density});
}

}  // namespace shieldline
