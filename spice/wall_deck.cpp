#include "spice/wall_deck.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "models/scene.hpp"
#include "spice/two_port_deck.hpp"

namespace shieldline {
namespace {

/// Single runs take minutes on a long ladder. A sweep has proved safe on plain cells, though not on Pade cells.
bool shares_pivots(const RealizedNetwork& realized) {
  constexpr std::size_t many_elements = 300;
  const auto is_plain = [](const Discretization& cells) { return cells.order == 0 && cells.count > 0; };
  return std::ranges::all_of(realized.discretizations, is_plain) && element_count(realized) > many_elements;
}

}  // namespace

Annotation wall_annotation(std::string_view title, const Scene& scene, const DeckPlan& plan,
                           const std::vector<std::string>& about) {
  std::vector<std::string> description{
      "Shieldline: " + one_line(title.empty() ? "a wall" : title, 80),
      "Voltage is the electric field along the wall (V/m), and current the magnetic field (A/m).",
      fmt::format("Source: {}. Backing: {}.", scene.source.model().description, describe(scene.stack.backing))};
  description.insert(description.end(), about.begin(), about.end());
  for (const std::string& note : plan.notes) description.push_back("Note: " + note + ".");
  for (const std::string& warning : plan.warnings.messages()) description.push_back("Warning: " + warning + ".");
  return {plan.options.name, std::move(description), layer_comments(scene.stack, plan.realized)};
}

std::string wall_deck_text(std::string_view title, const Scene& scene, const Grid& sweep, const DeckPlan& plan) {
  const RealizedNetwork& realized = plan.realized;
  const Circuit wall = circuit_of(
      realized, wall_annotation(title, scene, plan, validity_comments(realized, plan.bound, plan.options.tolerance_db)),
      plan.frequencies_hz);
  if (plan.options.subcircuit) return subcircuit_text(wall, plan.options.dialect);
  return two_port_deck_text(wall, {sweep, plan.rows, plan.frequencies_hz, realized.band, shares_pivots(realized)},
                            plan.options.dialect);
}

}  // namespace shieldline
