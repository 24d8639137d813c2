#include "app/commands/commands.hpp"
#include "formats/schema/json_schema.hpp"
#include "formats/schema/key_list.hpp"
#include "formats/schema/sections.hpp"
#include "instruments/setup_keys.hpp"

namespace shieldline {
namespace {

Answer run_keys(const Request& request) {
  const Arguments arguments(request);
  const auto argument = [&](const char* name) {
    std::optional<Node> given = arguments.node(name);
    if (given) given->place = place_named(name);
    return given;
  };
  if (!arguments.has("schema"))
    return {.table = key_table(documented_schemas(), argument("section"), argument("kind"))};
  if (arguments.has("section") || arguments.has("kind"))
    refuse(*arguments.node("schema"), "it is that of a whole case; leave out the section");
  return {.json = json_schema_text()};
}

}  // namespace

std::vector<const Schema*> documented_schemas() {
  std::vector<const Schema*> schemas = all_schemas();
  std::ranges::copy(bench_schemas(), std::back_inserter(schemas));
  return schemas;
}

Command keys_command() {
  return {"keys",
          "Which keys may a case have, with which units and defaults?",
          {{"section", "SECTION", "Such as layer, source, material or enclosure; without it, all are listed",
            Option::Kind::positional},
           {"kind", "KIND", "One of its kinds, such as mesh", Option::Kind::positional},
           {"schema", "", "Give a JSON Schema instead, by which an editor completes and checks a case"}},
          {"keys layer mesh", "keys --schema >case.schema.json"},
          run_keys,
          writes::tables};
}

}  // namespace shieldline
