#include <fmt/core.h>

#include <algorithm>

#include <shieldline/models/detail/reading/document.hpp>
#include <shieldline/models/detail/text.hpp>
#include <shieldline/models/error.hpp>

namespace shieldline::detail {

Place place_named(std::string origin) { return {std::make_shared<const std::string>(std::move(origin))}; }

Place place_in_file(std::string path) { return {std::make_shared<const std::string>(std::move(path)), 0, true}; }

std::string describe(const Place& place) {
  const std::string origin = place.origin ? one_line(*place.origin, 1000) : "case";
  return place.line == 0 ? origin : fmt::format("{}:{}", origin, place.line);
}

void refuse(const Place& place, std::string_view key, std::string_view message) {
  const auto lead = [](const std::string& part) { return part.empty() ? part : part + ": "; };
  throw InputError(fmt::format("{}{}{}", lead(describe(place)), lead(one_line(key, 80)), message));
}

Node text_node(std::string key, Place place, std::string_view text) {
  return {.type = Node::Type::text, .key = std::move(key), .place = std::move(place), .text = std::string(text)};
}

const Node* find(const Node& table, std::string_view key) {
  if (table.type != Node::Type::table) return nullptr;
  const auto found = std::ranges::find_if(table.items, [&](const Node& item) { return same_name(item.key, key); });
  return found == table.items.end() ? nullptr : &*found;
}

void set(Node& table, Node entry) {
  const auto found =
      std::ranges::find_if(table.items, [&](const Node& item) { return same_name(item.key, entry.key); });
  if (found == table.items.end()) {
    table.items.push_back(std::move(entry));
  } else {
    *found = std::move(entry);
  }
}

std::vector<const Node*> items_of(const Node& node) {
  if (node.type != Node::Type::list) return {&node};
  std::vector<const Node*> items;
  items.reserve(node.items.size());
  for (const Node& item : node.items) items.push_back(&item);
  return items;
}

}  // namespace shieldline::detail
