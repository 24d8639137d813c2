#include "models/read_scene.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "models/kinds.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

Recipe<Layer> read_layer(const Keys& keys) {
  return settled<Layer>(keys.reading(), [&] {
    const std::string_view curve = keys.has("bh") ? "bh" : "saturation";
    const bool saturates = keys.has(curve) && !same_name(keys.required(curve).text, "false");
    return [=, name = keys.text("name"), recipe = kinds().layers.reader_for(keys)(keys),
            of_curve = keys.location(curve)](Values values) {
      LayerModel model = recipe(values);
      if (saturates && !std::holds_alternative<Slab>(model.shape))
        refuse(of_curve, "only a uniform layer can saturate; remove it");
      if (!name.empty()) model.name = name;
      return Layer(std::move(model));
    };
  });
}

/// `prefix` starts the names of their variables.
std::vector<Recipe<Layer>> read_layers(const Keys& keys, std::string_view name, const std::string& prefix) {
  const std::vector<const Node*> tables = keys.items(name);
  if (tables.size() > max_layers)
    refuse(*tables[max_layers], fmt::format("a wall may have at most {} layers, not {}", max_layers, tables.size()));
  std::vector<Recipe<Layer>> layers;
  layers.reserve(tables.size());
  for (const Node* table : tables)
    layers.push_back(read_layer(keys.within(name, *table, fmt::format("{}layer{}_", prefix, layers.size() + 1))));
  return layers;
}

std::vector<Layer> layers_at(const std::vector<Recipe<Layer>>& layers, Values values) {
  return each_of(layers, [&](const Recipe<Layer>& layer) { return layer(values); });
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

}  // namespace

const Schema& backing_schema() {
  static const Schema schema{
      "backing",
      "a material",
      {material_key("The half-space behind the wall; metal is a perfect conductor, a short circuit", "")}};
  return schema;
}

const Schema& stack_schema() {
  static const Schema schema{
      "stack",
      "a stack",
      {{"layers",
        takes::one_or_more(takes::table(layer_schema)),
        {},
        "Its layers, as those of a case. This or the next is needed"},
       {"layer", takes::one_or_more(takes::table(layer_schema)), {}, "The same, for [[stack.NAME.layer]]"}}};
  return schema;
}

Recipe<Scene> read_scene(const Keys& root) {
  const Keys lit_by = root.section("source");
  const Recipe<Source> source =
      settled<Source>(root.reading(), [&] { return kinds().sources.reader_for(lit_by)(lit_by); });
  const std::vector<Recipe<Layer>> layers = read_layers(root, "layer", "");
  return [source, layers, backing = read_backing(root)](Values values) {
    Scene scene{{.backing = backing(values)}, source(values)};
    scene.stack.layers = layers_at(layers, values);
    return scene;
  };
}

Recipe<Stack> read_stack(const Keys& root, const Node& name) {
  const std::map<std::string, const Node*>& by_name = root.reading().resources->stacks_by_name;
  const auto found = by_name.find(folded(read_text(name)));
  if (found == by_name.end()) {
    if (same_name(name.text, "metal")) return [](Values) { return Stack{.backing = MetalBacking()}; };
    const Node* stacks = root.find("stack");
    const Names known = stacks != nullptr
                            ? each_of(stacks->items, [](const Node& stack) { return std::string_view(stack.key); })
                            : Names();
    refuse(name, fmt::format("there is no [stack.{}]; {}", one_line(name.text, 60),
                             suggestion(name.text, known, "add it, with layers = [...]")));
  }
  const Node* table = found->second;
  const Keys keys = root.within("stack", *table);
  if (!keys.has("layer") && !keys.has("layers")) refuse(*table, "layers is missing; add it");
  const std::string_view list = keys.has("layer") ? "layer" : "layers";
  for (const Node* layer : keys.items(list)) {
    if (const Node* kind = find(*layer, "kind"); kind != nullptr && same_name(kind->text, "braid"))
      refuse(*kind, "a braid is a cable's shield, and no layer of a stack; use a woven mesh");
  }
  return [layers = read_layers(keys, list, lower(table->key) + "_")](Values values) {
    return Stack{layers_at(layers, values)};
  };
}

void check_stacks(const Keys& root) {
  const Node* stacks = root.find("stack");
  if (stacks == nullptr) return;
  if (stacks->type != Node::Type::table) refuse(*stacks, "must stand under a name, as in [stack.wall]");
  Reading trial = root.reading();
  for (const Node& stack : stacks->items)
    static_cast<void>(read_stack(root.reading_into(trial), text_node("", stack.place, stack.key)));
}

}  // namespace shieldline
