#include <shieldline/studies/exploring.hpp>
#include <shieldline/studies/fields.hpp>
#include <shieldline/studies/volumes.hpp>

#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

using Study = std::function<Remarks(const Case&)>;

template <class Function>
Study remarks_of(Function study) {
  return [=](const Case& question) { return study(question).collect().remarks; };
}

/// Those of a flat wall that do not judge a requirement.
std::vector<Study> unjudged_studies() {
  return {remarks_of([](const Case& question) { return handbook_rules(question); }),
          remarks_of([](const Case& question) { return fields(question); }),
          remarks_of([](const Case& question) { return absorption_by_layer(question); }),
          remarks_of([](const Case& question) { return pulse(question); }),
          remarks_of([](const Case& question) { return check(question); }),
          remarks_of([](const Case& question) { return check(question, {.ac = true}); })};
}

std::vector<Study> wall_studies() {
  std::vector<Study> all = unjudged_studies();
  all.insert(all.end(), {remarks_of([](const Case& question) { return se(question); }),
                         remarks_of([](const Case& question) { return summary(question); }),
                         remarks_of([](const Case& question) { return tolerances(question, {.samples = 2}); }),
                         [](const Case& question) { return netlist(question).remarks; },
                         [](const Case& question) { return netlist(question, {.ac = true}).remarks; }});
  return all;
}

constexpr std::string_view foil = "{material = 'copper', thickness = {nominal = '35 um', tolerance = '1 %'}}";
constexpr std::string_view bare_room =
    "room = {size = ['3 m', '3 m', '3 m'], transmitter = ['1 m', '1 m', '1 m'], receiver = ['2 m', '1 m', '1 m']}";

Case pulsed_case(std::string_view layers, std::string_view rest) {
  return parse_case(wall(layers, "1e6", "", fmt::format("pulse = {{shape = 'hemp-e1'}}\n{}", rest)));
}

TEST(Sections, EveryStudyOfAWallNamesARoomThatItLeavesOut) {
  for (const Study& study : wall_studies())
    EXPECT_THAT(study(pulsed_case(foil, bare_room)).warnings, Contains(HasSubstr("does not use the case's [room]")));
}

TEST(Sections, ARoomWithNoLayerIsNoWallOfZeroDecibels) {
  const Case question = pulsed_case("", fmt::format("{}\n[stack.a]\nlayers = [{}]", bare_room, copper_foil));
  EXPECT_THAT(refusal([&] { return se(question); }), HasSubstr("no flat wall, but a [room]"));
  for (const Study& study : unjudged_studies())
    EXPECT_THAT(refusal([&] { return study(question); }), HasSubstr("no flat wall, but a [room]"));
}

TEST(Sections, ARequirementThatIsNotJudgedIsNamed) {
  for (const Study& study : unjudged_studies())
    EXPECT_THAT(study(pulsed_case(foil, "requirement = {se = 500}")).warnings, Contains(HasSubstr("[requirement]")));
}

TEST(Sections, AnEnclosuresCircuitTakesNoSourceBackingOrPulse) {
  const std::string shell = "enclosure = {shape = 'sphere', radius = '1 m', model = 'thin-shell'}";
  for (const std::string& toml : {wall(copper_foil, "1e3", "angle = 40, polarization = 'TM'", shell),
                                  wall(copper_foil, "1e3", "", shell + "\nbacking = {material = 'metal'}")}) {
    EXPECT_THAT(refusal([&] { return check(parse_case(toml)); }), HasSubstr("remove the [source]"));
    EXPECT_THAT(refusal([&] { return netlist(parse_case(toml)); }), HasSubstr("remove the [source]"));
  }
  EXPECT_THAT(netlist(pulsed_case(copper_foil, shell)).remarks.warnings, Contains(HasSubstr("[pulse]")));
  EXPECT_THAT(netlist(parse_case(wall(copper_foil, "1e3", "", shell))).remarks.warnings, IsEmpty());
}

}  // namespace
}  // namespace shieldline::test
