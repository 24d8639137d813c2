#include "formats/cases/libraries.hpp"

#include <fmt/format.h>

#include "formats/cases/read_case.hpp"
#include "formats/cases/toml.hpp"
#include "formats/data/bh_table.hpp"
#include "formats/data/material_table.hpp"
#include "formats/data/reflectivity_table.hpp"
#include "formats/data/waveform_table.hpp"
#include "formats/data/zt_table.hpp"
#include "formats/text_file.hpp"
#include "models/kinds.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

const std::vector<Node>& built_in_libraries() {
  static const std::vector<Node> libraries = {
      parse_toml(
#include "metals.toml.inc"
          , place_named("the library of metals")),
      parse_toml(
#include "materials.toml.inc"
          , place_named("the library of materials")),
      parse_toml(
#include "trade.toml.inc"
          , place_named("the library of the trade's materials")),
  };
  return libraries;
}

void add_definitions(const Node& document, Resources& resources) {
  const Node* materials = find(document, "material");
  if (materials == nullptr) return;
  if (materials->type != Node::Type::table) {
    refuse(*materials, "must stand under a [[layer]]; or, to define a material, start a table [material.NAME]");
  }
  for (const Node& definition : materials->items) {
    if (definition.type != Node::Type::table) refuse(definition, "must stand under a name, as in [material.foam]");
    resources.materials.push_back(&definition);
    for (const std::string& name : names_given_to(definition))
      resources.materials_by_name[folded(name)].push_back(&definition);
  }
}

/// Each file is read once, however many layers and materials name it.
auto table_loader() {
  using Loaded = std::pair<std::shared_ptr<const MeasuredMaterial>, Warnings>;
  using Name = std::array<std::string, 3>;
  return [files = std::make_shared<std::map<Name, Loaded>>()](const Node& name, const Node* trace, Warnings& warnings) {
    const Selection selection{.trace = trace != nullptr ? text_or_number(*trace) : ""};
    auto& [table, raised] = (*files)[{name.place.in_file ? *name.place.origin : "", read_text(name), selection.trace}];
    if (!table)
      table = std::make_shared<const MeasuredMaterial>(
          read_material_table(read_data_file(file_at(name, data_limit)), selection, raised));
    warnings.add(raised);
    return table;
  };
}

LibraryEntry entry_of(const Node& definition, Reading reading) {
  const Recipe<Material> recipe = read_definition(definition, reading);
  std::vector<double> values;
  for (const Variable& variable : reading.variables) values.push_back(usual_value(variable));
  const auto text = [&](std::string_view key) {
    return find(definition, key) != nullptr ? find(definition, key)->text : "";
  };
  return {recipe(values), text("source"), text("note")};
}

}  // namespace

Key title_key() { return {"title", takes::text(), {}, "Of plots, decks and reports"}; }

Key format_version_key() {
  return {"format_version",
          takes::count({1, 1e6}),
          {format_version},
          "That of the file; a newer one than this program's is refused"};
}

Key definitions_key() { return {"material", takes::named_tables(definition_schema), {}, "Materials of your own"}; }

std::vector<std::string> names_given_to(const Node& definition) {
  std::vector<std::string> names{definition.key};
  if (const Node* aliases = find(definition, "aliases")) {
    for (const Node* alias : items_of(*aliases)) names.push_back(alias->text);
  }
  return names;
}

void require_known_version(const Node& document) {
  const Node* version = find(document, "format_version");
  if (version != nullptr && read_count(*version, format_version_key().type.range) > format_version) {
    refuse(*version, fmt::format("this file is from a newer Shieldline, and this one reads up to {}; upgrade it",
                                 format_version));
  }
}

LoadedDocuments load_with_libraries(Node root) {
  const auto resources = std::make_shared<Resources>(Resources{.material_table = table_loader(),
                                                               .reflectivity = read_reflectivity,
                                                               .transfer_impedance = read_transfer_impedance,
                                                               .bh_curve = read_bh_curve,
                                                               .waveform = read_waveform});
  LoadedDocuments loaded{std::make_shared<std::deque<Node>>(), {resources}};
  const Node& own = loaded.documents->emplace_back(std::move(root));
  if (const Node* files = find(own, "library")) {
    for (const Node* file : items_of(*files)) {
      const Node& library = loaded.documents->emplace_back(toml_at(*file));
      require_known_version(library);
      allow_keys(library, names_of({definitions_key(), title_key(), format_version_key()}), "a library");
    }
  }
  require_known_version(own);
  for (const Node& document : *loaded.documents) add_definitions(document, *resources);
  const std::size_t defined = resources->materials.size();
  for (const Node& library : built_in_libraries()) add_definitions(library, *resources);
  if (const Node* stacks = find(own, "stack")) {
    for (const Node& stack : stacks->items) resources->stacks_by_name.emplace(folded(stack.key), &stack);
  }

  // A scratch Reading, since a material that no layer uses must add no variable and raise no warning.
  Reading trial = loaded.reading;
  for (std::size_t i = 0; i < defined; ++i) static_cast<void>(read_definition(*resources->materials[i], trial));
  return loaded;
}

std::vector<LibraryEntry> library_entries(Node root) {
  const LoadedDocuments loaded = load_with_libraries(std::move(root));
  std::vector<LibraryEntry> entries;
  for (const Node* definition : loaded.reading.resources->materials) {
    const bool hidden = &find_definition(text_node("", {}, definition->key), loaded.reading) != definition;
    if (!hidden) entries.push_back(entry_of(*definition, loaded.reading));
  }
  return entries;
}

LibraryEntry library_entry(Node root, const Node& name) {
  const LoadedDocuments loaded = load_with_libraries(std::move(root));
  return entry_of(find_definition(name, loaded.reading), loaded.reading);
}

}  // namespace shieldline
