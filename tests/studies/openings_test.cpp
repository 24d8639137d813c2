// Openings as a user gives them: on every shape, in the leak budget, under a requirement, and wrongly.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <shieldline/studies/exploring.hpp>

#include "core/each_of.hpp"
#include "formats/plots/figure.hpp"
#include "tests/support/boxes.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view film = "stack.film.layers = [{sheet_resistance = 10}]";
constexpr std::string_view half_metre_ball = "shape = 'sphere', radius = '0.5 m'";

std::vector<std::string> one_of_each_kind() {
  return {"hole = {radius = '1 cm'}",
          "hole = {radius = '2 mm', count = 50}",
          "slot = {length = '5 cm', width = '2 mm', count = 2}",
          "vent = {size = ['5 cm', '5 cm'], hole_size = '4 mm', pitch = '6 mm'}",
          "seam = {pitch = '5 cm', gap = '0.2 mm'}",
          "gasket = {resistance = '1 mohm m', inductance = '1 pH m'}",
          "window = {size = ['6 cm', '3 cm'], stack = 'film'}"};
}

std::vector<std::string> every_shape() {
  return {std::string(usual_box), std::string(half_metre_ball),
          "shape = 'cylinder', radius = '0.1 m', length = '0.6 m'", "shape = 'cylinder', radius = '0.2 m'",
          "shape = 'plates', spacing = '0.5 m'"};
}

TEST(Openings, AutoNeverLeavesOneOut) {
  for (const std::string& shape : every_shape()) {
    for (const std::string& opening : one_of_each_kind()) {
      const Results rows = enclosure_of(enclosed(opening, "1e6, 1e8, 9e8, 2e10", copper_plate, shape, film));
      // The wall alone gives more than 200 dB.
      EXPECT_THAT(rows["se_h_db"], Each(testing::AllOf(testing::Gt(-30), testing::Lt(150)))) << shape << opening;
      EXPECT_THAT(rows["weak_path"], Each(1)) << shape << opening;
      EXPECT_THAT(rows.remarks.warnings, IsEmpty()) << shape << opening;
    }
  }
}

TEST(Openings, AutoHandsOverWithoutAStep) {
  const std::string dense = fmt::format("{}", fmt::join(Grid(1e8, 5e9, 800, Spacing::log).all(), ","));
  for (const std::string& shape : {every_shape()[0], every_shape()[1], every_shape()[2]}) {
    for (const char* keys : {"q = 6, probe = 'mean'", "q = 6, probe = 'mean', hole = {radius = '2 cm'}"}) {
      const Results rows = enclosure_of(enclosed(keys, dense, "{sheet_resistance = 0.1}", shape));
      EXPECT_NE(rows["model"].front(), rows["model"].back());
      for (const Numbers& db : {rows["se_e_db"], rows["se_h_db"]}) {
        // A step shows in the second difference, where a slope does not.
        for (std::size_t i = 2; i < db.size(); ++i)
          ASSERT_NEAR(db[i] - db[i - 1], db[i - 1] - db[i - 2], 0.2) << shape << keys << i;
      }
    }
  }
}

TEST(Openings, AGasketAddsToAThinWallWithItsPhase) {
  // A sheet of R lets in 3 R / (s mu0 r), and a joint 1.5 Zt length / (s mu0 V).
  const double added_ohm = 0.01 * 1 / (8 * pi / 3 * square(0.5));
  const auto h_db = [](double ohm, std::string_view keys) {
    return enclosure_of(
        enclosed(keys, "1e6, 3e6", fmt::format("{{sheet_resistance = {}}}", ohm), half_metre_ball))["se_h_db"];
  };
  EXPECT_THAT(h_db(0.005, "gasket = {length = '1 m', resistance = 0.01}"), near(h_db(0.005 + added_ohm, ""), 0.05));
}

