#include "formats/cases/flags.hpp"

#include <fmt/format.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

bool is_whole_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool starts_with_digit(std::string_view text) { return !text.empty() && is_digit(text.front()); }

/// Splits at the commas that are not decimal commas. "1,6mm" is one length, since "1" alone is none.
std::vector<std::string> list_items(std::string_view text, const std::string& key, const Dimension& dimension,
                                    const Place& place) {
  std::vector<std::string> items;
  for (const std::string_view part : split(text, ',')) {
    const bool could_continue = !items.empty() && is_whole_number(trim(items.back())) && starts_with_digit(part);
    if (could_continue && dimension.needs_unit) {
      items.back() += fmt::format(",{}", part);
      continue;
    }
    if (could_continue && is_letter(trim(part).back())) {
      refuse(place, key,
             fmt::format("'{0},{1}' is ambiguous: write {0}.{1} for one value, or give each of two its unit",
                         one_line(items.back(), 40), one_line(part, 40)));
    }
    items.emplace_back(part);
  }
  return items;
}

Node range_node(const std::vector<std::string_view>& parts, const std::string& key, const Place& place) {
  if (parts.size() > 3) refuse(place, key, "a range is FROM:TO:POINTS");
  Node range{.key = key, .place = place};
  const Names keys{"from", "to", "points"};
  for (std::size_t i = 0; i < parts.size(); ++i)
    range.items.push_back(text_node(std::string(keys[i]), place, parts[i]));
  return range;
}

}  // namespace

Node numbers_from_flag(std::string_view text, const std::string& key, const Dimension& dimension, const Place& place) {
  if (const std::vector<std::string_view> parts = split(text, ':'); parts.size() > 1) {
    if (parts.size() == 2) refuse(place, key, "a range is FROM:TO:POINTS; add the number of points");
    return range_node(parts, key, place);
  }
  Node list{.type = Node::Type::list, .key = key, .place = place};
  for (const std::string& item : list_items(text, key, dimension, place))
    list.items.push_back(text_node(key, place, item));
  return list.items.size() == 1 ? list.items.front() : list;
}

Node material_from_flag(std::string_view text, const std::string& key, const Place& place) {
  Node table{.key = key, .place = place};
  if (trim(text).empty()) return table;
  for (const std::string_view part : split(text, ',')) {
    const std::size_t equals = part.find('=');
    const bool named = equals != std::string_view::npos;
    if (!named && starts_with_digit(part) && !table.items.empty() && is_whole_number(table.items.back().text)) {
      table.items.back().text += fmt::format(",{}", part);
      continue;
    }
    const std::string name(named ? trim(part.substr(0, equals)) : "material");
    if (find(table, name) != nullptr) {
      refuse(place, name,
             named ? "is given twice; remove one"
                   : fmt::format("is given twice; write {} as key=value, or remove it", in_quotes(part)));
    }
    table.items.push_back(text_node(name, place, trim(named ? part.substr(equals + 1) : part)));
  }
  return table;
}

Node layer_from_flag(std::string_view text, const Place& place) {
  std::size_t colon = text.find(':');
  // That of a drive, as in table=C:\data\rubber.csv, belongs to the name.
  if (colon != std::string_view::npos && text.find_first_of("/\\", colon) == colon + 1)
    colon = text.find(':', colon + 1);
  Node layer = material_from_flag(text.substr(0, colon), "layer", place);
  if (colon != std::string_view::npos) {
    if (find(layer, "thickness") != nullptr) refuse(place, "thickness", "is given twice; remove one");
    layer.items.push_back(numbers_from_flag(text.substr(colon + 1), "thickness", dimension::length, place));
  } else if (layer.items.size() <= 1 && text.find('=') == std::string_view::npos) {
    refuse(place, "thickness", "is missing; write MATERIAL:THICKNESS, as in copper:35um");
  }
  return layer;
}

Node sweep_from_flag(std::string_view text, const Place& place) {
  if (const std::vector<std::string_view> parts = split(text, ':'); parts.size() > 1) {
    Node range = range_node(parts, "sweep", place);
    range.items.push_back(text_node("spacing", place, "log"));
    return range;
  }
  Node listed = numbers_from_flag(text, "frequency", dimension::frequency, place);
  Node list{.type = Node::Type::list, .key = "at", .place = place};
  for (const Node* item : items_of(listed)) list.items.push_back(*item);
  return {.key = "sweep", .place = place, .items = {std::move(list)}};
}

void set_in_source(Node& root, Node entry) {
  const Node* given = find(root, "source");
  Node source = given != nullptr ? *given : Node{.key = "source", .place = entry.place};
  if (source.type != Node::Type::table) refuse(source, "must be a table of keys and values");
  const bool is_kind = entry.key == "kind";
  // These two say the same thing, so either replaces the other.
  if (entry.key == "guide" || entry.key == "width") {
    std::erase_if(source.items, [&](const Node& item) {
      return !is_flag(item.place) && (same_name(item.key, "guide") || same_name(item.key, "width"));
    });
  }
  set(source, std::move(entry));
  if (is_kind) {
    const Kind& kind = *kind_of(source_schema(), source);
    // A key that no kind takes stays, so that it is still an error.
    std::erase_if(source.items, [&](const Node& item) {
      return find_key(kind.keys, item.key) == nullptr && find_key(source_schema(), item.key) != nullptr;
    });
  }
  set(root, std::move(source));
}

}  // namespace shieldline
