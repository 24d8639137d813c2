#pragma once

// Finds where curves come closest to their limit lines, between samples too. It knows no physics.

#include <functional>
#include <span>

#include "core/numerics/limit_line.hpp"
#include "core/numerics/numbers.hpp"

namespace shieldline {

/// What is known of a curve beforehand, so that no dip can hide between its samples.
struct FineStructure {
  struct Ripple {
    double up_to_hz;
    double period_hz;
  };
  /// Rising. Each holds from the one before it.
  std::vector<Ripple> ripples;
  /// Frequencies that must be sampled, in any order.
  std::vector<double> marks_hz;
};

/// For each curve, its level at each of some frequencies.
using CurveLevels = std::vector<std::vector<double>>;

struct LimitedCurves {
  /// One for each curve. It may have no corners.
  std::vector<const LimitLine*> lines;
  std::function<CurveLevels(std::span<const double> frequencies_hz)> levels_db;
  FineStructure structure;
  /// The most that one frequency of the scan may be, against the one before.
  double step_ratio = 1.3;
  /// The most samples that may be spent on ripples.
  double most_samples = 2e5;
  /// The error allowed in a margin, as a share of it.
  double precision = 1e-4;
};

struct LeastMargin {
  /// `no_value` if no frequency is on a line.
  double db = no_value;
  double at_hz = no_value;
  /// False if there were too many ripples to look into each.
  bool is_certain = true;
};

/// The first of equal margins wins.
void keep_least(LeastMargin& kept, const LeastMargin& other);

/// At these rising frequencies, whose levels are `known_db`, and at the lines' corners between them.
[[nodiscard]] LeastMargin least_margin_at(const LimitedCurves& curves, std::span<const double> frequencies_hz,
                                          const CurveLevels& known_db);

/// The same, and everywhere between them: it scans finely enough to see the flanks of every dip, and follows each dip
/// that could be the deepest to its bottom, however narrow it is.
[[nodiscard]] LeastMargin least_margin_over(const LimitedCurves& curves, std::span<const double> frequencies_hz,
                                            const CurveLevels& known_db);

}  // namespace shieldline