TEST(Openings, NeighboursAddInPhaseInThePowerBalance) {
  const auto leak_db = [](const std::string& opening, std::string_view hz) {
    return enclosure_of(enclosed("model = 'power-balance', absorber_area = 40, " + opening, hz, copper_plate,
                                 "shape = 'box', size = ['6 m', '5 m', '4 m']"))["se_e_db"][0];
  };
  const auto pair = [](int apart_mm) {
    return fmt::format(
        "hole = [{{radius = '2 mm', at = ['1 m', '0 m', '1 m']}}, {{radius = '2 mm', at = ['{} mm', '0 m', '1 m']}}]",
        1000 + apart_mm);
  };
  const double one_db = leak_db("hole = {radius = '2 mm'}", "1e9");
  EXPECT_NEAR(one_db - leak_db(pair(8), "1e9"), field_db(2), 0.05);
  EXPECT_NEAR(one_db - leak_db(pair(3000), "1e9"), power_db(2), 0.05);
  // A long gasket passes (4 / 15) k length |Zt / eta0|^2, and the absorber takes 10 m2.
  EXPECT_NEAR(leak_db("gasket = {length = '20 m', resistance = 0.001}", "1e10"),
              power_db(10 / (4.0 / 15 * wavenumber_per_m(1e10) * 20 * square(0.001 / eta0_ohm))), 0.2);
  // A narrow slot at its resonance passes lambda^2 / (8 pi), however deep it is.
  EXPECT_NEAR(leak_db("slot = {length = '0.15 m', width = '2 mm', depth = '5 mm'}", "999.3e6"),
              power_db(10 / (0.09 / (8 * pi))), 0.3);
}

TEST(Openings, ThoseOfManyWavelengths) {
  const std::string_view room = "shape = 'box', size = ['5 m', '4 m', '3 m']";
  // The sum over all pairs of its 3600 holes, computed apart from this program.
  EXPECT_THAT(enclosure_of(enclosed(
                  "q = 1000, vent = {size = ['0.3 m', '0.3 m'], hole_size = '2 mm', pitch = '5 mm', depth = '0 m'}",
                  "1e9, 5e9, 1e10, 4e10", copper_plate, room))["se_e_db"],
              near({72.1, 63.6, 60.1, 49.4}, 0.3));
  // The absorber takes 10 m2, and a square metre of window lets in a quarter of its transmittance.
  EXPECT_NEAR(enclosure_of(enclosed("absorber_area = 40, window = {size = ['1 m', '1 m'], stack = 'film'}", "1e10",
                                    copper_plate, room, film))["se_e_db"][0],
              se_of(wall("{sheet_resistance = 10}", "1e10", "kind = 'diffuse'"))["se_db"][0] + power_db(40), 0.05);
}

TEST(Enclosures, AConductingFillingGivesNoGain) {
  const Results rows =
      enclosure_of(enclosed("filling = {eps_r = 80, sigma = 4}", "1e3, 1e5, 1e7, 1e9", "{sheet_resistance = 100}",
                            "shape = 'box', size = ['30 m', '40 m', '50 m']"));
  // H at a conductor's face is twice the incident one.
  EXPECT_THAT(rows["se_h_db"], Each(testing::Gt(-field_db(2))));
}

TEST(Enclosures, ALongMagneticBoxIsTheCanOfItsShape) {
  const std::string_view mu_metal = "{sigma = 1.7e6, mu_r = 2e4, thickness = '1 mm'}";
  const auto box = [&](std::string_view wave) {
    return enclosure_of(enclosed(wave, "50", mu_metal, "shape = 'box', size = ['5 cm', '1 m', '5 cm']"))["se_h_db"];
  };
  const auto can = [&](std::string_view field) {
    return enclosure_of(
        enclosed(field, "50", mu_metal, "shape = 'cylinder', radius = '28.21 mm', length = '1 m'"))["se_h_db"];
  };
  EXPECT_THAT(box(""), near(can("field = 'across'"), 0.01));
  EXPECT_THAT(box("direction = [1, 0, 0]"), near(can("field = 'along'"), 0.01));
  EXPECT_EQ(box("direction = 'worst'"), box("direction = [1, 0, 0]"));
  // No real tube is so long that E along it comes through at mains frequency.
  EXPECT_GT(enclosure_of(enclosed("", "50", mu_metal, "shape = 'cylinder', radius = '0.1 m'"))["se_e_db"][0], 150);
}

