#include "core/documents/keys.hpp"

#include <fmt/core.h>

namespace shieldline {

void allow_keys(const Node& table, const Names& known, std::string_view what) {
  if (table.type != Node::Type::table) {
    refuse(table, fmt::format("must be a table, with keys such as {}", known.front()));
  }
  for (const Node& item : table.items) {
    if (index_of(known, item.key) < known.size()) continue;
    refuse(item, fmt::format("unknown key in {}; {}", what,
                             suggestion(item.key, known, fmt::format("it takes {}", listing(known, "and")))));
  }
}

std::size_t read_word(const Node& node, const Names& options) {
  const std::string use = fmt::format("use {}", listing(options));
  if (node.type != Node::Type::text) refuse(node, fmt::format("must be one word, in quotes; {}", use));
  const std::size_t index = index_of(options, trim(node.text));
  if (index == options.size()) {
    const std::string advice = options.size() > 3 ? suggestion(node.text, options, use) : use;
    refuse(node, fmt::format("{} is not known; {}", in_quotes(node.text), advice));
  }
  return index;
}

Keys::Keys(const Node& table, Reading& reading, const std::string& prefix)
    : table_(&table), reading_(&reading), prefix_(prefix) {
  if (table.type != Node::Type::table) refuse(table, "must be a table of keys and values");
  for (const Node& item : table.items) entries_.push_back({&item, prefix});
}

const Keys::Entry* Keys::entry(std::string_view name) const {
  const auto found = std::ranges::find_if(entries_, [&](const Entry& e) { return same_name(e.node->key, name); });
  return found == entries_.end() ? nullptr : &*found;
}

std::string Keys::path(std::string_view name) const {
  const Entry* found = entry(name);
  return (found != nullptr ? found->prefix : prefix_) + std::string(name);
}

const Node* Keys::find(std::string_view name) const {
  const Entry* found = entry(name);
  return found != nullptr ? found->node : nullptr;
}

const Node& Keys::required(std::string_view name) const {
  const Node* found = find(name);
  if (found == nullptr) refuse(*table_, fmt::format("{} is missing; add it", name));
  return *found;
}

KeyLocation Keys::location(std::string_view name) const {
  const Node& node = has(name) ? *find(name) : *table_;
  return {node.place, node.key};
}

Param Keys::bind_at(const Node* node, std::string name, Variable variable) const {
  ++reading_->bindings;
  const std::size_t next = reading_->variables.size();
  if (node != nullptr) {
    const auto [known, is_new] = reading_->variable_at.try_emplace(node, next);
    if (!is_new) return Param::of_variable(known->second);
  }
  variable.name = std::move(name);
  variable.node = node;
  reading_->variables.push_back(std::move(variable));
  return Param::of_variable(next);
}

Param Keys::bind(std::string_view name, Variable variable) const {
  return bind_at(find(name), path(name), std::move(variable));
}

Param Keys::number_at(const Node& node, const Key& key, std::string name) const {
  if (node.type == Node::Type::number || node.type == Node::Type::text) return Param(read_number(node, key));
  Variable variable = read_variable(node, key);
  variable.dimension = &key.dimension;
  return bind_at(&node, std::move(name), std::move(variable));
}

Param Keys::number(const Key& key) const {
  if (!has(key.name)) {
    refuse(*table_, fmt::format("{0} is missing; add {0} = \"{1}\", or the like", key.name, key.dimension.example));
  }
  return number_at(*find(key.name), key, path(key.name));
}

Param Keys::number(const Key& key, double fallback) const { return has(key.name) ? number(key) : Param(fallback); }

std::optional<double> Keys::fixed(const Key& key) const {
  const Node* node = find(key.name);
  return node != nullptr ? std::optional(read_number(*node, key)) : std::nullopt;
}

std::size_t Keys::word(std::string_view name, const Names& options, std::size_t fallback) const {
  const Node* node = find(name);
  return node != nullptr ? read_word(*node, options) : fallback;
}

Keys::Alternatives Keys::alternatives(std::string_view name) const {
  const Node& node = required(name);
  if (node.type != Node::Type::list && node.type != Node::Type::table) return {{&node}, Param(0)};
  const bool chosen = node.type == Node::Type::table;
  if (chosen) allow_keys(node, {"choose"}, "a choice");
  const std::vector<const Node*> nodes = items_of(chosen ? nested(name).required("choose") : node);
  if (nodes.empty()) refuse(node, "the list is empty; give at least one name");
  std::vector<std::string> words;
  words.reserve(nodes.size());
  for (const Node* item : nodes) words.push_back(read_text(*item));
  return {nodes, bind(name, word_variable(chosen ? Variable::Kind::chosen : Variable::Kind::swept, std::move(words)))};
}

Keys Keys::nested(std::string_view name) const { return {required(name), *reading_, path(name) + "_"}; }

std::vector<Keys> Keys::each(std::string_view name, const Names& known) const {
  std::vector<Keys> tables;
  if (!has(name)) return tables;
  for (const Node* item : items_of(*find(name))) {
    allow_keys(*item, known, fmt::format("an entry of {}", name));
    tables.emplace_back(*item, *reading_, fmt::format("{}{}_", path(name), tables.size() + 1));
  }
  return tables;
}

std::pair<Param, Param> Keys::pair(const Key& first, const Key& second) const {
  const Node& node = required(first.name);
  if (node.type != Node::Type::list || node.items.size() != 2) refuse(node, "must be two numbers, as in [5, -0.9]");
  return {number_at(node.items[0], first, path(first.name)),
          number_at(node.items[1], second, fmt::format("{}_{}", path(first.name), second.name))};
}

}  // namespace shieldline
