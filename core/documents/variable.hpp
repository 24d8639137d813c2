#pragma once

// Any number in a case may be a list, a range, a tolerance or a bound. Each such place becomes a Variable, and the
// case a Recipe: a function from one value per variable to a finished model. Sweeps, tolerances and designs differ
// only in which values they try.

#include <functional>
#include <span>

#include <shieldline/core/error.hpp>

#include "core/documents/schema.hpp"
#include "core/numerics/grid.hpp"
#include "core/numerics/vector3.hpp"

namespace shieldline {

/// One value for each variable of a case. For a variable of words it is the word's index.
using Values = std::span<const double>;

template <class T>
using Recipe = std::function<T(Values)>;

/// A number that a recipe needs: a constant, or the value of a variable.
class Param {
 public:
  explicit Param(double constant = 0) : constant_(constant) {}
  [[nodiscard]] static Param of_variable(std::size_t index) {
    Param param;
    param.variable_ = index;
    return param;
  }

  [[nodiscard]] double operator()(Values values) const { return variable_ ? values[*variable_] : constant_; }
  [[nodiscard]] std::size_t index(Values values) const { return static_cast<std::size_t>((*this)(values)); }
  [[nodiscard]] bool is(double constant) const { return !variable_ && constant_ == constant; }

 private:
  double constant_;
  std::optional<std::size_t> variable_;
};

/// What a number must be.
struct Quantity {
  std::string_view name;
  const Dimension& dimension;
  Range range;
  /// If set, it gives the value of a text that only the place can, as of "16 gauge"; and nothing for any other.
  std::function<std::optional<double>(const Node&)> in_context;
};

struct Variable {
  /// `settled` is one that was free, and that a design or a fit has given its `nominal` value.
  enum class Kind { swept, uniform, normal, bounded, chosen, settled };

  Kind kind = Kind::swept;
  /// Its column, without the unit: "layer1_thickness".
  std::string name;
  const Dimension* dimension = &dimension::number;
  /// Where it was written. Null for one that is implied, such as both polarizations of an oblique wave. The loss of a
  /// complex number has the first entry of the table that its real part has.
  const Node* node = nullptr;
  /// swept, chosen: the values.
  Grid grid;
  /// What the indices in `grid` stand for, if it is a variable of words.
  std::vector<std::string> words;
  /// uniform, normal: the centre, and the half-width or the standard deviation.
  double nominal = 0;
  double spread = 0;
  /// bounded: its bounds. Otherwise what its key allows.
  Range range;
};

[[nodiscard]] inline bool is_random(const Variable& variable) {
  return variable.kind == Variable::Kind::uniform || variable.kind == Variable::Kind::normal;
}

[[nodiscard]] inline bool is_free(const Variable& variable) {
  return variable.kind == Variable::Kind::bounded || variable.kind == Variable::Kind::chosen;
}

/// Its nominal value, or else its first or lowest.
[[nodiscard]] double usual_value(const Variable& variable);

/// A variable over these words, in order.
[[nodiscard]] Variable word_variable(Variable::Kind kind, std::vector<std::string> words);

/// Reads one number with its unit.
[[nodiscard]] double read_number(const Node& node, const Quantity& quantity);

/// Reads one length above zero.
[[nodiscard]] double read_length(const Node& node);

/// Reads a list of two or three lengths. With two, the third is 0.
[[nodiscard]] Vector3 read_point(const Node& node, std::size_t count, const Range& range);

/// Reads a whole number.
[[nodiscard]] double read_whole_number(const Node& node, const Range& range);
[[nodiscard]] std::size_t read_count(const Node& node, const Range& range);

[[nodiscard]] const std::string& read_text(const Node& node);

/// What `parse` makes of its text. An InputError of that, whose message lacks only the place, is given the node's.
template <class Parse>
[[nodiscard]] auto read_parsed(const Node& node, Parse parse) {
  const std::string& text = read_text(node);
  try {
    return parse(text);
  } catch (const InputError& error) {
    refuse(node, error.what());
  }
}

/// Reads a list, or a table of from, to, points and spacing. `fallback` supplies what the table leaves out.
[[nodiscard]] Grid read_grid(const Node& node, const Quantity& quantity, const Grid& fallback = {});

/// The tables that may stand in place of a number: its kinds are a range, a tolerance, a bound and a choice.
[[nodiscard]] const Schema& variation_schema();

/// The list in {choose = [...]}.
[[nodiscard]] const Node& choices_at(const Node& table);

/// Reads a list or a table that stands in place of a number.
[[nodiscard]] Variable read_variable(const Node& node, const Quantity& quantity);

}  // namespace shieldline
