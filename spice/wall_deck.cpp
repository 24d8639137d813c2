#include "spice/wall_deck.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/comments.hpp"
#include "spice/dialect.hpp"

namespace shieldline {
namespace {

/// Single runs take minutes on a long ladder. A sweep has proved safe on plain cells, though not on Pade cells.
bool shares_pivots(const RealizedNetwork& realized) {
  constexpr std::size_t many_elements = 300;
  const auto is_plain = [](const Discretization& cells) { return cells.order == 0 && cells.count > 0; };
  return std::ranges::all_of(realized.discretizations, is_plain) && element_count(realized) > many_elements;
}

}  // namespace

std::vector<std::string> wall_description(std::string_view title, const Scene& scene, const DeckPlan& plan) {
  std::vector<std::string> description{
      "Shieldline: " + one_line(title.empty() ? "a wall" : title, 80),
      "Voltage is the electric field along the wall (V/m), and current the magnetic field (A/m).",
      fmt::format("Source: {}. Backing: {}.", scene.source.model().description, describe(scene.stack.backing))};
  description.insert(description.end(), plan.validity.begin(), plan.validity.end());
  for (const std::string& note : plan.notes) description.push_back("Note: " + note + ".");
  for (const std::string& warning : plan.warnings.messages()) description.push_back("Warning: " + warning + ".");
  return description;
}

Circuit wall_circuit(std::string_view title, const Scene& scene, const DeckPlan& plan) {
  std::vector<std::string> description = wall_description(title, scene, plan);
  if (const auto* wall = std::get_if<Macromodel>(&plan.wall))
    return circuit_of(
        *wall, {plan.options.name, std::move(description), layer_comments(scene.stack, wall->network, wall->band)});
  const auto& realized = std::get<RealizedNetwork>(plan.wall);
  return circuit_of(realized, {plan.options.name, std::move(description), layer_comments(scene.stack, realized)},
                    plan.frequencies_hz);
}

std::optional<Circuit> port_circuit(const Scene& scene, const Grid& sweep, DeckPlan& plan) {
  Immittance ohm = network_of(plan).source_ohm;
  if (is_first_order(ohm)) return std::nullopt;
  const std::string name = plan.options.name + "_port";
  std::string note = fmt::format(
      "this source's wave impedance is no resistor, and between resistors the wall gives another SE; put the "
      "subcircuit "
      "{} in the place of each",
      name);
  if (!is_rlc(ohm)) {
    const PassiveWall fitted = passive_fit(scene.stack, scene.source.model().illumination, sweep,
                                           {.tolerance_db = plan.options.tolerance_db, .of_source = true});
    ohm = fitted.wave.impedance;
    note += fmt::format(". It is a passive fit of {}, with which the SE errs by up to {} dB",
                        non_rlc_part(network_of(plan).source_ohm), bound_text(fitted.error_db));
  }
  plan.notes.push_back(std::move(note));
  return port_circuit(ohm, name, sweep.lowest(), syntax_of(plan.options.dialect).least_ohm);
}

PartDeck wall_deck(std::string_view title, const Scene& scene, const Grid& sweep, DeckPlan& plan) {
  const std::optional<Circuit> port = plan.options.subcircuit ? port_circuit(scene, sweep, plan) : std::nullopt;
  const auto* cells = std::get_if<RealizedNetwork>(&plan.wall);
  PartDeck deck = ac_deck(
      wall_circuit(title, scene, plan),
      {sweep, plan.rows, plan.frequencies_hz, plan.band, cells == nullptr || shares_pivots(*cells), cells != nullptr},
      plan.options.dialect);
  deck.port = port;
  return deck;
}

}  // namespace shieldline
