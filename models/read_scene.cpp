#include <fmt/core.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

template <class Kind>
const Kind& named_kind(const std::vector<Kind>& all, const Node& name) {
  Names names;
  for (const Kind& kind : all) names.push_back(kind.name);
  return all[read_word(name, names)];
}

/// Refuses a key that belongs to another kind, saying which: the likely slip is a missing `kind`.
template <class Kind>
void allow_kind_keys(const Node& table, const Names& known, const Kind& kind, const std::vector<Kind>& all,
                     std::string_view noun) {
  for (const Node& item : table.items) {
    if (index_of(known, item.key) < known.size()) continue;
    Names owners;
    for (const Kind& other : all) {
      if (index_of(other.keys, item.key) < other.keys.size()) owners.push_back(other.name);
    }
    if (owners.empty()) continue;
    refuse(item, fmt::format("a {0} of kind {1} does not take this key; remove it, or make the {0} of kind {2}", noun,
                             kind.name, listing(owners)));
  }
  allow_keys(table, known, fmt::format("a {} of kind {}", noun, kind.name));
}

const LayerKind& layer_kind(const Node& table) {
  if (const Node* name = find(table, "kind")) return named_kind(kinds().layers, *name);
  for (const LayerKind& kind : kinds().layers) {
    if (!kind.implied_by.empty() && find(table, kind.implied_by) != nullptr) return kind;
  }
  return kinds().layers.front();
}

Recipe<Layer> read_layer(const Keys& keys) {
  const LayerKind& kind = layer_kind(keys.table());
  Names known = kind.keys;
  if (kind.takes_material) known.insert(known.end(), material_keys().begin(), material_keys().end());
  known.insert(known.end(), {"kind", "name"});
  allow_kind_keys(keys.table(), known, kind, kinds().layers, "layer");

  const std::string name = keys.has("name") ? read_text(*keys.find("name")) : "";
  return settled<Layer>(keys.reading(), [&] {
    return [name, recipe = kind.read(keys)](Values values) {
      LayerModel model = recipe(values);
      if (!name.empty()) model.name = name;
      return Layer(std::move(model));
    };
  });
}

Recipe<Backing> read_backing(const Keys& root) {
  const Node* node = root.find("backing");
  const auto always = [](const Backing& backing) { return [backing](Values) { return backing; }; };
  if (node == nullptr || (node->type == Node::Type::table && node->items.empty())) return always(AirBacking{});

  const Node* name = node->type == Node::Type::text ? node : find(*node, "material");
  const bool alone = node->items.size() <= 1;
  if (name != nullptr && same_name(name->text, "air") && alone) return always(AirBacking{});
  if (name != nullptr && same_name(name->text, "metal")) {
    if (!alone) refuse(*name, "a metal backing is a perfect short, and takes no other keys; name a real metal instead");
    return always(MetalBacking{});
  }
  if (name != nullptr && name->type != Node::Type::text) {
    const Node* choice = find(*name, "choose");
    for (const Node* item : items_of(choice != nullptr ? *choice : *name)) {
      if (same_name(item->text, "metal")) refuse(*item, "metal has other columns than a material; run it apart");
    }
  }
  return [material = read_material_at(root, "backing")](Values values) { return Backing(material(values)); };
}

Recipe<Source> read_source(const Node& root, Reading& reading) {
  static const Node defaults;
  const Node* given = find(root, "source");
  const Keys keys(given != nullptr ? *given : defaults, reading, "");
  const SourceKind& kind = source_kind(keys.table());
  Names known = kind.keys;
  known.emplace_back("kind");
  allow_kind_keys(keys.table(), known, kind, kinds().sources, "source");
  return settled<Source>(reading, [&] { return kind.read(keys); });
}

}  // namespace

const SourceKind& source_kind(const Node& table) {
  const Node* name = find(table, "kind");
  return name != nullptr ? named_kind(kinds().sources, *name) : kinds().sources.front();
}

std::vector<Recipe<Layer>> read_layers(const Node& list, Reading& reading, const std::string& prefix) {
  const std::vector<const Node*> tables = items_of(list);
  if (tables.size() > max_layers)
    refuse(*tables[max_layers], fmt::format("a wall may have at most {} layers, not {}", max_layers, tables.size()));
  std::vector<Recipe<Layer>> layers;
  layers.reserve(tables.size());
  for (const Node* table : tables)
    layers.push_back(read_layer(Keys(*table, reading, fmt::format("{}layer{}_", prefix, layers.size() + 1))));
  return layers;
}

Recipe<Scene> read_scene(const Node& root, Reading& reading) {
  const Recipe<Source> source = read_source(root, reading);

  std::vector<Recipe<Layer>> layers;
  if (const Node* list = find(root, "layer")) layers = read_layers(*list, reading, "");
  return [source, layers, backing = read_backing(Keys(root, reading, ""))](Values values) {
    Scene scene{{.backing = backing(values)}, source(values)};
    scene.stack.layers.reserve(layers.size());
    for (const Recipe<Layer>& layer : layers) scene.stack.layers.push_back(layer(values));
    return scene;
  };
}

}  // namespace shieldline
