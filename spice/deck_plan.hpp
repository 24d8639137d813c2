#pragma once

// Decides how each section of a wall is given to a simulator, and measures what that costs in accuracy.

#include <shieldline/spice/options.hpp>

#include "netlist/synthesis/comments.hpp"

namespace shieldline {

struct DeckPlan {
  NetlistOptions options;
  RealizedNetwork realized;
  /// Whether the deck may set values anew at each frequency, which takes a whole deck and a script.
  bool tunable = false;
  /// The rows of the sweep that are within a circuit's range, and their frequencies.
  std::vector<std::size_t> rows;
  std::vector<double> frequencies_hz;
  ErrorBound bound;
  /// What users should know of the method, and where it falls short.
  std::vector<std::string> notes;
  Warnings warnings;
};

/// The most frequencies that a circuit is solved at, or a deck lists.
inline constexpr std::size_t max_circuit_points = 100'000;

/// Throws InputError for a tolerance or a name that cannot be used.
void require_valid(const NetlistOptions& options);

/// Throws InputError, with the reason, if the form or the dialect cannot hold the wall.
[[nodiscard]] DeckPlan plan_deck(const Scene& scene, const Grid& sweep, const NetlistOptions& options);

/// The rows of the sweep at which the SE is no more than `circuit_range_db`. Adds a warning if some are not.
[[nodiscard]] std::vector<std::size_t> rows_in_range(const NetworkModel& network, const Grid& sweep,
                                                     Warnings& warnings);

/// Adds a warning if a circuit's measured error is beyond the tolerance.
void warn_of_error(double error_db, const NetlistOptions& options, Warnings& warnings, std::string_view remedy = "");

}  // namespace shieldline
