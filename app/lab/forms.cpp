#include "app/lab/forms.hpp"

#include "app/commands/commands.hpp"
#include "core/each_of.hpp"
#include "formats/schema/key_list.hpp"
#include "formats/schema/sections.hpp"

namespace shieldline::lab {
namespace {

/// That of its simplest form. The page gives a value of any other form a control for each of its parts.
std::string_view control_for(const ValueType& type) {
  using enum ValueType::Form;
  if (type.form == either && type.parts[0].form == table && type.parts[1].form == list) return "tables";
  if (type.form == either) return control_for(type.parts[0]);
  if (type.form == number || type.form == fixed || type.form == count) return "number";
  if (type.form == word) return "word";
  if (type.form == text) return "text";
  if (type.form == name) return "material";
  return "other";
}

/// What each number is called, if the value may be a tuple.
Names members_of(const ValueType& type) {
  if (type.form == ValueType::Form::either) return members_of(type.parts.back());
  if (type.form != ValueType::Form::tuple) return {};
  return each_of(type.parts, [](const ValueType& member) { return member.noun; });
}

/// The same for each row, if the value may be a list of tuples.
Names columns_of(const ValueType& type) {
  if (type.form == ValueType::Form::either) return columns_of(type.parts.back());
  return type.form == ValueType::Form::list ? members_of(type.parts[0]) : Names();
}

/// Null if it starts without one.
Json start_of(const Key& key) {
  const std::string_view start = key.form.start;
  if (key.type.form == ValueType::Form::tuple && !start.empty()) return each_of(split(start, ','), trim);
  if (!start.empty()) return std::ranges::all_of(start, is_digit) ? parse_json(start) : Json(start);
  if (!key.fallback.is_required) return nullptr;
  if (control_for(key.type) == "word") return words_in(key.type).front();
  return key.type.dimension != nullptr ? Json(key.type.dimension->example) : Json();
}

Json form_key(const Key& key) {
  Json form;
  form["name"] = key.name;
  form["label"] = key.form.label.empty() ? replace_all(std::string(key.name), "_", " ") : key.form.label;
  form["help"] = key.help;
  form["control"] = control_for(key.type);
  form["unit"] = base_unit_of(key);
  form["words"] = words_in(key.type);
  form["members"] = members_of(key.type);
  form["columns"] = columns_of(key.type);
  form["required"] = key.fallback.is_required;
  form["usual"] = default_text(key);
  form["start"] = start_of(key);
  if (const std::optional<Range>& travel = key.form.slider) {
    form["slider"] = {{"low", travel->low}, {"high", travel->high}, {"linear", travel->low == 0}};
  }
  const bool varies = key.type.form == ValueType::Form::number || key.type.form == ValueType::Form::name;
  if (const Schema* inner = varies ? &variation_schema() : schema_in(key.type)) form["section"] = inner->name;
  return form;
}

Json form_section(const Schema& schema) {
  Json form;
  form["keys"] = each_of(schema.keys, form_key);
  if (!schema.selector.name.empty()) form["selector"] = form_key(selector_key(schema));
  form["kinds"] = each_of(schema.kinds, [](const Kind& kind) {
    Json one;
    one["name"] = kind.name;
    one["help"] = kind.help;
    one["impliedBy"] = kind.implied_by;
    one["keys"] = each_of(kind.keys, form_key);
    return one;
  });
  return form;
}

/// A command's own options, as keys. Of several words, the first is the default.
Schema options_of(const Command& command) {
  Schema schema{command.name};
  for (const Option& option : command.options) {
    const Names words = split(option.value, '|');
    if (option.group != Option().group) continue;
    schema.keys.push_back(words.size() > 1 ? Key{option.name, takes::word(words), {.text = words.front()}, option.help}
                                           : Key{option.name, takes::text(), {}, option.help});
  }
  return schema;
}

}  // namespace

Json form_sections() {
  Json sections;
  for (const Schema* schema : all_schemas()) sections.emplace(schema->name, form_section(*schema));
  for (const char* name : {"netlist", "design", "fit", "measure", "extract"})
    sections[name] = form_section(options_of(command_named(name)));
  return sections;
}

}  // namespace shieldline::lab
