#pragma once

#include <deque>

#include <shieldline/models/detail/model.hpp>
#include <shieldline/models/detail/pulse.hpp>
#include <shieldline/models/detail/reading/variable.hpp>
#include <shieldline/studies/case.hpp>
#include <shieldline/studies/detail/requirement.hpp>

namespace shieldline::detail {

struct CaseModel {
  std::string title;
  Grid sweep;
  std::vector<Variable> variables;
  Recipe<Scene> scene;
  std::optional<Requirement> requirement;
  std::optional<Goal> goal;
  std::optional<Pulse> pulse;
  /// Those that reading it raised.
  Warnings warnings;
  /// The case as it was written, then its libraries. The variables point into them.
  std::shared_ptr<const std::deque<Node>> documents;
};

}  // namespace shieldline::detail
