#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "core/documents/keys.hpp"

namespace shieldline {
namespace {

const Node& needed(const Node& table, std::string_view key) {
  const Node* found = find(table, key);
  if (found == nullptr) refuse(table, fmt::format("{} is missing", key));
  return *found;
}

Grid read_list(const Node& node, const Key& key) {
  std::vector<double> values;
  for (const Node* item : items_of(node)) values.push_back(read_number(*item, key));
  if (values.empty()) refuse(node, "the list is empty; give at least one value");
  return Grid(std::move(values));
}

/// A spread is a share of the nominal value ("10 %") or a quantity like it.
double read_spread(const Node& node, const Key& key, double nominal) {
  if (node.type == Node::Type::text && trim(node.text).ends_with('%')) {
    return std::abs(nominal) * read_number(node, {node.key, dimension::fraction, {0, 1e3}});
  }
  return read_number(node, {node.key, key.dimension, {.low = 0}});
}

Variable read_random(const Node& node, const Key& key) {
  allow_keys(node, {"nominal", "tolerance", "std_dev"}, "a tolerance");
  const Node* tolerance = find(node, "tolerance");
  const Node* deviation = find(node, "std_dev");
  if ((tolerance == nullptr) == (deviation == nullptr)) {
    refuse(node, "give either tolerance (uniform) or std_dev (normal) beside nominal");
  }
  Variable variable{.kind = tolerance != nullptr ? Variable::Kind::uniform : Variable::Kind::normal,
                    .nominal = read_number(needed(node, "nominal"), key),
                    .range = key.range};
  variable.spread = read_spread(tolerance != nullptr ? *tolerance : *deviation, key, variable.nominal);
  // A normal spread is cut off where the key's range ends, which is fair only if little of it is lost there.
  const double reach = tolerance != nullptr ? variable.spread : 2 * variable.spread;
  for (const double end : {variable.nominal - reach, variable.nominal + reach}) {
    if (contains(key.range, end)) continue;
    refuse(node, fmt::format("the spread is too wide: the value {}",
                             range_complaint(end, key.range, key.dimension.base_unit)));
  }
  return variable;
}

Variable read_bounds(const Node& node, const Key& key) {
  allow_keys(node, {"min", "max"}, "a bound");
  const Range bounds{read_number(needed(node, "min"), key), read_number(needed(node, "max"), key)};
  if (bounds.low >= bounds.high) refuse(node, "min must be below max");
  return {.kind = Variable::Kind::bounded, .range = bounds};
}

}  // namespace

double usual_value(const Variable& variable) {
  if (is_random(variable) || variable.kind == Variable::Kind::settled) return variable.nominal;
  return variable.kind == Variable::Kind::bounded ? variable.range.low : variable.grid[0];
}

Variable word_variable(Variable::Kind kind, std::vector<std::string> words) {
  const std::size_t count = words.size();
  return {
      .kind = kind, .grid = Grid(0, static_cast<double>(count - 1), count, Spacing::linear), .words = std::move(words)};
}

double read_number(const Node& node, const Key& key) {
  if (node.type == Node::Type::list || node.type == Node::Type::table) {
    refuse(node, fmt::format("must be one value here, such as \"{}\"", key.dimension.example));
  }
  double value = node.number;
  if (node.type == Node::Type::text || key.dimension.needs_unit) {
    try {
      value = parse_quantity(node.type == Node::Type::text ? node.text : fmt::format("{}", value), key.dimension);
    } catch (const InputError& error) {
      refuse(node, error.what());
    }
  }
  if (!contains(key.range, value)) {
    const std::string subject = same_name(node.key, key.name) ? "" : fmt::format("the {} ", key.name);
    refuse(node, subject + range_complaint(value, key.range, key.dimension.base_unit));
  }
  return value + 0.0;  // Turns -0 into 0.
}

double read_length(const Node& node) { return read_number(node, {node.key, dimension::length, size_range}); }

Vector3 read_point(const Node& node, std::size_t count, const Range& range) {
  if (node.type != Node::Type::list || node.items.size() != count)
    refuse(node, fmt::format("must be a list of {} lengths, each with its unit", count));
  Vector3 point{};
  for (std::size_t i = 0; i < count; ++i)
    point.at(i) = read_number(node.items[i], {node.key, dimension::length, range});
  return point;
}

std::size_t read_count(const Node& node, const Range& range) {
  const double value = read_number(node, {node.key, dimension::number, range});
  if (value != std::floor(value)) refuse(node, "must be a whole number");
  return static_cast<std::size_t>(value);
}

const std::string& read_text(const Node& node) {
  if (node.type != Node::Type::text) refuse(node, "must be text, in quotes");
  return node.text;
}

Grid read_grid(const Node& node, const Key& key, const Grid& fallback) {
  if (node.type != Node::Type::table) return read_list(node, key);
  allow_keys(node, {"from", "to", "points", "spacing"}, "a range");
  const bool optional = fallback.size() > 0;
  const auto end = [&](std::string_view name, std::size_t index) {
    return optional && find(node, name) == nullptr ? fallback[index] : read_number(needed(node, name), key);
  };
  const double from = end("from", 0);
  const double to = end("to", fallback.size() - 1);
  const std::size_t usual_points = from == to ? 1 : fallback.size();
  const std::size_t points =
      optional && find(node, "points") == nullptr ? usual_points : read_count(needed(node, "points"), {1, max_rows});
  if (points == 1 && from != to) refuse(needed(node, "points"), "a range needs at least 2 points, for its two ends");

  Spacing spacing = optional ? fallback.spacing() : Spacing::linear;
  if (const Node* word = find(node, "spacing")) {
    spacing = read_word(*word, {"log", "linear"}) == 0 ? Spacing::log : Spacing::linear;
  }
  if (spacing == Spacing::log && (from <= 0 || to <= 0)) {
    refuse(node, "a logarithmic range must lie above 0; use spacing = \"linear\"");
  }
  return {from, to, points, spacing};
}

Variable read_variable(const Node& node, const Key& key) {
  if (node.type == Node::Type::table) {
    allow_keys(node, {"from", "to", "points", "spacing", "nominal", "tolerance", "std_dev", "min", "max", "choose"},
               "a table in place of a number");
  }
  const auto has = [&](std::string_view name) { return find(node, name) != nullptr; };
  if (has("nominal") || has("tolerance") || has("std_dev")) return read_random(node, key);
  if (has("min") || has("max")) return read_bounds(node, key);
  if (!has("choose")) return {.kind = Variable::Kind::swept, .grid = read_grid(node, key), .range = key.range};
  allow_keys(node, {"choose"}, "a choice");
  return {.kind = Variable::Kind::chosen, .grid = read_list(needed(node, "choose"), key), .range = key.range};
}

}  // namespace shieldline
