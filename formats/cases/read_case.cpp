#include "formats/cases/read_case.hpp"

#include <fmt/core.h>

#include "formats/cases/libraries.hpp"
#include "formats/cases/read_goals.hpp"
#include "formats/cases/read_pulse.hpp"
#include "formats/cases/read_volumes.hpp"
#include "models/kinds.hpp"
#include "studies/sections.hpp"

namespace shieldline {

Grid default_sweep() { return {1e3, 1e10, 201, Spacing::log}; }

Grid read_sweep(const Node& table, const Grid& usual) {
  allow_keys(table, {"from", "to", "points", "spacing", "at"}, "[sweep]");
  const Key frequency{"frequency", dimension::frequency, frequency_range};
  if (const Node* listed = find(table, "at")) {
    if (table.items.size() > 1) refuse(*listed, "give either at, or from, to, points and spacing; not both");
    return read_grid(*listed, frequency);
  }
  Grid sweep = read_grid(table, frequency, usual);
  if (sweep[0] > sweep[sweep.size() - 1]) {
    refuse(table, "runs downward, from " + with_unit(sweep[0], "Hz") + " to " + with_unit(sweep.lowest(), "Hz") +
                      "; give both ends, the lower frequency first");
  }
  return sweep;
}

Case read_case(Node root) {
  LoadedDocuments loaded = load_with_libraries(std::move(root));
  const Node& document = loaded.documents->front();
  if (const Node* test = find(document, "test"))
    refuse(*test, "this is a test sheet, and not a case; run `shieldline measure` on it");
  allow_keys(document,
             {"title", "sweep", "source", "layer", "backing", "material", "library", "format_version", "requirement",
              "goal", "pulse", "enclosure", "room", "building", "stack"},
             "a case");

  CaseModel model{.scene = read_scene(document, loaded.reading), .documents = loaded.documents};
  if (const Node* title = find(document, "title")) model.title = read_text(*title);
  if (const Node* table = find(document, "requirement")) model.requirement = read_requirement(*table);
  if (const Node* table = find(document, "goal")) model.goal = read_goal(*table);
  if (find(document, "pulse") != nullptr) model.pulse = read_pulse(document, loaded.reading);
  const Keys keys(document, loaded.reading, "");
  check_stacks(keys);
  if (keys.has("enclosure")) model.enclosure = read_enclosure(keys);
  if (keys.has("room")) model.room = read_room(keys, model.scene);
  if (keys.has("building")) model.building = read_building(keys);
  if (!model.room && !model.building) require_a_wall(document);
  model.variables = std::move(loaded.reading.variables);
  model.warnings = loaded.reading.warnings;

  model.sweep = model.scene(usual_values(model)).source.model().default_sweep.value_or(default_sweep());
  if (model.enclosure) model.sweep = {10, 1e10, 271, Spacing::log};
  if (model.room) model.sweep = {1e6, 1e9, 1000, Spacing::linear};
  if (const Node* sweep = find(document, "sweep")) model.sweep = read_sweep(*sweep, model.sweep);
  return Case(std::move(model));
}

}  // namespace shieldline
