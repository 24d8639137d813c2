#include "formats/cases/case_text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <map>
#include <set>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "core/units/complex_text.hpp"
#include "formats/cases/libraries.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/schema/sections.hpp"
#include "formats/tables/number_text.hpp"
#include "formats/text_file.hpp"

namespace shieldline {
namespace {

/// A JSON string is a TOML one too, but for the one control character that JSON lets stand.
std::string toml_string(const std::string& text) {
  return replace_all(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace), "\x7f",
                     "\\u007f");
}

std::string toml_key(const std::string& key) {
  const auto is_bare = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; };
  return !key.empty() && std::ranges::all_of(key, is_bare) ? key : toml_string(key);
}

std::string inline_text(const Node& node) {
  if (node.type == Node::Type::text) return toml_string(node.text);
  std::string text;
  if (node.type == Node::Type::number) {
    append_number(text, node.number);
    return text.empty() ? "nan" : text;
  }
  const bool list = node.type == Node::Type::list;
  for (const Node& item : node.items)
    text += (text.empty() ? "" : ", ") + (list ? "" : toml_key(item.key) + " = ") + inline_text(item);
  return list ? "[" + text + "]" : "{ " + text + " }";
}

bool is_table(const Node& node) { return node.type == Node::Type::table; }

bool is_section(const Node& node) {
  return is_table(node) ||
         (node.type == Node::Type::list && !node.items.empty() && std::ranges::all_of(node.items, is_table));
}

std::string section_text(const std::string& heading, const Node& table) {
  std::string text = "\n" + heading + "\n";
  for (const Node& item : table.items) text += toml_key(item.key) + " = " + inline_text(item) + "\n";
  return text;
}

struct Rewriting {
  std::map<const Node*, const Variable*> settled;
  std::optional<std::filesystem::path> folder;
};

/// With as many digits as it takes to read back the same, since a design lies on the very edge of its requirement.
std::string exact_text(double value, const Dimension& dimension) {
  for (int digits = 12; digits <= 17; ++digits) {
    std::string text = with_unit(value, dimension.base_unit, digits);
    if (parse_quantity(text, dimension) == value) return text;
  }
  return fmt::format("{} {}", value, dimension.base_unit);
}

/// Links among the folders are followed, as `..` follows them. The file keeps its own name, though it be a link.
std::filesystem::path name_from(const std::optional<std::filesystem::path>& folder, const std::filesystem::path& file) {
  const std::filesystem::path own = std::filesystem::weakly_canonical(std::filesystem::absolute(file).parent_path());
  if (!folder) return own / file.filename();
  return (std::filesystem::proximate(own, folder->empty() ? "." : *folder) / file.filename()).lexically_normal();
}

Node rewritten(const Node& node, const Rewriting& rewriting) {
  if (const auto found = rewriting.settled.find(&node); found != rewriting.settled.end()) {
    const Variable& variable = *found->second;
    // The real part is at the table, and the loss at its first entry.
    if (const auto loss = rewriting.settled.find(node.items.data()); loss != rewriting.settled.end())
      return text_node(node.key, node.place, complex_text({variable.nominal, -loss->second->nominal}));
    if (!variable.words.empty())
      return text_node(node.key, node.place, variable.words[static_cast<std::size_t>(variable.nominal)]);
    if (variable.dimension->base_unit.empty())
      return {.type = Node::Type::number, .key = node.key, .number = variable.nominal};
    return text_node(node.key, node.place, exact_text(variable.nominal, *variable.dimension));
  }
  Node copy{node.type, node.key, node.place, node.text, node.number};
  const bool is_on_disk = !node.place.attachments && !holds_its_file(node.text);
  if (is_on_disk && names_a_table(node)) copy.text = name_from(rewriting.folder, path_at(node));
  for (const Node& item : node.items) copy.items.push_back(rewritten(item, rewriting));
  return copy;
}

/// Puts the libraries' materials among the case's own, in the order that names are looked up. One whose key is taken
/// gets a key that nothing answers to, and answers to all its names as before: another may build on it.
Node all_materials(const std::deque<Node>& documents, const Rewriting& rewriting) {
  Node materials{.key = "material"};
  for (const Node& document : documents) {
    if (const Node* own = find(document, "material"))
      std::ranges::copy(rewritten(*own, rewriting).items, std::back_inserter(materials.items));
  }
  std::set<std::string> in_use;
  for (const Node& definition : materials.items) {
    for (const std::string& name : names_given_to(definition)) in_use.insert(folded(name));
  }
  std::set<std::string> keys;
  for (Node& definition : materials.items) {
    if (keys.insert(folded(definition.key)).second) continue;
    Node aliases{.type = Node::Type::list, .key = "aliases"};
    for (const std::string& name : names_given_to(definition)) aliases.items.push_back(text_node("aliases", {}, name));
    set(definition, std::move(aliases));
    while (!in_use.insert(folded(definition.key)).second) definition.key += "-base";
  }
  return materials;
}

}  // namespace

std::string toml_text(const Node& document) {
  std::string values;
  std::string sections;
  for (const Node& entry : document.items) {
    const std::string key = toml_key(entry.key);
    if (!is_section(entry)) {
      values += key + " = " + inline_text(entry) + "\n";
    } else if (!is_table(entry)) {
      for (const Node& item : entry.items) sections += section_text("[[" + key + "]]", item);
    } else if (same_name(entry.key, "material") && std::ranges::all_of(entry.items, is_table)) {
      for (const Node& item : entry.items)
        sections += section_text(fmt::format("[{}.{}]", key, toml_key(item.key)), item);
    } else {
      sections += section_text("[" + key + "]", entry);
    }
  }
  return values + sections;
}

Node settled_document(const Case& question, const std::optional<std::filesystem::path>& folder) {
  const CaseModel& model = question.model();
  if (!model.documents) throw InputError("only a case that was read from text can be written as text");
  Rewriting rewriting{.folder = folder};
  for (const Variable& variable : model.variables) {
    if (variable.kind == Variable::Kind::settled) rewriting.settled[variable.node] = &variable;
  }
  Node document = rewritten(model.documents->front(), rewriting);
  std::erase_if(document.items, [](const Node& item) {
    return same_name(item.key, "library") || same_name(item.key, "format_version");
  });
  document.items.insert(document.items.begin(),
                        {.type = Node::Type::number, .key = "format_version", .number = format_version});
  if (Node materials = all_materials(*model.documents, rewriting); !materials.items.empty())
    set(document, std::move(materials));
  return document;
}

}  // namespace shieldline
