#include "studies/sections.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "models/enclosures/equivalent_circuit.hpp"
#include "models/enclosures/validity.hpp"

namespace shieldline {
namespace {

Case with_a_wall(const Case& question, Names unused) {
  if (question.model().cable)
    throw InputError("this case has no flat wall, but a [cable]; run `shieldline cable` on it, or remove that section");
  if (const auto& documents = question.model().documents) require_a_wall(documents->front());
  unused.insert(unused.end(), {"room", "building"});
  return leaving_out(question, unused);
}

}  // namespace

void require_a_wall(const Node& root) {
  if ((find(root, "layer") != nullptr && !items_of(*find(root, "layer")).empty()) || find(root, "backing") != nullptr)
    return;
  for (const char* section : {"building", "room"}) {
    if (find(root, section) != nullptr)
      refuse(root.place, "",
             fmt::format("this case has no flat wall, but a [{0}]; run `shieldline {0}` on it", section));
  }
  refuse(root.place, "", "there is no wall; add a [[layer]] to the case, or a flag such as --layer copper:35um");
}

Case leaving_out(const Case& question, const Names& unused) {
  // A case that was built in code is a wall, a wave and no more.
  if (!question.model().documents) return question;
  const Names studies{"pulse", "enclosure", "room", "building"};
  CaseModel model = question.model();
  for (const std::string_view name : unused) {
    if (find(model.documents->front(), name) == nullptr) continue;
    const std::string hint = is_among(studies, name) ? fmt::format("; `shieldline {}` does", name) : "";
    model.warnings.add(fmt::format("this study does not use the case's [{}]{}", name, hint));
  }
  return Case(std::move(model));
}

Case wall_case(const Case& question, Names unused) {
  // The wall of an enclosure's circuit is that circuit, and its case has no enclosure any more.
  if (question.model().enclosure) unused.emplace_back("enclosure");
  return with_a_wall(question, std::move(unused));
}

Case enclosure_case(const Case& question) {
  if (!question.model().enclosure)
    throw InputError(R"(the case has no [enclosure]; add one, as with shape = "sphere" and radius = "1.5 m")");
  return with_a_wall(question, {"pulse"});
}

Case cable_case(const Case& question, Names unused) {
  if (!question.model().cable)
    throw InputError(R"(the case has no [cable]; add one, with the radius under its layers: radius = "1.5 mm")");
  unused.insert(unused.end(), {"source", "backing"});
  return leaving_out(question, unused);
}

Case as_circuit(const Case& question) {
  CaseModel model = enclosure_case(question).model();
  model.scene = [scene = model.scene, enclosure = model.enclosure](Values values) {
    const Scene given = scene(values);
    require_free_standing(given);
    return circuit_scene(enclosure(values), given.stack);
  };
  model.enclosure = nullptr;
  model.pulse = nullptr;
  if (model.title.empty()) model.title = "An enclosure as a circuit";
  return Case(std::move(model));
}

}  // namespace shieldline
