#include "app/commands/si_numbers.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/cases/read_test_sheet.hpp"

namespace shieldline {
namespace {

/// To a number, or to those of a list, a range, a tolerance or a bound in its place.
void add_unit(Node& node, std::string_view unit) {
  if (node.type == Node::Type::number) node = text_node(node.key, node.place, fmt::format("{} {}", node.number, unit));
  for (Node& item : node.items) {
    const Key* key = node.type == Node::Type::table ? find_key(variation_schema(), item.key) : nullptr;
    // The number of points is no quantity.
    if (key == nullptr || key->type.dimension == nullptr) add_unit(item, unit);
  }
}

int list_depth(const Node& node) {
  return node.type != Node::Type::list ? 0 : 1 + (node.items.empty() ? 0 : list_depth(node.items[0]));
}

int list_depth(const ValueType& type) {
  using enum ValueType::Form;
  if (type.form == either) return std::min(list_depth(type.parts.front()), list_depth(type.parts.back()));
  return type.form == list || type.form == tuple ? 1 + list_depth(type.parts.front()) : 0;
}

void add_units(Node& node, const ValueType& type);

void add_units(Node& table, const Schema& schema) {
  if (table.type != Node::Type::table) return;
  const Kind* kind = nullptr;
  try {
    kind = kind_of(schema, table);
  } catch (const InputError&) {
    // The reader will say so, with all that it knows.
  }
  const std::vector<const Key*> keys = keys_of(schema, kind);
  for (Node& item : table.items) {
    const auto own = std::ranges::find_if(keys, [&](const Key* key) { return same_name(key->name, item.key); });
    if (const Key* key = own != keys.end() ? *own : find_key(schema, item.key)) add_units(item, key->type);
  }
}

void add_units(Node& node, const ValueType& type) {
  using enum ValueType::Form;
  if (type.dimension != nullptr && type.dimension->needs_unit) return add_unit(node, type.dimension->base_unit);
  if (type.form == table) return add_units(node, type.schema());
  if (type.form == either) {
    // One pair and a list of pairs differ only in how deep their lists go.
    const auto fit = [&](const ValueType& part) {
      return list_depth(part) <= list_depth(node) ? list_depth(part) : -1;
    };
    const int best = std::ranges::max(each_of(type.parts, fit));
    for (const ValueType& part : type.parts) {
      if (fit(part) == best) add_units(node, part);
    }
    return;
  }
  for (std::size_t i = 0; i < node.items.size(); ++i) {
    if (type.form == named_tables) add_units(node.items[i], type.schema());
    if (type.form == list) add_units(node.items[i], type.parts[0]);
    if (type.form == tuple && i < type.parts.size()) add_units(node.items[i], type.parts[i]);
  }
}

}  // namespace

void add_si_units(Node& document) {
  add_units(document, find(document, "test") != nullptr ? test_sheet_schema() : case_schema());
}

std::string_view si_unit_of(const Option& option) {
  if (is_among({"LENGTH", "BEFORE,AFTER", "X,Y,Z", "WIDTH[,HEIGHT]"}, option.value) || option.name == "fixture")
    return dimension::length.base_unit;
  if (option.value == "TIME") return dimension::duration.base_unit;
  return option.value == "DENSITY" ? dimension::density.base_unit : "";
}

}  // namespace shieldline
