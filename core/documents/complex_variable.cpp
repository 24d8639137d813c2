#include "core/documents/complex_variable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/units/complex_text.hpp"

namespace shieldline {
namespace {

/// Each is a word of its column.
constexpr std::size_t most_complex_points = 10'000;

/// The quantity that takes this part of each complex number, and of each real one.
Quantity part_of(const Quantity& whole, double (*part)(Complex)) {
  Quantity quantity = whole;
  quantity.in_context = [whole, part](const Node& node) { return std::optional(part(read_complex(node, whole))); };
  return quantity;
}

double real_part(Complex value) { return value.real(); }
double imaginary_part(Complex value) { return value.imag(); }

bool is_share(const Node& node) { return trim(node.text).ends_with('%'); }

/// The table with each number that it holds replaced by one of its parts. A share stays as it is.
Node with_part(Node table, const Quantity& quantity, double (*part)(Complex)) {
  for (Node& item : table.items) {
    if (is_share(item)) continue;
    const Complex value = read_complex(item, {item.key, quantity.dimension, quantity.range});
    item.number = part(value);
    item.type = Node::Type::number;
  }
  return table;
}

}  // namespace

bool has_complex_text(const Node& node) {
  const auto is_of_a_number = [](const Node& item) {
    return !same_name(item.key, "spacing") && has_complex_text(item);
  };
  return node.text.find_first_of("ijIJ") != std::string::npos || std::ranges::any_of(node.items, is_of_a_number);
}

Complex read_complex(const Node& node, const Quantity& quantity) {
  const std::optional<Complex> value =
      node.type == Node::Type::text ? read_parsed(node, parse_complex_number) : std::nullopt;
  if (!value) return read_number(node, quantity);
  for (const double part : {value->real(), value->imag()}) {
    if (!contains(quantity.range, part)) refuse(node, "each part " + range_complaint(part, quantity.range));
  }
  return *value;
}

std::vector<Complex> complex_values(const Node& node, const Quantity& quantity) {
  const auto has = [&](std::string_view key) { return find(node, key) != nullptr; };
  if (std::ranges::any_of(Names{"nominal", "tolerance", "std_dev", "min", "max"}, has)) return {};
  const Grid real = read_variable(node, part_of(quantity, real_part)).grid;
  if (real.size() > most_complex_points)
    refuse(node, fmt::format("may have at most {} complex values; sweep one part alone", most_complex_points));
  // A logarithmic range runs above 0, so it is one of sizes.
  const bool is_log = real.spacing() == Spacing::log;
  const Grid imaginary =
      read_variable(node, part_of(quantity, is_log ? [](Complex z) { return std::abs(z.imag()); } : imaginary_part))
          .grid;
  const double sign = is_log ? std::copysign(1.0, read_complex(*find(node, "from"), quantity).imag()) : 1;
  // The steps of a range are rounded, so that their names are short.
  const auto tidy = [&](double value) { return has("from") ? tidied(value) : value; };
  std::vector<Complex> values;
  values.reserve(real.size());
  for (std::size_t i = 0; i < real.size(); ++i) values.emplace_back(tidy(real[i]), tidy(sign * imaginary[i]));
  return values;
}

ComplexParts read_complex_parts(const Node& node, const Quantity& quantity) {
  ComplexParts parts{.real = read_variable(with_part(node, quantity, real_part), quantity)};
  Node sizes = with_part(node, quantity, [](Complex z) { return std::abs(z.imag()); });
  for (const Node& item : node.items) {
    if (is_among({"nominal", "min", "max"}, item.key) && read_complex(item, quantity).imag() > 0) parts.sign = 1;
  }
  if (is_free(parts.real)) {
    double& first = sizes.items.front().number;
    double& second = sizes.items.back().number;
    if (first == second)
      refuse(node, "min and max have the same loss; make them real, and give the loss by its own key");
    if ((first > second) == same_name(sizes.items.front().key, "min")) std::swap(first, second);
  }
  parts.loss = read_variable(sizes, {"loss", quantity.dimension, {0, quantity.range.high}});
  return parts;
}

}  // namespace shieldline
