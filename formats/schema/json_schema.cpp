#include "formats/schema/json_schema.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/cases/read_test_sheet.hpp"
#include "formats/json.hpp"
#include "formats/schema/key_list.hpp"
#include "formats/schema/sections.hpp"

namespace shieldline {
namespace {

Json object_of(std::string_view name, Json value) {
  Json object;
  object[name] = std::move(value);
  return object;
}

Json one_among(std::vector<Json> alternatives) { return object_of("anyOf", std::move(alternatives)); }

Json array_of(Json items) {
  Json array = object_of("type", "array");
  array["items"] = std::move(items);
  return array;
}

/// The second of one name is "material-2".
std::string definition_name(const Schema& schema) {
  const std::vector<const Schema*>& all = all_schemas();
  const auto earlier = std::ranges::count(all.begin(), std::ranges::find(all, &schema), schema.name, &Schema::name);
  return earlier == 0 ? std::string(schema.name) : fmt::format("{}-{}", schema.name, earlier + 1);
}

/// In a list, since draft 7 ignores all that stands beside a reference.
Json reference_to(const Schema& schema) {
  return object_of("allOf", std::vector(1, object_of("$ref", "#/definitions/" + definition_name(schema))));
}

Json number_schema(const ValueType& type) {
  const bool needs_unit = type.dimension != nullptr && type.dimension->needs_unit;
  const char* bare = type.form == ValueType::Form::count ? "integer" : "number";
  Json schema = object_of("type", needs_unit ? Names{"string"} : Names{bare, "string"});
  // One with no dimension stands under another key, which may be complex.
  const bool may_be_complex = type.is_complex || type.dimension == nullptr;
  schema["pattern"] = may_be_complex ? R"(^[\s(]*[-+−–]?\s*[0-9.,ij½¼¾⅛])" : R"(^\s*[-+−–]?[0-9.,½¼¾⅛])";
  if (type.dimension == nullptr || needs_unit) return schema;
  schema[type.range.excludes_low ? "exclusiveMinimum" : "minimum"] = type.range.low;
  schema["maximum"] = type.range.high;
  return schema;
}

/// A pattern for every spelling that `same_name` allows.
std::string spellings_of(std::string_view word) {
  std::string pattern;
  for (const char c : folded(word))
    pattern += fmt::format("[{}{}][ _-]*", c, is_letter(c) ? static_cast<char>(c - 'a' + 'A') : c);
  return pattern;
}

/// The list is what an editor offers, and the pattern what it lets stand.
Json word_schema(const ValueType& type) {
  Json offered = type.words;
  std::string pattern;
  Names spellings = type.words;
  for (const auto& synonym : type.synonyms) spellings.push_back(synonym.first);
  for (const std::string_view word : spellings) {
    if (std::ranges::all_of(word, is_digit) || word == "true" || word == "false") offered.push_back(parse_json(word));
    pattern += (pattern.empty() ? "" : "|") + spellings_of(word);
  }
  Json spelt = object_of("type", "string");
  spelt["pattern"] = fmt::format("^ *({})$", pattern);
  return one_among({object_of("enum", offered), spelt});
}

Json value_schema(const ValueType& type);

/// Where its JSON type tells which of the two is meant, an editor can name the very fault.
Json either_schema(const ValueType& first, const ValueType& second) {
  if (first.form != ValueType::Form::table || second.form != ValueType::Form::list)
    return one_among({value_schema(first), value_schema(second)});
  Json schema = object_of("items", value_schema(second.parts[0]));
  schema["if"] = object_of("type", "array");
  schema["else"] = value_schema(first);
  return schema;
}

Json value_schema(const ValueType& type) {
  using enum ValueType::Form;
  Json schema = object_of("type", "string");
  if (type.form == number || type.form == name) {
    const Json one = type.form == name ? schema : number_schema(type);
    return one_among({one, array_of(one), reference_to(variation_schema())});
  }
  if (type.form == fixed || type.form == count) return number_schema(type);
  if (type.form == word) return word_schema(type);
  if (type.form == either) return either_schema(type.parts[0], type.parts[1]);
  if (type.form == list) return array_of(value_schema(type.parts[0]));
  if (type.form == table) return reference_to(type.schema());
  if (type.form == tuple) {
    schema = array_of(each_of(type.parts, value_schema));
    schema["minItems"] = schema["maxItems"] = type.parts.size();
  } else if (type.form == named_tables) {
    schema["type"] = "object";
    schema["additionalProperties"] = reference_to(type.schema());
  }
  return schema;
}

Json key_schema(const Key& key) {
  const std::string fallback = default_text(key);
  Json schema =
      object_of("description", fmt::format("{}{}{}", key.help, fallback.empty() ? "" : ". Default: ", fallback));
  schema.update(value_schema(key.type));
  return schema;
}

Json having(std::string_view key) { return object_of("required", Names{key}); }

/// Holds for a table of this kind, as `kind_of` decides it.
Json is_of_kind(const Schema& schema, const Kind& kind) {
  if (schema.selector.name.empty())
    return one_among(each_of(kind.keys, [](const Key& key) { return having(key.name); }));
  Json named = having(schema.selector.name);
  named["properties"][schema.selector.name] = word_schema(takes::word({kind.name}));
  const bool is_default = kind.name == schema.selector.fallback.text;
  if (!is_default && kind.implied_by.empty()) return named;
  std::vector<Json> other_signs{having(schema.selector.name)};
  for (const Kind& other : schema.kinds) {
    if (&other != &kind && !other.implied_by.empty()) other_signs.push_back(having(other.implied_by));
  }
  Json unnamed = is_default ? Json::object() : having(kind.implied_by);
  unnamed["not"] = one_among(other_signs);
  return one_among({named, unnamed});
}

Names required_among(const std::vector<const Key*>& keys) {
  Names names;
  for (const Key* key : keys) {
    if (key->fallback.is_required) names.push_back(key->name);
  }
  return names;
}

Json kind_rule(const Schema& schema, const Kind& kind) {
  Json rule = object_of("if", is_of_kind(schema, kind));
  rule["then"]["propertyNames"] = object_of("enum", allowed_names(schema, &kind));
  for (const Key& key : kind.keys) rule["then"]["properties"][key.name] = value_schema(key.type);
  rule["then"]["required"] = required_among(keys_of(schema, &kind));
  return rule;
}

/// Editors complete from the properties and not from conditions, so the keys of all kinds stand there.
Json table_schema(const Schema& schema) {
  Json table = object_of("type", "object");
  Json properties;
  if (!schema.selector.name.empty()) properties[schema.selector.name] = key_schema(selector_key(schema));
  for (const Key* key : keys_of(schema, nullptr)) properties[key->name] = key_schema(*key);
  for (const Kind& kind : schema.kinds) {
    for (const Key* key : keys_of(schema, &kind)) {
      const Json own = key_schema(*key);
      Json& shared = properties[key->name];
      // What kinds do not agree on is left to their rules.
      shared = shared.is_null() || shared == own ? own : object_of("description", shared["description"]);
    }
    table["allOf"].push_back(kind_rule(schema, kind));
  }
  table["properties"] = properties;
  table["additionalProperties"] = false;
  table["required"] = required_among(keys_of(schema, nullptr));
  if (schema.selector.fallback.is_required)
    table["anyOf"] = each_of(schema.kinds, [&](const Kind& kind) { return is_of_kind(schema, kind); });
  return table;
}

}  // namespace

std::string json_schema_text() {
  Json root = object_of("$schema", "http://json-schema.org/draft-07/schema#");
  root["title"] = "A Shieldline case, material library or test sheet";
  root.update(table_schema(case_schema()));
  for (const Key& key : test_sheet_schema().keys) root["properties"].emplace(key.name, key_schema(key));
  for (const Schema* schema : all_schemas()) {
    if (schema != &case_schema() && schema != &test_sheet_schema())
      root["definitions"][definition_name(*schema)] = table_schema(*schema);
  }
  return root.dump(1) + "\n";
}

}  // namespace shieldline
