#pragma once

#include "core/documents/document.hpp"
#include "core/numerics/limit_line.hpp"
#include "models/model.hpp"

namespace shieldline {

struct Requirement {
  /// Either may have no corners.
  LimitLine se;
  LimitLine s11{.is_ceiling = true};
  /// The share of a Monte Carlo run that must meet it.
  std::optional<double> yield;
  Place place;
};

/// The lesser of the two lines' margins at each frequency.
[[nodiscard]] std::vector<double> margins_db(const Requirement& requirement, std::span<const double> frequencies_hz,
                                             const Response& response);

/// Throws InputError if the requirement does not touch `band`, and warns if the band leaves some of it unjudged.
void review(const Requirement& requirement, const Band& band, Warnings& warnings);

/// The same, and throws InputError if the scene has no such result as it limits.
void review(const Requirement& requirement, const Scene& scene, const Band& band, Warnings& warnings);

struct Goal {
  enum class Aim { thickness, mass, reflection, se, least_value, most_value };
  Aim aim = Aim::thickness;
  double max_thickness_m = infinity;
  double max_mass_kg_per_m2 = infinity;
  Place place;
  /// Of the free value that is to be least or most. A saved design has it no more, so only `design` looks it up.
  std::string name;
  /// Whether the case has no [goal], and the search finds out which way that value weakens the shield.
  bool is_implied = false;
};

}  // namespace shieldline
