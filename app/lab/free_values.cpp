#include "app/lab/free_values.hpp"

#include "core/text.hpp"
#include "core/units/complex_text.hpp"
#include "studies/sweeps.hpp"

namespace shieldline::lab {
namespace {

/// A design lies on the very edge of its requirement, so a rounder value could miss it.
constexpr int settled_digits = 12;

Json settled_value(const Variable& variable, const std::vector<Variable>& all) {
  const auto loss = std::ranges::find(all, variable.node->items.data(), &Variable::node);
  if (!variable.node->items.empty() && loss != all.end()) return complex_text({variable.nominal, -loss->nominal});
  if (!variable.words.empty()) return variable.words[static_cast<std::size_t>(variable.nominal)];
  return std::string(trim(with_unit(variable.nominal, variable.dimension->base_unit, settled_digits)));
}

}  // namespace

Json free_values(const CaseModel& question) {
  Json values = Json::array();
  for (const Variable& variable : question.variables) {
    const bool is_settled = variable.kind == Variable::Kind::settled;
    if (variable.node == nullptr || (!is_settled && !is_free(variable))) continue;
    Json value;
    value["name"] = variable.name;
    value["column"] = column_of(variable).name;
    value["unit"] = variable.dimension->base_unit;
    value["place"] = describe(variable.node->place);
    value["isNumber"] = variable.words.empty();
    if (is_settled) value["value"] = settled_value(variable, question.variables);
    values.push_back(std::move(value));
  }
  return values;
}

}  // namespace shieldline::lab
