#include "core/documents/schema.hpp"

#include <fmt/format.h>

#include <array>

#include "core/each_of.hpp"

namespace shieldline {
namespace {

const ValueType* find_part(const ValueType& type, bool (*is_wanted)(const ValueType&)) {
  if (is_wanted(type)) return &type;
  for (const ValueType& part : type.parts) {
    if (const ValueType* found = find_part(part, is_wanted)) return found;
  }
  return nullptr;
}

bool is_word(const ValueType& type) { return type.form == ValueType::Form::word; }

}  // namespace

namespace takes {

using Form = ValueType::Form;

ValueType number(const Dimension& dimension, const Range& range, std::string_view noun) {
  return {Form::number, &dimension, range, noun};
}

ValueType complex_number(const Range& range) {
  return {.form = Form::number, .dimension = &dimension::number, .range = range, .is_complex = true};
}

ValueType fixed(const Dimension& dimension, const Range& range, std::string_view noun) {
  return {Form::fixed, &dimension, range, noun};
}

ValueType count(const Range& range) { return {Form::count, &dimension::number, range}; }

ValueType size() { return number(dimension::length, size_range); }

ValueType point(std::size_t count, const Range& range) {
  constexpr auto axes = std::to_array<std::string_view>({"x", "y", "z"});
  std::vector<ValueType> members;
  for (std::size_t i = 0; i < count; ++i) members.push_back(fixed(dimension::length, range, axes.at(i)));
  return tuple(std::move(members));
}

ValueType varying_point(const Range& range) {
  ValueType type = point(3, range);
  for (ValueType& member : type.parts) member.form = Form::number;
  return type;
}

ValueType word(Names words, std::vector<std::pair<std::string_view, std::string_view>> synonyms) {
  return {.form = Form::word, .words = std::move(words), .synonyms = std::move(synonyms)};
}

ValueType text() { return {Form::text}; }

ValueType data_file() { return {Form::data_file}; }

ValueType name_of(SchemaOf schema) { return {.form = Form::name, .schema = std::move(schema)}; }

ValueType tuple(std::vector<ValueType> members) { return {.form = Form::tuple, .parts = std::move(members)}; }

ValueType list(ValueType item) { return {.form = Form::list, .parts = {std::move(item)}}; }

ValueType one_or_more(const ValueType& item) { return either(item, list(item)); }

ValueType table(SchemaOf schema) { return {.form = Form::table, .schema = std::move(schema)}; }

ValueType table(Schema schema) {
  return table([kept = std::make_shared<const Schema>(std::move(schema))]() -> const Schema& { return *kept; });
}

ValueType named_tables(SchemaOf schema) { return {.form = Form::named_tables, .schema = std::move(schema)}; }

ValueType either(ValueType first, ValueType second) {
  return {.form = Form::either, .parts = {std::move(first), std::move(second)}};
}

}  // namespace takes

Key selector_key(const Schema& schema) {
  return {schema.selector.name, takes::word(each_of(schema.kinds, [](const Kind& kind) { return kind.name; })),
          schema.selector.fallback, schema.selector.help};
}

const Kind* kind_of(const Schema& schema, const Node& table, std::string_view usual) {
  if (schema.selector.name.empty()) return nullptr;
  const Key selector = selector_key(schema);
  if (const Node* name = find(table, selector.name)) return &schema.kinds[read_word_of(*name, selector.type)];
  for (const Kind& kind : schema.kinds) {
    if (!kind.implied_by.empty() && find(table, kind.implied_by) != nullptr) return &kind;
  }
  if (selector.fallback.is_required)
    refuse(table, fmt::format("{} is missing; add it, as {}", selector.name, listing(selector.type.words)));
  return &schema.kinds.at(index_of(selector.type.words, usual.empty() ? selector.fallback.text : usual));
}

std::vector<const Key*> keys_of(const Schema& schema, const Kind* kind) {
  std::vector<const Key*> keys;
  const auto add = [&](const std::vector<Key>& more) {
    for (const Key& key : more) keys.push_back(&key);
  };
  if (kind != nullptr) add(kind->keys);
  add(schema.keys);
  const auto named = std::ranges::find(keys, ValueType::Form::name, [](const Key* key) { return key->type.form; });
  if (named == keys.end() || &(*named)->type.schema() == &schema) return keys;
  const Key& name = **named;
  for (const Key& key : name.type.schema().keys) {
    if (key.name != name.name) keys.push_back(&key);
  }
  return keys;
}

Names allowed_names(const Schema& schema, const Kind* kind) {
  Names names = each_of(keys_of(schema, kind), [](const Key* key) { return key->name; });
  if (!schema.selector.name.empty()) names.push_back(schema.selector.name);
  return names;
}

const Key* find_key(const std::vector<Key>& keys, std::string_view name) {
  const auto found = std::ranges::find_if(keys, [&](const Key& key) { return same_name(key.name, name); });
  return found == keys.end() ? nullptr : &*found;
}

const Key* find_key(const Schema& schema, std::string_view name) {
  for (const Kind& kind : schema.kinds) {
    if (const Key* key = find_key(kind.keys, name)) return key;
  }
  return find_key(schema.keys, name);
}

Names names_of(const std::vector<Key>& keys) {
  return each_of(keys, [](const Key& key) { return key.name; });
}

const ValueType* number_in(const ValueType& type) {
  return find_part(type, [](const ValueType& part) { return part.dimension != nullptr; });
}

Names words_in(const ValueType& type) {
  const ValueType* word = find_part(type, is_word);
  return word != nullptr ? word->words : Names();
}

const Schema* schema_in(const ValueType& type) {
  const ValueType* holder = find_part(type, [](const ValueType& part) { return part.schema != nullptr; });
  return holder != nullptr ? &holder->schema() : nullptr;
}

void allow_keys(const Node& table, const Names& known, std::string_view what) {
  if (table.type != Node::Type::table) {
    refuse(table, fmt::format("must be a table, with keys such as {}", known.front()));
  }
  for (const Node& item : table.items) {
    if (is_among(known, item.key)) continue;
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

std::size_t read_word_of(const Node& node, const ValueType& type) {
  const ValueType& words = *find_part(type, is_word);
  // A word may be a year, which nobody puts in quotes.
  const std::string given = node.type == Node::Type::number ? fmt::format("{}", node.number) : node.text;
  for (const auto& [synonym, word] : words.synonyms) {
    if (same_name(synonym, given)) return index_of(words.words, word);
  }
  const auto exact = std::ranges::find(words.words, given);
  return exact != words.words.end() ? exact - words.words.begin() : read_word(node, words.words);
}

}  // namespace shieldline
