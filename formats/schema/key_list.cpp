#include "formats/schema/key_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/table_model.hpp"

namespace shieldline {
namespace {

/// With a prefix only where one fits: 1e18 ohm, and not 1e12 Mohm.
std::string bound_text(double value, std::string_view unit) {
  const double prefixed = std::abs(in_base_unit(value, {"", -prefixed_unit(std::abs(value), unit).exponent}));
  if (unit.empty() || (prefixed > 0.999 && prefixed < 1e3)) return with_unit(value, unit);
  return fmt::format("{} {}", with_unit(value, ""), unit);
}

std::string range_text(const ValueType& type) {
  if (type.dimension == nullptr) return "as the key";
  // A spreadsheet takes a leading minus for a formula.
  return fmt::format("{}{} to {}", type.range.low < 0 ? "from " : "",
                     bound_text(type.range.low, type.dimension->base_unit),
                     bound_text(type.range.high, type.dimension->base_unit));
}

std::string tuple_text(const ValueType& type) {
  const std::vector<std::string> ranges = each_of(type.parts, range_text);
  if (std::ranges::count(ranges, ranges.front()) < std::ssize(ranges))
    return fmt::format("[{}]", fmt::join(ranges, ", "));
  return fmt::format("[{}], each {}",
                     fmt::join(each_of(type.parts, [](const ValueType& part) { return part.noun; }), ", "),
                     ranges.front());
}

std::string values_text(const ValueType& type) {
  using enum ValueType::Form;
  switch (type.form) {
    case number:
      return range_text(type) + (type.is_complex ? ", or complex" : "") + "; may vary";
    case fixed:
      return range_text(type);
    case count:
      return "a whole number, " + range_text(type);
    case word:
      return listing(type.words);
    case text:
      return "text";
    case data_file:
      return "a file's name";
    case name:
      return fmt::format("a name, which may vary; or the keys of {}", type.schema().name);
    case tuple:
      return tuple_text(type) + (type.parts[0].form == number ? "; each may vary" : "");
    case list:
      return "a list of: " + values_text(type.parts[0]);
    case table:
      return fmt::format("a table of {}", type.schema().name);
    case named_tables:
      return fmt::format("tables [{}.NAME]", type.schema().name);
    case either:
      break;
  }
  const std::string first = values_text(type.parts[0]);
  const ValueType& second = type.parts[1];
  if (second.form == list && values_text(second.parts[0]) == first) return first + "; or a list";
  return first + (first.ends_with(values_text(second)) ? "" : "; or " + values_text(second));
}

KeyRow row_of(const Schema& schema, std::string_view kind, const Key& key) {
  return {std::string(schema.name),
          std::string(kind),
          std::string(key.name),
          std::string(base_unit_of(key)),
          key.fallback.is_required ? "required" : default_text(key),
          std::string(key.help),
          values_text(key.type)};
}

std::vector<KeyRow> rows_of(const Schema& schema) {
  std::vector<KeyRow> rows;
  const bool has_selector = !schema.selector.name.empty();
  if (has_selector) rows.push_back(row_of(schema, "", selector_key(schema)));
  for (const Key& key : schema.keys) rows.push_back(row_of(schema, "", key));
  for (const Kind& kind : schema.kinds) {
    if (has_selector) {
      KeyRow& row =
          rows.emplace_back(row_of(schema, kind.name, {schema.selector.name, takes::word({kind.name}), {}, kind.help}));
      row.names_the_kind = true;
      if (!kind.implied_by.empty()) row.meaning += fmt::format(". The key {} implies it", kind.implied_by);
    }
    for (const Key& key : kind.keys) rows.push_back(row_of(schema, kind.name, key));
  }
  return rows;
}

bool is_within(std::string_view name, std::string_view section) {
  return name.starts_with(section) && (name.size() == section.size() || name[section.size()] == '.');
}

void add_once(Names& names, std::string_view name) {
  if (!name.empty() && !is_among(names, name)) names.push_back(name);
}

/// A KIND may also be a section within this one.
std::vector<KeyRow> rows_of_kind(const std::vector<const Schema*>& schemas, std::string_view section,
                                 const Node& kind) {
  std::vector<KeyRow> rows = key_rows(schemas, section);
  Names kinds;
  for (const KeyRow& row : rows)
    add_once(kinds, row.section == section ? row.kind : std::string_view(row.section).substr(section.size() + 1));
  if (kinds.empty()) refuse(kind, fmt::format("the section {} has no kinds; leave it out", section));
  const std::string name(kinds[read_word(kind, kinds)]);
  if (std::ranges::count(rows, name, &KeyRow::kind) == 0) return key_rows(schemas, fmt::format("{}.{}", section, name));
  std::erase_if(rows,
                [&](const KeyRow& row) { return row.section != section || (!row.kind.empty() && row.kind != name); });
  return rows;
}

/// Throws InputError if what is given as a section is a kind of one.
void refuse_kind_as_section(const std::vector<const Schema*>& schemas, const Node& section) {
  std::vector<std::string> commands;
  for (const Schema* schema : schemas) {
    for (const Kind& kind : schema->kinds) {
      const std::string command = fmt::format("`keys {} {}`", schema->name, kind.name);
      if (same_name(kind.name, section.text) && std::ranges::count(commands, command) == 0) commands.push_back(command);
    }
  }
  if (commands.empty()) return;
  refuse(section, fmt::format("{} is a kind, and no section; use {}", in_quotes(section.text),
                              listing({commands.begin(), commands.end()})));
}

}  // namespace

std::vector<KeyRow> key_rows(const std::vector<const Schema*>& schemas, std::string_view section) {
  std::vector<KeyRow> rows;
  for (const Schema* schema : schemas) {
    if (!section.empty() && !is_within(schema->name, section)) continue;
    for (KeyRow& row : rows_of(*schema)) {
      if (std::ranges::count(rows, row) == 0) rows.push_back(std::move(row));
    }
  }
  return rows;
}

std::string_view base_unit_of(const Key& key) {
  const ValueType* number = number_in(key.type);
  return number != nullptr ? number->dimension->base_unit : "";
}

std::string default_text(const Key& key) {
  const Default& usual = key.fallback;
  if (!usual.number) return std::string(usual.text);
  return fmt::format("{}{}{}", with_unit(*usual.number, base_unit_of(key)), usual.text.empty() ? "" : ", ", usual.text);
}

Table key_table(const std::vector<const Schema*>& schemas, const std::optional<Node>& section,
                const std::optional<Node>& kind) {
  if (kind && !section) refuse(*kind, "give its section too, as in `keys layer mesh`");
  Names sections;
  for (const Schema* schema : schemas) add_once(sections, schema->name);
  if (section && !is_among(sections, section->text)) refuse_kind_as_section(schemas, *section);
  const std::string_view name = section ? sections[read_word(*section, sections)] : "";
  const std::vector<KeyRow> rows = kind ? rows_of_kind(schemas, name, *kind) : key_rows(schemas, name);

  Results results;
  std::vector<std::string> minor_columns;
  const auto add = [&](const char* column, std::string KeyRow::*member) {
    add_column(results, column, each_of(rows, [&](const KeyRow& row) { return row.*member; }));
    const std::string_view says_nothing = member == &KeyRow::section ? name : "";
    if (std::ranges::count(rows, says_nothing, member) == std::ssize(rows)) minor_columns.emplace_back(column);
  };
  add("section", &KeyRow::section);
  add("kind", &KeyRow::kind);
  add("key", &KeyRow::key);
  add("unit", &KeyRow::unit);
  add("default", &KeyRow::fallback);
  add("meaning", &KeyRow::meaning);
  add("values", &KeyRow::values);
  if (!section) {
    minor_columns.insert(minor_columns.end(), {"unit", "values"});
    results.remarks.findings = {"`shieldline keys SECTION [KIND]` also gives each key's unit and range"};
  }

  TableModel table = held_table(section ? fmt::format("Keys of {}", name) : "Keys", std::move(results));
  table.is_list = true;
  table.wraps_text = true;
  table.minor_columns = std::move(minor_columns);
  return Table(std::move(table));
}

}  // namespace shieldline
