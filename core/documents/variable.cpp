#include "core/documents/variable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

/// In the order of `variation_schema`.
enum class Variation { range, tolerance, bound, choice };

const std::vector<Key>& keys_in(Variation variation) {
  return variation_schema().kinds.at(static_cast<std::size_t>(variation)).keys;
}

const Node& needed(const Node& table, std::string_view key) {
  const Node* found = find(table, key);
  if (found == nullptr) refuse(table, fmt::format("{} is missing; add it", key));
  return *found;
}

Grid read_list(const Node& node, const Quantity& quantity) {
  std::vector<double> values;
  for (const Node* item : items_of(node)) values.push_back(read_number(*item, quantity));
  if (values.empty()) refuse(node, "the list is empty; give at least one value");
  return Grid(std::move(values));
}

/// A spread is a share of the nominal value ("10 %") or a quantity like it.
double read_spread(const Node& node, const Quantity& quantity, double nominal) {
  if (node.type == Node::Type::text && trim(node.text).ends_with('%')) {
    return std::abs(nominal) * read_number(node, {node.key, dimension::fraction, {0, 1e3}});
  }
  return read_number(node, {node.key, quantity.dimension, {.low = 0}});
}

Variable read_random(const Node& node, const Quantity& quantity) {
  allow_keys(node, names_of(keys_in(Variation::tolerance)), "a tolerance");
  const Node* tolerance = find(node, "tolerance");
  const Node* deviation = find(node, "std_dev");
  if ((tolerance == nullptr) == (deviation == nullptr)) {
    refuse(node, "give either tolerance (uniform) or std_dev (normal) beside nominal");
  }
  Variable variable{.kind = tolerance != nullptr ? Variable::Kind::uniform : Variable::Kind::normal,
                    .nominal = read_number(needed(node, "nominal"), quantity),
                    .range = quantity.range};
  variable.spread = read_spread(tolerance != nullptr ? *tolerance : *deviation, quantity, variable.nominal);
  // A normal spread is cut off where the key's range ends, which is fair only if little of it is lost there.
  const double reach = tolerance != nullptr ? variable.spread : 2 * variable.spread;
  for (const double end : {variable.nominal - reach, variable.nominal + reach}) {
    if (contains(quantity.range, end)) continue;
    refuse(node, fmt::format("the spread is too wide: the value {}",
                             range_complaint(end, quantity.range, quantity.dimension.base_unit)));
  }
  return variable;
}

