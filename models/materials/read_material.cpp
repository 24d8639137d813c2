#include <fmt/core.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

using Lineage = std::vector<const Node*>;

bool answers_to(const Node& definition, std::string_view name) {
  if (same_name(definition.key, name)) return true;
  const Node* aliases = find(definition, "aliases");
  return aliases != nullptr &&
         std::ranges::any_of(items_of(*aliases), [&](const Node* alias) { return same_name(alias->text, name); });
}

/// Passes over `taken`, so that a case's own copper can build on the library's.
const Node& look_up(const Node& name, const Reading& reading, const Lineage& taken) {
  const std::string_view wanted = trim(read_text(name));
  Names known;
  for (const Node* definition : reading.materials) {
    if (std::ranges::find(taken, definition) != taken.end()) continue;
    if (answers_to(*definition, wanted)) return *definition;
    known.push_back(definition->key);
  }
  if (std::ranges::any_of(taken, [&](const Node* definition) { return answers_to(*definition, wanted); })) {
    refuse(name, fmt::format("{} is defined by way of itself; build it on another material", in_quotes(wanted)));
  }
  refuse(name, fmt::format("{} is not a known material; {}", in_quotes(wanted),
                           suggestion(wanted, known, "`shieldline materials` lists them")));
}

/// Adds to `keys` what `definition` says and they do not.
void inherit_laws(Keys& keys, const Node& definition) {
  const Keys own = keys;
  for (const MaterialLaw& law : kinds().laws) {
    const auto given = [&](std::string_view key) { return own.has(key); };
    if (law.overridden_together && std::ranges::any_of(law.keys, given)) continue;
    for (const std::string_view key : law.keys) {
      const Node* entry = find(definition, key);
      if (entry == nullptr || given(key)) continue;
      keys.inherit({entry, lower(definition.key) + "_"});
      if (law.adds_to.empty() || !given(law.adds_to)) continue;
      keys.reading().warnings.add(fmt::format("{}: {} is only the constant part: the {} of {} is added to it",
                                              describe(own.location(law.adds_to).place), law.adds_to, key,
                                              one_line(definition.key)));
    }
  }
}

Recipe<Material> apply_laws(const Keys& keys, const std::string& name) {
  std::vector<MaterialStep> steps;
  for (const MaterialLaw& law : kinds().laws) {
    if (std::ranges::any_of(law.keys, [&](std::string_view key) { return keys.has(key); })) {
      steps.push_back(law.read(keys));
    }
  }
  return [steps, name, eps = keys.location("eps_r"), mu = keys.location("mu_r")](Values values) {
    MaterialDraft draft{.model = {.name = name}};
    for (const MaterialStep& step : steps) step(values, draft);
    const Medium constants = constant_medium(draft.constants);
    draft.model.medium.series += constants.series;
    draft.model.medium.shunt += constants.shunt;
    if (is_zero(draft.model.medium.shunt)) refuse(eps, "may be 0 only when other terms give the permittivity");
    if (is_zero(draft.model.medium.series)) refuse(mu, "may be 0 only when other terms give the permeability");
    return Material(std::move(draft.model));
  };
}

/// The material of `keys`, on top of the one that `base` names, if any, and of all that this one builds on.
Recipe<Material> read_derived(Keys keys, const Node* base, Lineage lineage) {
  constexpr std::size_t max_lineage = 32;
  while (base != nullptr) {
    if (lineage.size() == max_lineage) refuse(*base, "materials may build on one another at most 32 deep");
    lineage.push_back(&look_up(*base, keys.reading(), lineage));
    inherit_laws(keys, *lineage.back());
    base = find(*lineage.back(), "material");
  }
  return settled<Material>(keys.reading(), [&] { return apply_laws(keys, lineage.empty() ? "" : lineage[0]->key); });
}

}  // namespace

const Names& material_keys() {
  static const Names keys = [] {
    Names all{"material"};
    for (const MaterialLaw& law : kinds().laws) all.insert(all.end(), law.keys.begin(), law.keys.end());
    return all;
  }();
  return keys;
}

const Node& find_definition(const Node& name, const Reading& reading) { return look_up(name, reading, {}); }

Recipe<Material> read_material(const Keys& keys) {
  if (!keys.has("material")) return read_derived(keys, nullptr, {});
  const Keys::Alternatives names = keys.alternatives("material");
  std::vector<Recipe<Material>> recipes;
  recipes.reserve(names.nodes.size());
  for (const Node* name : names.nodes) recipes.push_back(read_derived(keys, name, {}));
  return [recipes, which = names.which](Values values) { return recipes[which.index(values)](values); };
}

Recipe<Material> read_material_at(const Keys& keys, std::string_view name) {
  const Node& node = keys.required(name);
  if (node.type == Node::Type::text) return read_definition(find_definition(node, keys.reading()), keys.reading());
  allow_keys(node, material_keys(), "a material");
  return read_material(keys.nested(name));
}

Recipe<Material> read_definition(const Node& definition, Reading& reading) {
  Names known = material_keys();
  known.insert(known.end(), {"source", "note", "aliases"});
  allow_keys(definition, known, "a material");
  for (const std::string_view key : {"source", "note", "aliases"}) {
    if (find(definition, key) == nullptr) continue;
    for (const Node* item : items_of(*find(definition, key))) static_cast<void>(read_text(*item));
  }
  return read_derived(Keys(definition, reading, lower(definition.key) + "_"), find(definition, "material"),
                      {&definition});
}

}  // namespace shieldline
