#include <fmt/format.h>

#include "models/materials/inheritance.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

using Lineage = std::vector<const Node*>;

/// Passes over `taken`, so that a case's own copper can build on the library's.
const Node& look_up(const Node& name, const Reading& reading, const Lineage& taken) {
  const std::string_view wanted = trim(read_text(name));
  const auto is_taken = [&](const Node* definition) { return std::ranges::find(taken, definition) != taken.end(); };
  const auto named = reading.resources->materials_by_name.find(folded(wanted));
  if (named != reading.resources->materials_by_name.end()) {
    const auto first = std::ranges::find_if_not(named->second, is_taken);
    if (first != named->second.end()) return **first;
    refuse(name, fmt::format("{} is defined by way of itself; build it on another material", in_quotes(wanted)));
  }
  Names known;
  for (const Node* definition : reading.resources->materials) {
    if (!is_taken(definition)) known.push_back(definition->key);
  }
  refuse(name, fmt::format("{} is not a known material; {}", in_quotes(wanted),
                           suggestion(wanted, known, "`shieldline materials` lists them")));
}

Recipe<Material> apply_laws(const Keys& keys, const std::string& name, std::vector<MaterialStep> steps) {
  for (const MaterialLaw& law : kinds().laws) {
    if (applies(law, keys)) steps.push_back(law.read(keys));
  }
  return [steps, name, eps = keys.location("eps_r"), mu = keys.location("mu_r")](Values values) {
    MaterialDraft draft{.model = {.name = name}};
    for (const MaterialStep& step : steps) step(values, draft);
    const Medium constants = constant_medium(draft.constants);
    draft.model.medium.series += constants.series;
    draft.model.medium.shunt += constants.shunt;
    if (is_zero(draft.model.medium.shunt))
      refuse(eps, "may be 0 only when other terms give the permittivity; avoid 0, or add a little sigma");
    if (is_zero(draft.model.medium.series)) refuse(mu, "may be 0 only when other terms give the permeability");
    return Material(std::move(draft.model));
  };
}

/// The material of `keys`, on top of the one that `base` names, if any, and of all that this one builds on.
Recipe<Material> read_derived(Keys keys, const Node* base, Lineage lineage) {
  constexpr std::size_t max_lineage = 32;
  const std::size_t own = lineage.size();
  while (base != nullptr) {
    if (lineage.size() == max_lineage) refuse(*base, "materials may build on one another at most 32 deep");
    lineage.push_back(&look_up(*base, keys.reading(), lineage));
    base = find(*lineage.back(), "material");
  }
  const std::vector<MaterialStep> tables = inherit(keys, std::span(lineage).subspan(own));
  return settled<Material>(keys.reading(),
                           [&] { return apply_laws(keys, lineage.empty() ? "" : lineage[0]->key, tables); });
}

}  // namespace

const Schema& material_schema() {
  static const Schema schema = [] {
    Schema all{"material",
               "a material",
               {material_key("A name from the library, or of a [material.NAME]. Other keys override its own", "")}};
    for (const MaterialLaw& law : kinds().laws) all.keys.insert(all.keys.end(), law.keys.begin(), law.keys.end());
    return all;
  }();
  return schema;
}

const Schema& definition_schema() {
  static const Schema schema{
      "material",
      "a material",
      {material_schema().keys.front(),
       {"source", takes::one_or_more(takes::text()), {}, "In a [material.NAME] only: where its values are from"},
       {"note", takes::one_or_more(takes::text()), {}, "In a [material.NAME] only: what else one should know"},
       {"aliases", takes::one_or_more(takes::text()), {}, "In a [material.NAME] only: its other names"}}};
  return schema;
}

ValueType name_or_material() { return takes::either(takes::text(), takes::table(material_schema)); }

const Node& find_definition(const Node& name, const Reading& reading) { return look_up(name, reading, {}); }

Recipe<Material> read_material(const Keys& keys) {
  if (!keys.has("material")) return read_derived(keys, nullptr, {});
  const Keys::Alternatives names = keys.alternatives("material");
  std::vector<Recipe<Material>> recipes;
  recipes.reserve(names.nodes.size());
  for (const Node* name : names.nodes) recipes.push_back(read_derived(keys, name, {}));
  if (recipes.size() == 1) return recipes.front();
  return [recipes, which = names.which](Values values) { return recipes[which.index(values)](values); };
}

Recipe<Material> read_material_at(const Keys& keys, std::string_view name) {
  const Node& node = keys.required(name);
  if (node.type == Node::Type::text) return read_definition(find_definition(node, keys.reading()), keys.reading());
  if (node.type == Node::Type::list) refuse(node, "must be one material; to sweep it, write { material = [...] }");
  return read_material(keys.nested(name));
}

Recipe<Material> read_definition(const Node& definition, Reading& reading) {
  const Keys keys(definition, definition_schema(), reading, lower(definition.key) + "_");
  for (const std::string_view key : {"source", "note", "aliases"}) {
    for (const Node* item : keys.items(key)) static_cast<void>(read_text(*item));
  }
  return read_derived(keys, keys.find("material"), {&definition});
}

}  // namespace shieldline
