#include "core/documents/keys.hpp"

#include <fmt/format.h>

#include "core/documents/complex_variable.hpp"
#include "core/each_of.hpp"
#include "core/units/complex_text.hpp"

namespace shieldline {

namespace {

const Node& table_or_none(const Node* table) {
  static const Node none;
  return table != nullptr ? *table : none;
}

Quantity quantity_of(const ValueType& type, std::string_view key) {
  return {type.noun.empty() ? key : type.noun, *type.dimension, type.range};
}

}  // namespace

Keys::Keys(const Node& table, const Schema& schema, Reading& reading, const std::string& prefix,
           std::string_view usual_kind)
    : table_(&table), schema_(&schema), reading_(&reading), prefix_(prefix) {
  if (table.type != Node::Type::table) {
    refuse(table, fmt::format("must be a table of keys and values, such as {}",
                              schema.kinds.empty() ? schema.keys.front().name : schema.selector.name));
  }
  kind_ = kind_of(schema, table, usual_kind);
  declared_ = keys_of(schema, kind_);
  allow_only_declared();
  for (const Node& item : table.items) entries_.push_back({&item, prefix});
}

void Keys::allow_only_declared() const {
  const Names known = allowed_names(*schema_, kind_);
  if (kind_ == nullptr) return allow_keys(*table_, known, schema_->noun);
  const auto stray = std::ranges::find_if(table_->items, [&](const Node& item) { return !is_among(known, item.key); });
  if (stray == table_->items.end()) return;

  const std::string_view selector = schema_->selector.name;
  const std::string what = fmt::format("{} of {} {}", schema_->noun, selector, kind_->name);
  // If another kind takes the key, the likely slip is that this one was not named.
  Names owners;
  for (const Kind& other : schema_->kinds) {
    if (find_key(other.keys, stray->key) != nullptr) owners.push_back(other.name);
  }
  if (owners.empty()) return allow_keys(*table_, known, what);
  refuse(*stray,
         fmt::format("{} does not take this key; remove it, or make its {} {}", what, selector, listing(owners)));
}

const Key& Keys::declared(std::string_view name) const {
  const auto found = std::ranges::find(declared_, name, &Key::name);
  if (found == declared_.end()) throw std::logic_error(fmt::format("{} declares no key {}", schema_->noun, name));
  return **found;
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

std::vector<const Node*> Keys::items(std::string_view name) const {
  return has(name) ? items_of(*find(name)) : std::vector<const Node*>();
}

KeyLocation Keys::location(std::string_view name) const {
  const Node& node = has(name) ? *find(name) : *table_;
  return {node.place, node.key};
}

std::size_t Keys::depth(std::string_view name) const {
  return has(name) ? entry(name)->depth : std::numeric_limits<std::size_t>::max();
}

std::string_view Keys::nearest(const Names& names) const {
  const std::string_view first = std::ranges::min(names, {}, [&](std::string_view name) { return depth(name); });
  if (!has(first)) return {};
  for (const std::string_view other : names) {
    if (other != first && depth(other) == depth(first))
      refuse(location(other), fmt::format("give {} or {}, not both", first, other));
  }
  return first;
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

Param Keys::number_at(const Node& node, const Quantity& quantity, std::string name) const {
  if (node.type == Node::Type::number || node.type == Node::Type::text) return Param(read_number(node, quantity));
  Variable variable = read_variable(node, quantity);
  variable.dimension = &quantity.dimension;
  return bind_at(&node, std::move(name), std::move(variable));
}

Quantity Keys::quantity(std::string_view name) const {
  const Key& key = declared(name);
  return quantity_of(*number_in(key.type), key.name);
}

Param Keys::number(std::string_view name) const {
  if (has(name)) return number_at(*find(name), quantity(name), path(name));
  if (const std::optional<double>& usual = declared(name).fallback.number) return Param(*usual);
  refuse(*table_,
         fmt::format("{0} is missing; add {0} = \"{1}\", or the like", name, quantity(name).dimension.example));
}

Param Keys::number(std::string_view name, double fallback) const { return has(name) ? number(name) : Param(fallback); }

Param Keys::number(std::string_view name, const Quantity& quantity) const {
  return number_at(required(name), quantity, path(name));
}

Recipe<Complex> Keys::complex_number(std::string_view name, std::string_view loss_name) const {
  const Node& node = required(name);
  if (node.type == Node::Type::text) return [value = read_complex(node, quantity(name))](Values) { return value; };
  if (const std::vector<Complex> listed = complex_values(node, quantity(name)); !listed.empty()) {
    const Variable::Kind kind =
        shieldline::find(node, "choose") != nullptr ? Variable::Kind::chosen : Variable::Kind::swept;
    return [listed, which = bind(name, word_variable(kind, each_of(listed, complex_text)))](Values values) {
      return listed[which.index(values)];
    };
  }
  auto [real, loss, sign] = read_complex_parts(node, quantity(name));
  const Param of_real = bind(name, std::move(real));
  // The node stands for the real part, and one within it for the loss.
  const Param of_loss = bind_at(&node.items.front(), entry(name)->prefix + std::string(loss_name), std::move(loss));
  return [of_real, of_loss, side = sign](Values values) { return Complex(of_real(values), side * of_loss(values)); };
}

double Keys::fixed(std::string_view name) const {
  const std::optional<double>& usual = declared(name).fallback.number;
  return usual && !has(name) ? *usual : read_number(required(name), quantity(name));
}

std::optional<double> Keys::fixed_if_given(std::string_view name) const {
  return has(name) ? std::optional(fixed(name)) : std::nullopt;
}

std::size_t Keys::count(std::string_view name) const {
  const std::optional<double>& usual = declared(name).fallback.number;
  return usual && !has(name) ? static_cast<std::size_t>(*usual) : read_count(required(name), quantity(name).range);
}

std::size_t Keys::word(std::string_view name) const {
  const Key& key = declared(name);
  const Names words = words_in(key.type);
  const std::size_t usual = index_of(words, key.fallback.text);
  return usual < words.size() && !has(name) ? usual : read_word_of(required(name), key.type);
}

std::string Keys::text(std::string_view name, const std::string& fallback) const {
  return has(name) || declared(name).fallback.is_required ? read_text(required(name)) : fallback;
}

Vector3 Keys::point(std::string_view name) const {
  return read_point(required(name), declared(name).type.parts.size(), quantity(name).range);
}

std::pair<Param, Param> Keys::pair(std::string_view name) const {
  const Node& node = required(name);
  if (node.type != Node::Type::list || node.items.size() != 2) refuse(node, "must be two numbers, as in [5, -0.9]");
  const Quantity second = quantity_of(declared(name).type.parts.at(1), name);
  return {number_at(node.items[0], quantity(name), path(name)),
          number_at(node.items[1], second, fmt::format("{}_{}", path(name), second.name))};
}

std::vector<Param> Keys::numbers(std::string_view name) const {
  const ValueType& type = declared(name).type;
  const std::vector<ValueType>& members = type.form == ValueType::Form::either ? type.parts.back().parts : type.parts;
  const Node& node = required(name);
  if (node.type != Node::Type::list || node.items.size() != members.size())
    refuse(node, fmt::format("must be a list of {} lengths, each with its unit", members.size()));
  std::vector<Param> numbers;
  numbers.reserve(members.size());
  for (const ValueType& member : members) {
    numbers.push_back(number_at(node.items[numbers.size()], {name, *member.dimension, member.range},
                                fmt::format("{}_{}", path(name), member.noun)));
  }
  return numbers;
}

Keys::Alternatives Keys::alternatives(std::string_view name) const {
  const Node& node = required(name);
  if (node.type != Node::Type::list && node.type != Node::Type::table) return {{&node}, Param(0)};
  const bool chosen = node.type == Node::Type::table;
  const std::vector<const Node*> nodes = items_of(chosen ? choices_at(node) : node);
  if (nodes.empty()) refuse(node, "the list is empty; give at least one name");
  std::vector<std::string> words;
  words.reserve(nodes.size());
  for (const Node* item : nodes) words.push_back(read_text(*item));
  return {nodes, bind(name, word_variable(chosen ? Variable::Kind::chosen : Variable::Kind::swept, std::move(words)))};
}

Keys Keys::within(std::string_view name, const Node& table, const std::string& prefix) const {
  return {table, *schema_in(declared(name).type), *reading_, prefix};
}

Keys Keys::reading_into(Reading& reading) const {
  Keys copy = *this;
  copy.reading_ = &reading;
  return copy;
}

Keys Keys::nested(std::string_view name) const { return within(name, table_or_none(find(name)), path(name) + "_"); }

Keys Keys::section(std::string_view name, std::string_view usual_kind) const {
  return {table_or_none(find(name)), *schema_in(declared(name).type), *reading_, "", usual_kind};
}

std::vector<Keys> Keys::each(std::string_view name) const {
  std::vector<Keys> tables;
  for (const Node* item : items(name))
    tables.push_back(within(name, *item, fmt::format("{}{}_", path(name), tables.size() + 1)));
  return tables;
}

}  // namespace shieldline