TEST(LeakBudget, EachPathHasItsOwnSeAndTheWorstIsNamed) {
  const std::string hole = "hole = {radius = '4 mm', at = ['5 cm', '0 m', '6 cm'], name = 'LED \"<1>\"'}";
  const std::string gasket = "gasket = {resistance = 0.001}";
  const auto box = [](const std::string& keys) {
    return enclosed("q = 20, " + keys, "1e6, 3e6, 1e9, 1.5e9", copper_plate);
  };
  const Results budget = enclosure_paths(parse_case(box(hole + ", " + gasket))).collect();
  EXPECT_THAT(budget.columns[1].words, ElementsAre("wall", "LED \"<1>\"", "gasket"));
  const auto of_path = [&](const char* column, std::size_t path) {
    return at_rows(budget[column], {path, path + 3, path + 6, path + 9});
  };
  EXPECT_THAT(of_path("se_h_db", 1), near(enclosure_of(box(hole))["se_h_db"], 0.3));
  EXPECT_THAT(of_path("se_h_db", 2), near(enclosure_of(box(gasket))["se_h_db"], 0.3));
  EXPECT_THAT(of_path("se_db", 0), Each(testing::Gt(150)));
  EXPECT_THAT(budget.remarks.findings,
              testing::IsSupersetOf({"the path 'gasket' limits the SE from 1 MHz to 3 MHz",
                                     "the path 'LED \"<1>\"' limits the SE from 1 GHz to 1.5 GHz"}));
}

TEST(LeakBudget, ItsPictureHasThePathsUnderTheTotal) {
  const Figure figure = figure_of(enclosure_paths(load_case(in_project("examples/cast-box.toml")))).figure;
  EXPECT_THAT(each_of(figure.plots[0].traces, [](const PlottedTrace& trace) { return trace.label; }),
              ElementsAre("total", "vent", "lid", "display"));
  EXPECT_THAT(figure.plots[0].caption, HasSubstr("wall"));
  const Case swept =
      parse_case(enclosed("hole = {radius = ['2 mm', '4 mm', '8 mm']}", "1e7, 2e7, 5e7, 1e8", copper_plate));
  EXPECT_THAT(each_of(figure_of(enclosure_paths(swept)).figure.plots[0].traces,
                      [](const PlottedTrace& trace) { return trace.stroke; }),
              ElementsAre(Stroke::total, Stroke::line, Stroke::total, Stroke::line));
}

TEST(Openings, ARequirementIsNeverMetOnAModelThatLeftOneOut) {
  const auto judged = [](std::string_view model, std::string_view radius = "'2 mm'") {
    return parse_case(enclosed(fmt::format("model = '{}', hole = {{radius = {}}}", model, radius), "1e6", copper_plate,
                               half_metre_ball, "requirement.se = 40"));
  };
  EXPECT_THAT(enclosure(judged("auto")).collect().remarks.misses, IsEmpty());
  for (const char* model : {"centre", "rms", "kaden", "plateau", "thin-shell"}) {
    const Results rows = enclosure(judged(model)).collect();
    EXPECT_THAT(rows.remarks.misses, ElementsAre(HasSubstr("leaves out the holes"))) << model;
    EXPECT_TRUE(std::isnan(rows["margin_db"][0]));
  }
  EXPECT_THAT(refusal([&] { return summary(judged("centre"), {.of_enclosure = true}).collect(); }),
              HasSubstr("leaves out"));
  EXPECT_THAT(refusal([&] { return design(judged("centre", "{min = '1 mm', max = '9 mm'}")); }),
              HasSubstr("leaves out"));
  EXPECT_THAT(refusal([&] { return netlist(judged("auto")); }), HasSubstr("no circuit takes the holes"));
}

