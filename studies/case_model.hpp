#pragma once

#include <deque>

#include <shieldline/models/detail/model.hpp>
#include <shieldline/models/detail/pulse.hpp>
#include <shieldline/models/detail/reading/variable.hpp>
#include <shieldline/studies/case.hpp>
#include <shieldline/studies/detail/requirement.hpp>
#include <shieldline/studies/detail/volumes/volume_models.hpp>

namespace shieldline::detail {

struct CaseModel {
  std::string title;
  Grid sweep;
  std::vector<Variable> variables;
  Recipe<Scene> scene;
  std::optional<Requirement> requirement;
  std::optional<Goal> goal;
  /// Each is empty if the case has no such section.
  Recipe<Pulse> pulse;
  Recipe<Enclosure> enclosure;
  Recipe<Room> room;
  Recipe<Building> building;
  /// Those that reading it raised.
  Warnings warnings;
  /// The case as it was written, then its libraries. The variables point into them.
  std::shared_ptr<const std::deque<Node>> documents;
};

/// Each variable at its nominal value, or else its first or lowest.
[[nodiscard]] std::vector<double> usual_values(const CaseModel& question);

}  // namespace shieldline::detail
