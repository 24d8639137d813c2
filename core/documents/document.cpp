#include "core/documents/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

void sort_by_line(std::vector<Node>& nodes) {
  std::ranges::stable_sort(nodes, {}, [](const Node& node) { return node.place.line; });
}

/// As "layer 1" and "layer 1 thickness" do, for the keys layer and thickness.
bool ends_in_key(const Place& place, std::string_view key) {
  if (place.line > 0 || place.in_file || !place.origin || is_flag(place)) return false;
  const std::string path = " " + place.origin->substr(0, place.origin->find_last_not_of(" 0123456789") + 1);
  return path.ends_with(" " + std::string(key));
}

}  // namespace

Place place_named(std::string origin) { return {std::make_shared<const std::string>(std::move(origin))}; }

Place place_in_file(std::string path) { return {std::make_shared<const std::string>(std::move(path)), 0, true}; }

std::string describe(const Place& place) {
  const std::string origin = place.origin ? one_line(*place.origin, 1000) : "case";
  return place.line == 0 ? origin : fmt::format("{}:{}", origin, place.line);
}

void refuse(const Place& place, std::string_view key, std::string_view message) {
  const auto lead = [](const std::string& part) { return part.empty() ? part : part + ": "; };
  throw InputError(
      fmt::format("{}{}{}", lead(describe(place)), ends_in_key(place, key) ? "" : lead(one_line(key, 80)), message));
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

void join_spellings(Node& table) {
  std::vector<Node> entries = std::exchange(table.items, {});
  sort_by_line(entries);
  std::map<std::string, std::size_t> index_by_name;
  std::set<std::size_t> joined;
  for (Node& entry : entries) {
    const auto [known, is_new] = index_by_name.try_emplace(folded(entry.key), table.items.size());
    if (is_new) {
      table.items.push_back(std::move(entry));
      continue;
    }
    Node& first = table.items[known->second];
    const bool of_tables =
        entry.type == Node::Type::list && !entry.items.empty() && entry.items[0].type == Node::Type::table;
    if (first.type != entry.type || (entry.type != Node::Type::table && !of_tables)) {
      refuse(entry, first.place.line == 0
                        ? "is given twice; remove one"
                        : fmt::format("is given twice, first on line {}; remove one", first.place.line));
    }
    std::ranges::move(entry.items, std::back_inserter(first.items));
    joined.insert(known->second);
  }
  for (const std::size_t index : joined) {
    Node& entry = table.items[index];
    entry.type == Node::Type::list ? sort_by_line(entry.items) : join_spellings(entry);
  }
}

std::vector<const Node*> items_of(const Node& node) {
  if (node.type != Node::Type::list) return {&node};
  std::vector<const Node*> items;
  items.reserve(node.items.size());
  for (const Node& item : node.items) items.push_back(&item);
  return items;
}

bool holds_its_file(std::string_view text) {
  return text.starts_with('#') && text.find('\n') != std::string_view::npos;
}

std::string_view file_name_in(std::string_view text) {
  return holds_its_file(text) ? trim(text.substr(1, text.find('\n') - 1)) : text;
}

}  // namespace shieldline
