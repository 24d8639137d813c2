#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "app/commands/commands.hpp"
#include "app/commands/search_options.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/case_model.hpp"
#include "studies/sections.hpp"
#include "studies/volumes/measured_buildings.hpp"

namespace shieldline {
namespace {

/// The case flags that apply where there is no one source.
Options with_volume_options(std::string_view sweep_help, const Options& own,
                            const Names& kept = {"layer", "freq", "library", "title"}) {
  Options options = with_help(with_case_options(own), "freq", sweep_help);
  std::erase_if(options,
                [&](const Option& option) { return option.group != Option().group && !is_among(kept, option.name); });
  return options;
}

/// The one of these flags that is given, if any is.
std::string_view chosen_view(const Arguments& arguments, const Names& views) {
  if (!arguments.has("samples")) arguments.forbid("seed", "applies only with --samples");
  std::string_view view;
  for (const std::string_view name : views) {
    if (!view.empty()) arguments.forbid(name, "does not go with --" + std::string(view));
    if (arguments.has(name)) view = name;
  }
  return view;
}

Answer run_enclosure(const Request& request) {
  const Arguments arguments(request);
  const std::string_view view = chosen_view(arguments, {"paths", "modes", "summary", "samples"});
  const Case question = case_of(request);
  const auto table = [&] {
    if (view == "paths") return enclosure_paths(question, request.control);
    if (view == "modes") return enclosure_modes(question);
    if (view.empty()) return enclosure(question, request.control);
    return view == "summary" ? summary(question, {.of_enclosure = true}, request.control)
                             : tolerances(question, tolerance_options(arguments, true), request.control);
  };
  return {question, table(), [=] { return netlist(question); }};
}

Answer run_cable(const Request& request) {
  const Arguments arguments(request);
  const std::string_view view = chosen_view(arguments, {"summary", "samples"});
  const Case question = case_of(request);
  const Table table = view.empty() ? cable(question, request.control)
                      : view == "summary"
                          ? cable_summary(question, request.control)
                          : tolerances(cable_case(question), tolerance_options(arguments, false), request.control);
  return {question, table, [=] { return netlist(question, {.ac = true}); }};
}

Answer run_room(const Request& request) {
  const Case question = case_of(request);
  return {question, room(question, request.control)};
}

Answer run_building(const Request& request) {
  const Arguments arguments(request);
  if (arguments.has("measured")) {
    if (arguments.has("case") || request.document)
      throw InputError("--measured: this list takes no case; leave out one of the two");
    for (const char* name : {"paths", "map", "freq", "library", "title"})
      arguments.forbid(name, "does not go with --measured");
    return {.table = measured_buildings()};
  }
  if (!arguments.has("case") && !request.document) throw InputError("a case with a [building] is missing");
  if (arguments.has("map")) arguments.forbid("paths", "does not go with --map");
  const Case question = case_of(request);
  const BuildingView view = arguments.has("map")     ? BuildingView::map
                            : arguments.has("paths") ? BuildingView::paths
                                                     : BuildingView::receivers;
  Answer answer{question, building(question, view, request.control)};
  if (view != BuildingView::map && question.model().sweep.size() == 1)
    answer.picture = [=] { return building(question, BuildingView::map, request.control); };
  return answer;
}

}  // namespace

Command enclosure_command() {
  return {"enclosure",
          "SE of a box, a room or a shell, with its apertures, seams and resonances",
          with_volume_options(
              "A logarithmic sweep, or a list F1,F2,... (default 10Hz:10GHz:271; with an applied field 0.01Hz:1kHz:26)",
              {{"case", "FILE", "A case with an [enclosure]", Option::Kind::required_positional},
               {"paths", "", "Give the leak budget: the SE of each opening and of the wall, under the total"},
               {"modes", "", "List its resonances (cavity modes) instead, lowest first"},
               {"summary", "", "One row for each swept combination: the least SE in the band, and the margin"},
               samples_option,
               seed_option}),
          {"enclosure examples/cast-box.toml --paths -o budget.svg", "enclosure examples/tent.toml -o tent.svg"},
          run_enclosure,
          writes::circuits};
}

Command cable_command() {
  return {
      "cable",
      "How much gets into this cable? Transfer impedance, and the voltages at its ends",
      with_volume_options("A logarithmic sweep, or a list F1,F2,... (default 1kHz:1GHz:201)",
                          {{"case", "FILE", "A case with a [cable]", Option::Kind::required_positional},
                           {"summary", "", "One row for each swept combination: the worst in the band, and the margin"},
                           samples_option,
                           seed_option}),
      {"cable examples/coax.toml -o coax.svg", "cable examples/pigtail.toml --summary"},
      run_cable,
      writes::circuits};
}

Command room_command() {
  return {"room",
          "What do the walls' echoes (multipath) do to a measurement in a chamber?",
          with_volume_options(
              "A logarithmic sweep, or a list F1,F2,... (default: 1MHz to 1GHz in 1000 evenly spaced points)",
              {{"case", "FILE", "A case with a [room]", Option::Kind::required_positional}}),
          {"room examples/room-lined.toml -o room.svg"},
          run_room};
}

Command building_command() {
  return {"building",
          "What field reaches each receiver? Path loss by ray tracing",
          with_volume_options(
              "A logarithmic sweep, or a list F1,F2,... (default 1kHz:10GHz:201)",
              {{"case", "FILE", "A case with a [building]", Option::Kind::positional},
               {"paths", "", "List every path to each receiver, with its share"},
               {"map", "", "Give the field over the floor plan; at one frequency, a picture always shows this"},
               {"measured", "", "Give measured attenuations of real buildings instead, for comparison"}},
              {"freq", "library", "title"}),
          {"building examples/offices.toml -o coverage.png", "building --measured"},
          run_building};
}

}  // namespace shieldline
