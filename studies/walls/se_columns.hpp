#pragma once

// The columns of `se`. Each says what it needs of the engine, so that one can be had without the others.

#include <shieldline/solver/parameters.hpp>
#include <shieldline/studies/shielding.hpp>

#include "solver/cascade/cascade.hpp"
#include "studies/requirement.hpp"

namespace shieldline {

/// Which groups of columns apply. It is the same for every combination of a case.
struct SeGroups {
  bool transmission;
  bool terms;
  bool power;
  /// The split needs the digits of 1 - |S11|^2, which a circuit's voltages do not have.
  bool split;
  bool phases;
  bool estimate;
};

[[nodiscard]] SeGroups se_groups(const Scene& scene, Engine engine);

/// One scene at some frequencies.
struct SolvedWall {
  const Scene* scene;
  std::span<const double> frequencies_hz;
  Response response;
  /// Each is found by the first column that needs it.
  std::optional<std::vector<double>> mismatch_db;
  std::optional<Response> behind;
  std::optional<std::vector<Abcd>> matrices;
};

struct SeColumn {
  std::string name;
  Wanted wanted;
  std::function<std::vector<double>(SolvedWall&)> values;
};

/// In the table's order.
[[nodiscard]] std::vector<SeColumn> se_columns(const Scene& scene, const SeOptions& options,
                                               const std::optional<Requirement>& requirement);

}  // namespace shieldline