TEST(Openings, DesignFindsTheFewestScrewsAndTheLeastDepth) {
  const auto box = [](std::string_view opening, const std::string& value, std::string_view goal) {
    return parse_case(enclosed("q = 30, " + replace_all(std::string(opening), "@", value), "1e8, 1e9", copper_plate,
                               usual_box, fmt::format("requirement.se = 60\n{}", goal)));
  };
  const auto meets = [&](std::string_view opening, const std::string& value) {
    return enclosure(box(opening, value, "")).collect().remarks.misses.empty();
  };
  const std::string_view seam = "seam = {screws = @, gap = '0.1 mm', overlap = '4 mm'}";
  const double screws =
      design(box(seam, "{min = 4, max = 200}", "goal.minimize = 'seam1_screws'")).table.collect()["seam1_screws"][0];
  EXPECT_TRUE(meets(seam, std::to_string(screws)));
  EXPECT_FALSE(meets(seam, std::to_string(screws - 1)));
  const std::string_view vent =
      "vent = {size = ['0.1 m', '8 cm'], hole = 'hexagonal', hole_size = '6 mm', pitch = '6.2 mm', depth = @}";
  const double depth_m = design(box(vent, "{min = '0.1 mm', max = '30 mm'}", "")).table.collect()["vent1_depth_m"][0];
  EXPECT_TRUE(meets(vent, fmt::format("'{} m'", depth_m)));
  EXPECT_FALSE(meets(vent, fmt::format("'{} m'", 0.99 * depth_m)));
}

TEST(Openings, OneThatCannotBeIsRefusedByName) {
  const auto hole = [](std::string_view at) {
    return fmt::format("hole = {{name = 'port', radius = '1 cm', at = [{}]}}", at);
  };
  const std::vector<std::pair<std::string, std::string>> faults{
      {hole("'0.4 m', '0 m', '6 cm'"), "'port' is outside the box"},
      {hole("'0.1 m', '0.1 m', '6 cm'"), "'port' is in no wall"},
      {hole("'0 m', '0 m', '6 cm'"), "'port' is on an edge"},
      {hole("'1 cm', '0 m', '6 cm'"), "'port' is on the edge of the y = 0 wall"},
      {hole("'0.1 m', '0.3 m', '5 mm'"), "'port' reaches past the edge of the y = 300 mm wall"},
      {hole("'0.1 m', '0 m', '6 cm'") + ", slot = {length = '5 cm', width = '2 mm', at = ['0.13 m', '0 m', '6 cm']}",
       "'slot' lies over 'port'"},
      {"slot = {length = '5 cm', width = '2 mm', along = 'y'}", "'slot' cannot run along y"},
      {"slot = {length = '0.2 m', width = '2 mm', along = 'z'}", "'slot' has no room"},
      {"slot = {length = '5 mm', width = '1 mm', count = 101}", "the limit is 100"},
      {"hole = [{radius = '1 mm', name = 'a'}, {radius = '1 mm', name = 'a'}]", "another path is called 'a'"},
      {"probe = ['0.1 m', '0.3 m', '6 cm']", "the probe is outside the box; its y"},
      {"direction = [0, 1, 0], e_direction = [0, 1, 1]", "at right angles"},
      {"slot = {length = '0.1 m', width = '5 mm'}, probe_depth = '1 mm'", "too close behind 'slot'"},
      {"direction = [0, 0, 0]", "has no direction"},
      {"q = 10, filling = 'fr4'", "give one of the two"},
      {"seam = {pitch = '5 mm', fastener = '6 mm', gap = '0.1 mm'}", "the fasteners would touch"},
      {"gasket = {length = '1 m'}", "transfer impedance is missing"},
      {"window = {radius = '1 cm', stack = 'glass'}", "there is no [stack.glass]"},
      {"vent = {size = ['5 cm', '5 cm'], hole_size = '4 mm', pitch = '3 mm'}", "the holes would overlap"}};
  for (const auto& fault : faults)
    EXPECT_THAT(refusal([&] { return enclosure_of(enclosed(fault.first, "1e8")); }), HasSubstr(fault.second));
  EXPECT_THAT(refusal([&] {
                return enclosure_of(enclosed(hole("'0 m', '0 m', '0 m'"), "1e8", copper_plate, half_metre_ball));
              }),
              HasSubstr("only a box"));
}

}  // namespace
}  // namespace shieldline::test
