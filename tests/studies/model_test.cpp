#include <shieldline/studies/model.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/each_of.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view free_thickness = "{min = '1 um', max = '1 mm'}";
constexpr std::string_view free_metal = "{choose = ['copper', 'tin']}";

std::string coated_board(std::string_view metal, std::string_view thickness, std::string_view eps_r) {
  return wall(
      fmt::format("{{material = {}, thickness = {}}}, {{eps_r = {}, thickness = '2 mm'}}", metal, thickness, eps_r),
      "1e3, 1e6, 1e9", "angle = [0, 50]", "requirement = {se = 100}");
}

Model board_model() { return Model(parse_case(coated_board(free_metal, free_thickness, "{choose = [2, 4.5]}"))); }

TEST(Models, EveryColumnIsThatOfTheCaseWithTheValuesWrittenIn) {
  const Model model = board_model();
  EXPECT_THAT(each_of(model.parameters(), std::mem_fn(&ModelParameter::name)),
              ElementsAre("layer1_material", "layer1_thickness_m", "layer2_eps_r"));
  const Results expected =
      se(parse_case(coated_board("'tin'", "'20 um'", "4.5")), {.both_sides = true, .abcd = true}).collect();
  ASSERT_EQ(model.columns().size(), expected.columns.size());
  for (const Column& column : expected.columns)
    EXPECT_THAT(model.evaluate({1, 20e-6, 4.5}, column.name), near(expected[column.name], 1e-9)) << column.name;
}

TEST(Models, ManyRowsAreEachRowAloneOnAnyThreads) {
  const Model model = board_model();
  const auto rows = each_of(Grid(1e-6, 1e-3, 5000, Spacing::log).all(), [](double m) { return Numbers{0, m, 2}; });
  const auto alone = each_of(rows, [&](const Numbers& row) { return model.evaluate(row, "se_db"); });
  for (const unsigned threads : {1U, 3U}) EXPECT_EQ(model.evaluate_each(rows, "se_db", {threads}), alone);
  const std::atomic<bool> stop = true;
  EXPECT_THROW(std::ignore = model.evaluate_each(rows, "se_db", {.stop = &stop}), Interrupted);
}

TEST(Models, ALongSweepIsWhole) {
  const auto foil = [](std::string_view thickness) {
    return parse_case(fmt::format(
        "layer = [{{material = 'copper', thickness = {}}}]\nsweep = {{from = 1e3, to = 1e9, points = 5000}}",
        thickness));
  };
  EXPECT_THAT(Model(foil(free_thickness)).evaluate({35e-6}, "se_db"),
              near(se(foil("'35 um'"), {.engine = Engine::analytic}).collect()["se_db"], 1e-9));
}

TEST(Models, BadValuesAreRefusedByName) {
  const Model model = board_model();
  const auto complaint = [&](const Numbers& values, std::string_view column = "se_db") {
    return refusal([&] { std::ignore = model.evaluate(values, column); });
  };
  EXPECT_THAT(complaint({0, 1e-5}), HasSubstr("a row has 2, and the case leaves 3 free: layer1_material,"));
  EXPECT_EQ(complaint({0, 2e-3, 2}), "layer1_thickness_m: must be at most 1 mm, not 2 mm");
  EXPECT_EQ(complaint({0, no_value, 2}), "layer1_thickness_m: must be a finite number");
  EXPECT_THAT(complaint({0.5, 1e-5, 2}), HasSubstr("use 0 for copper or 1 for tin"));
  EXPECT_THAT(complaint({0, 1e-5, 3}), HasSubstr("layer2_eps_r: 3 is none of its options; use 2 or 4.5"));
  EXPECT_THAT(complaint({0, 1e-5, 2}, "se"), HasSubstr("se_db"));
  EXPECT_THAT(refusal([&] {
                std::ignore = model.evaluate_each({{0, 1e-5, 2}, {0, 0, 2}}, "se_db");
              }),
              HasSubstr("row 1: layer1_thickness_m: must be at least 1 um"));
  // Rounding may overstep a bound.
  EXPECT_EQ(model.evaluate({0, static_cast<double>(1e-3F), 2}, "se_db"), model.evaluate({0, 1e-3, 2}, "se_db"));
}

TEST(Models, WhatTheStudyWouldRefuseIsRefusedAndItsWarningsAreKept) {
  const Model guide(parse_case(wall(copper_foil, "9e9", "kind = 'waveguide', width = {min = '10 mm', max = '40 mm'}")));
  EXPECT_THAT(refusal([&] { std::ignore = guide.evaluate({0.012}, "se_db"); }), HasSubstr("cut-off"));
  EXPECT_GT(guide.evaluate({0.02}, "se_db")[0], 100);
  EXPECT_THAT(guide.remarks().warnings, Contains(HasSubstr("second mode")));
  EXPECT_THAT(refusal([] { Model(parse_case(wall(copper_foil, "1e9", "kind = 'waveguide', guide = 'WR-90'"))); }),
              HasSubstr("cut-off"));
}

TEST(Models, ACaseWithAnEnclosureGivesThatStudysColumns) {
  const auto shell = [](std::string_view radius) {
    return parse_case(
        wall(copper_foil, "50, 1e4", "", fmt::format("enclosure = {{shape = 'sphere', radius = {}}}", radius)));
  };
  EXPECT_EQ(Model(shell("{min = '0.1 m', max = '2 m'}")).evaluate({0.5}, "se_h_db"),
            enclosure(shell("'0.5 m'")).collect()["se_h_db"]);
}

}  // namespace
}  // namespace shieldline::test
