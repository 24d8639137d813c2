#pragma once

#include "core/documents/variable.hpp"

namespace shieldline {

/// A point of a search: a coordinate from 0 to 1 for each bounded value, and an option's index for each choice.
struct Candidate {
  std::vector<double> coordinates;
  std::vector<std::size_t> choices;

  bool operator==(const Candidate&) const = default;
};

/// The value of a bounded variable at a coordinate, and back. Bounds that span decades are searched in the logarithm.
[[nodiscard]] double value_at_coordinate(const Variable& variable, double at);
[[nodiscard]] double coordinate_of(const Variable& variable, double value);

/// The values that a case leaves free, as a space to search.
class FreeValues {
 public:
  explicit FreeValues(std::vector<Variable> variables);

  /// Indices among the case's variables.
  [[nodiscard]] const std::vector<std::size_t>& bounded() const { return bounded_; }
  [[nodiscard]] const std::vector<std::size_t>& chosen() const { return chosen_; }
  [[nodiscard]] const Variable& variable(std::size_t index) const { return variables_[index]; }
  [[nodiscard]] std::size_t option_count(std::size_t choice) const { return variable(chosen_[choice]).grid.size(); }

  [[nodiscard]] double value_at(std::size_t coordinate, double at) const;

  /// Writes the candidate over a value for each of the case's variables.
  void apply(const Candidate& candidate, std::vector<double>& values) const;

  /// The variables, with those that were free settled as the candidate has them.
  [[nodiscard]] std::vector<Variable> settled(const Candidate& candidate) const;
  [[nodiscard]] std::vector<Variable> settled_at(Values values) const;

 private:
  std::vector<Variable> variables_;
  std::vector<std::size_t> bounded_;
  std::vector<std::size_t> chosen_;
};

}  // namespace shieldline
