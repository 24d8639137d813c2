#include "solver/optimisers/free_values.hpp"

namespace shieldline {

FreeValues::FreeValues(std::vector<Variable> variables) : variables_(std::move(variables)) {
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    if (variable(i).kind == Variable::Kind::bounded) bounded_.push_back(i);
    if (variable(i).kind == Variable::Kind::chosen) chosen_.push_back(i);
  }
}

double FreeValues::value_at(std::size_t coordinate, double at) const {
  const Range& range = variable(bounded_[coordinate]).range;
  const bool wide = range.low > 0 && range.high > 30 * range.low;
  return std::clamp(wide ? range.low * std::pow(range.high / range.low, at) : std::lerp(range.low, range.high, at),
                    range.low, range.high);
}

void FreeValues::apply(const Candidate& candidate, std::vector<double>& values) const {
  for (std::size_t i = 0; i < bounded_.size(); ++i) values[bounded_[i]] = value_at(i, candidate.coordinates[i]);
  for (std::size_t i = 0; i < chosen_.size(); ++i) values[chosen_[i]] = variable(chosen_[i]).grid[candidate.choices[i]];
}

std::vector<Variable> FreeValues::settled(const Candidate& candidate) const {
  std::vector<Variable> variables = variables_;
  std::vector<double> values(variables.size());
  apply(candidate, values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!is_free(variables[i])) continue;
    variables[i].kind = Variable::Kind::settled;
    variables[i].nominal = values[i];
  }
  return variables;
}

}  // namespace shieldline
