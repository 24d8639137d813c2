#include "formats/cases/read_case.hpp"

#include <fmt/format.h>

#include "formats/cases/libraries.hpp"
#include "formats/cases/read_goals.hpp"
#include "models/buildings/read_building.hpp"
#include "models/cables/read_cable.hpp"
#include "models/enclosures/read_enclosure.hpp"
#include "models/kinds.hpp"
#include "models/read_scene.hpp"
#include "models/rooms/read_room.hpp"
#include "models/waveforms/read_pulse.hpp"
#include "studies/sections.hpp"

namespace shieldline {

namespace {

const Schema& sweep_schema() {
  const auto declare = []() -> Schema {
    const ValueType frequency = takes::fixed(dimension::frequency, frequency_range, "frequency");
    const Grid usual = default_sweep();
    const std::string_view unless = "or that of a fixture, an enclosure, a cable or a room";
    const auto of_a_range = [](std::string_view name) { return find_key(variation_schema(), name)->type; };
    return {"sweep",
            "[sweep]",
            {{"from", frequency, {usual.lowest(), unless}, "The start frequency"},
             {"to", frequency, {usual.highest(), unless}, "The stop frequency"},
             {"points",
              of_a_range("points"),
              {static_cast<double>(usual.size()), unless},
              "How many frequencies there are"},
             {"spacing",
              of_a_range("spacing"),
              {.text = "log; linear in a waveguide or a room"},
              "Equal ratios, or equal steps"},
             {"at", takes::one_or_more(frequency), {}, "Spot frequencies, in place of all the others"}}};
  };
  static const Schema schema = declare();
  return schema;
}

}  // namespace

const Schema& case_schema() {
  static const Schema schema{
      "case",
      "a case",
      {title_key(),
       {"sweep", takes::table(sweep_schema), {}, "The frequencies"},
       {"source", takes::table(source_schema), {.text = "a plane wave, head on"}, "What lights the wall"},
       {"layer", takes::one_or_more(takes::table(layer_schema)), {}, "The wall, lit side first"},
       {"backing", takes::either(takes::text(), takes::table(backing_schema)), {.text = "air"}, "What lies behind it"},
       definitions_key(),
       {"library", takes::one_or_more(takes::text()), {}, "Files of further materials, which hide built-in ones"},
       format_version_key(),
       {"requirement", takes::table(requirement_schema), {}, "The specification that results are judged by"},
       {"goal", takes::table(goal_schema), {}, "What design optimises"},
       {"pulse", takes::table(pulse_schema), {}, "The incident field in time"},
       {"enclosure", takes::table(enclosure_schema), {}, "A closed volume, whose wall is the case's layers"},
       {"cable",
        takes::table(cable_schema),
        {},
        "A shielded cable, whose shield is the case's layers, outermost first"},
       {"room", takes::table(room_schema), {}, "Two antennas in a shielded room"},
       {"building", takes::table(building_schema), {}, "Walls, floors and windows around a transmitter"},
       {"stack", takes::named_tables(stack_schema), {}, "Further walls, which a window, a room or a building names"}}};
  return schema;
}

Grid default_sweep() { return {1e3, 1e10, 201, Spacing::log}; }

Grid read_sweep(const Node& table, const Grid& usual) {
  Reading reading;
  const Quantity frequency = Keys(table, sweep_schema(), reading).quantity("at");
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
  if (const Node* generator = find(document, "generator"))
    refuse(*generator, "this is the set-up of a bench, and not a case; run `shieldline acquire` on it");
  const Keys keys(document, case_schema(), loaded.reading);

  CaseModel model{.title = keys.text("title"), .scene = read_scene(keys), .documents = loaded.documents};
  if (keys.has("requirement")) model.requirement = read_requirement(keys);
  if (keys.has("goal")) model.goal = read_goal(keys);
  if (keys.has("pulse")) model.pulse = read_pulse(keys);
  check_stacks(keys);
  const std::size_t of_others = loaded.reading.variables.size();
  if (keys.has("enclosure")) model.enclosure = read_enclosure(keys, model.scene);
  for (std::size_t i = of_others; i < loaded.reading.variables.size(); ++i) model.enclosure_variables.push_back(i);
  if (keys.has("room")) model.room = read_room(keys, model.scene);
  if (keys.has("building")) model.building = read_building(keys);
  if (keys.has("cable")) model.cable = read_cable(keys, model.scene);
  if (!model.room && !model.building && !model.cable) require_a_wall(document);
  model.variables = std::move(loaded.reading.variables);
  model.warnings = loaded.reading.warnings;

  model.sweep = model.scene(usual_values(model)).source.model().default_sweep.value_or(default_sweep());
  if (model.enclosure) model.sweep = {10, 1e10, 271, Spacing::log};
  if (model.enclosure && find(keys.required("enclosure"), "applied") != nullptr)
    model.sweep = {0.01, 1000, 26, Spacing::log};
  if (model.cable) model.sweep = {1e3, 1e9, 201, Spacing::log};
  if (model.room) model.sweep = {1e6, 1e9, 1000, Spacing::linear};
  if (const Node* sweep = find(document, "sweep")) model.sweep = read_sweep(*sweep, model.sweep);
  return Case(std::move(model));
}

}  // namespace shieldline