Variable read_bounds(const Node& node, const Quantity& quantity) {
  allow_keys(node, names_of(keys_in(Variation::bound)), "a bound");
  const Range bounds{read_number(needed(node, "min"), quantity), read_number(needed(node, "max"), quantity)};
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

double read_number(const Node& node, const Quantity& quantity) {
  if (node.type == Node::Type::list || node.type == Node::Type::table) {
    refuse(node, fmt::format("must be one value here, such as \"{}\"", quantity.dimension.example));
  }
  const std::optional<double> special = quantity.in_context ? quantity.in_context(node) : std::nullopt;
  double value = special.value_or(node.number);
  if (!special && (node.type == Node::Type::text || quantity.dimension.needs_unit)) {
    try {
      value = parse_quantity(node.type == Node::Type::text ? node.text : fmt::format("{}", value), quantity.dimension);
    } catch (const InputError& error) {
      refuse(node, error.what());
    }
  }
  if (!contains(quantity.range, value)) {
    const std::string subject = same_name(node.key, quantity.name) ? "" : fmt::format("the {} ", quantity.name);
    refuse(node, subject + range_complaint(value, quantity.range, quantity.dimension.base_unit));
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

double read_whole_number(const Node& node, const Range& range) {
  const double value = read_number(node, {node.key, dimension::number, range});
  if (value != std::floor(value)) refuse(node, "must be a whole number");
  return value;
}

std::size_t read_count(const Node& node, const Range& range) {
  return static_cast<std::size_t>(read_whole_number(node, range));
}

const std::string& read_text(const Node& node) {
  if (node.type != Node::Type::text) refuse(node, "must be text, in quotes");
  return node.text;
}

Grid read_grid(const Node& node, const Quantity& quantity, const Grid& fallback) {
  if (node.type != Node::Type::table) return read_list(node, quantity);
  const std::vector<Key>& keys = keys_in(Variation::range);
  allow_keys(node, names_of(keys), "a range");
  const bool optional = fallback.size() > 0;
  const auto end = [&](std::string_view name, std::size_t index) {
    return optional && find(node, name) == nullptr ? fallback[index] : read_number(needed(node, name), quantity);
  };
  const double from = end("from", 0);
  const double to = end("to", fallback.size() - 1);
  const std::size_t usual_points = from == to ? 1 : fallback.size();
  const std::size_t points = optional && find(node, "points") == nullptr
                                 ? usual_points
                                 : read_count(needed(node, "points"), find_key(keys, "points")->type.range);
  if (points == 1 && from != to) refuse(needed(node, "points"), "a range needs at least 2 points, for its two ends");

  Spacing spacing = optional ? fallback.spacing() : Spacing::linear;
  if (const Node* word = find(node, "spacing")) {
    spacing = read_word_of(*word, find_key(keys, "spacing")->type) == 0 ? Spacing::log : Spacing::linear;
  }
  if (spacing == Spacing::log && (from <= 0 || to <= 0)) {
    refuse(node, "a logarithmic range must lie above 0; use spacing = \"linear\"");
  }
  return {from, to, points, spacing};
}

const Schema& variation_schema() {
  const auto declare = []() -> Schema {
    const ValueType value{ValueType::Form::fixed};
    return {
        .name = "number",
        .noun = "a table in place of a number",
        .kinds = {
            {"range",
             "Swept",
             {{"from", value, no_default, "The first value of a parameter sweep. A plain list is swept too"},
              {"to", value, no_default, "Its last value"},
              {"points", takes::count({1, max_rows}), no_default, "How many values it has"},
              {"spacing", takes::word({"log", "linear"}), {.text = "linear"}, "Equal ratios, or equal steps"}}},
            {"tolerance",
             "Random",
             {{"nominal", value, no_default, "The value that is meant, about which a Monte Carlo run scatters"},
              {"tolerance", value, {}, "The half-width of a uniform distribution: a quantity, or a share such as 10 %"},
              {"std_dev", value, {}, "Or the standard deviation of a normal one, cut off where the key's range ends"}}},
            {"bound",
             "Free",
             {{"min", value, no_default, "The lowest value that the optimiser of design or fit may take"},
              {"max", value, no_default, "The highest"}}},
            {"choice",
             "Free among some values",
             {{"choose", takes::one_or_more(takes::either(value, takes::text())), no_default,
               "The values, or the names of materials, of which design or fit takes one"}}}}};
  };
  static const Schema schema = declare();
  return schema;
}

const Node& choices_at(const Node& table) {
  allow_keys(table, names_of(keys_in(Variation::choice)), "a choice");
  return needed(table, "choose");
}

Variable read_variable(const Node& node, const Quantity& quantity) {
  if (node.type == Node::Type::table) {
    Names known;
    for (const Kind& kind : variation_schema().kinds) std::ranges::copy(names_of(kind.keys), std::back_inserter(known));
    allow_keys(node, known, variation_schema().noun);
  }
  const auto is = [&](Variation variation) {
    return std::ranges::any_of(keys_in(variation), [&](const Key& key) { return find(node, key.name) != nullptr; });
  };
  if (is(Variation::tolerance)) return read_random(node, quantity);
  if (is(Variation::bound)) return read_bounds(node, quantity);
  if (is(Variation::choice))
    return {.kind = Variable::Kind::chosen, .grid = read_list(choices_at(node), quantity), .range = quantity.range};
  return {.kind = Variable::Kind::swept, .grid = read_grid(node, quantity), .range = quantity.range};
}

}  // namespace shieldline
