// Designs, summaries and Monte Carlo runs of an enclosure, each held against `enclosure` itself.

#include <shieldline/studies/exploring.hpp>
#include <shieldline/studies/volumes.hpp>

#include "formats/cases/case_text.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view free_length = "{min = '10 mm', max = '250 mm'}";
constexpr std::string_view longest_slot = "requirement.se = 35\ngoal.maximize = 'slot1_length'";

/// Its first resonance is near 700 MHz.
std::string box_with_slot(std::string_view length, std::string_view rest, std::string_view width = "'5 mm'",
                          double to_hz = 5e8) {
  return fmt::format(
      "layer = [{{material = 'aluminium', thickness = '1.5 mm'}}]\nsweep = {{from = 1e7, to = {}, points = 15}}\n"
      "enclosure = {{shape = 'box', model = 'slot', size = ['300 mm', '300 mm', '120 mm'], slot = [{{length = {}, "
      "width = {}}}]}}\n{}",
      to_hz, length, width, rest);
}

std::string tent_with_holes(std::string_view holes, std::string_view rest, std::string_view layer = copper_foil) {
  return wall(layer, "2e9, 5e9", "",
              fmt::format("enclosure = {{shape = 'sphere', radius = '1 m', model = 'power-balance', absorber_area = "
                          "'1 m2', hole = [{}]}}\n{}",
                          holes, rest));
}

std::string in_metres(double length_m) { return fmt::format("'{} m'", length_m); }
Results designed(const std::string& toml) { return design(parse_case(toml)).table.collect(); }
Results solved_enclosure(const std::string& toml) { return enclosure(parse_case(toml)).collect(); }
bool passes(const std::string& toml) { return solved_enclosure(toml).remarks.misses.empty(); }
std::string design_refusal(const std::string& toml) {
  return refusal([&] { return designed(toml); });
}

TEST(EnclosureDesign, TheLongestSlotPassesAndALongerOneFails) {
  const Solution solution = design(parse_case(box_with_slot(free_length, longest_slot)));
  const Results best = solution.table.collect();
  const double length_m = best["slot1_length_m"][0];
  EXPECT_THAT(best.remarks.misses, IsEmpty());
  EXPECT_FALSE(passes(box_with_slot(in_metres(length_m * 1.001), longest_slot)));
  // What a user types from the finding is what was judged.
  EXPECT_THAT(best.remarks.findings, Contains("slot1_length is " + with_unit(length_m, "m")));
  EXPECT_TRUE(passes(box_with_slot("'" + with_unit(length_m, "m") + "'", longest_slot)));
  const Remarks saved = solved_enclosure(toml_text(settled_document(solution.settled, std::nullopt))).remarks;
  EXPECT_THAT(saved.findings.back(), HasSubstr("the requirement is met"));
  EXPECT_THAT(best.remarks.findings, Contains(saved.findings.back()));
  EXPECT_NEAR(best["min_se_db"][0], 35 + best["margin_db"][0], 1e-6);
}

TEST(EnclosureDesign, AVerdictSolvesNoRowAgain) {
  const auto evaluations = [](std::string_view rest) {
    int count = 0;
    MaterialModel metal{.medium = constant_medium({})};
    metal.medium.shunt += curve("a counted conductivity", [&](double) { return ++count, Complex(1e5); });
    CaseModel model = parse_case(tent_with_holes("{radius = '1 mm'}", rest)).model();
    model.sweep = Grid(Grid(2e9, 5e9, 50, Spacing::log).all());
    model.scene = [scene = Scene{{{slab(Material(metal), 1e-5)}}, plane_wave()}](Values) { return scene; };
    static_cast<void>(enclosure(Case(model), {.threads = 1}).collect());
    return count;
  };
  EXPECT_GE(evaluations(""), 50);
  EXPECT_LT(evaluations("requirement.se = 20"), 1.1 * evaluations(""));
}

TEST(EnclosureDesign, OneFreeNumberTakesFewTrials) {
  int trials = 0;
  static_cast<void>(design(parse_case(box_with_slot(free_length, longest_slot)), {},
                           {.threads = 1, .progress = [&](double) { ++trials; }}));
  EXPECT_GT(trials, 7);
  EXPECT_LE(trials, 15);
}

TEST(EnclosureDesign, ACountIsWholeAndItsLeakAddsInPower) {
  const std::string_view rest = "requirement.se = 70\ngoal.maximize = 'hole1_count'";
  const double count =
      designed(tent_with_holes("{radius = '1 mm', count = {min = 1, max = 1e5}}", rest))["hole1_count"][0];
  EXPECT_EQ(count, std::round(count));
  EXPECT_TRUE(passes(tent_with_holes(fmt::format("{{radius = '1 mm', count = {}}}", count), rest)));
  EXPECT_FALSE(passes(tent_with_holes(fmt::format("{{radius = '1 mm', count = {}}}", count + 1), rest)));
  const double of_ten_db = solved_enclosure(tent_with_holes("{radius = '1 mm', count = 10}", ""))["se_e_db"][1];
  EXPECT_NEAR(count, 10 * std::pow(10, (of_ten_db - 70) / 10), 0.01 * count);
}

TEST(EnclosureDesign, WithNoGoalOneNumberGoesAsFarAsTheRequirementAllows) {
  const Results slot = designed(box_with_slot(free_length, "requirement.se = 35"));
  EXPECT_EQ(slot["slot1_length_m"], designed(box_with_slot(free_length, longest_slot))["slot1_length_m"]);
  EXPECT_THAT(slot.remarks.notes, Contains(HasSubstr("the largest slot1_length")));

  const std::string_view film = "{material = 'copper', thickness = {min = '1 nm', max = '1 mm'}}";
  const Results tent = designed(tent_with_holes("{radius = '1 mm'}", "requirement.se = 60", film));
  EXPECT_THAT(tent.remarks.notes, Contains(HasSubstr("the least layer1_thickness")));
  EXPECT_THAT(tent.remarks.findings, Contains(HasSubstr("the least SE is 60.00")));
  EXPECT_EQ(tent["thickness_m"],
            designed(tent_with_holes("{radius = '1 mm'}", "requirement.se = 60\ngoal.minimize = 'thickness'",
                                     film))["thickness_m"]);
}

TEST(EnclosureDesign, WhatCannotBeBuiltIsPassedOver) {
  const std::string_view too_wide = "{min = '1 mm', max = '2 m'}";
  EXPECT_EQ(designed(box_with_slot(too_wide, longest_slot))["slot1_length_m"],
            designed(box_with_slot(free_length, longest_slot))["slot1_length_m"]);
  const Results at_the_wall =
      designed(box_with_slot(too_wide, "requirement.se = 1\ngoal.maximize = 'slot1_length_m'", "'5 mm'", 1e8));
  EXPECT_EQ(at_the_wall["slot1_length_m"][0], 0.3);
  EXPECT_THAT(at_the_wall.remarks.notes, Contains(HasSubstr("held by what can be built")));
  EXPECT_THAT(design_refusal(box_with_slot("{min = '1 m', max = '2 m'}", longest_slot)), HasSubstr("slot: "));
}

TEST(EnclosureDesign, ABoundAndAMissAreNamed) {
  const Results loose = designed(box_with_slot("{min = '6 mm', max = '12.3456 mm'}", longest_slot));
  EXPECT_DOUBLE_EQ(loose["slot1_length_m"][0], 12.3456e-3);
  EXPECT_THAT(loose.remarks.notes, Contains(HasSubstr("is at its max")));
  const Results tight = designed(box_with_slot("{min = '200 mm', max = '250 mm'}", longest_slot));
  EXPECT_DOUBLE_EQ(tight["slot1_length_m"][0], 0.2);
  EXPECT_THAT(tight.remarks.misses, Contains(HasSubstr("this is the nearest")));
}

TEST(EnclosureDesign, AChoiceTakesTheLargestThatPasses) {
  EXPECT_TRUE(passes(box_with_slot("'30 mm'", longest_slot)));
  EXPECT_FALSE(passes(box_with_slot("'90 mm'", longest_slot)));
  EXPECT_THAT(designed(box_with_slot("{choose = ['90 mm', '30 mm', '1 m', '10 mm']}", longest_slot))["slot1_length_m"],
              near({0.03}, 1e-12));
}

TEST(EnclosureDesign, SeveralNumbersReachWhatOneReachesWithTheOthersAtTheirBest) {
  const Case question = parse_case(box_with_slot(free_length, longest_slot, "{min = '3 mm', max = '8 mm'}"));
  int trials = 0;
  const Results best = design(question, {}, {.threads = 1, .progress = [&](double) { ++trials; }}).table.collect();
  EXPECT_LT(trials, 300);
  EXPECT_DOUBLE_EQ(best["slot1_width_m"][0], 3e-3);
  EXPECT_EQ(best["slot1_length_m"], designed(box_with_slot(free_length, longest_slot, "'3 mm'"))["slot1_length_m"]);
  EXPECT_EQ(best.values, design(question, {}, {.threads = 3}).table.collect().values);
}

TEST(EnclosureDesign, TheMostSeIsSoughtAtAResonanceBetweenThePoints) {
  const auto box = [](std::string_view length, std::string_view width) {
    return box_with_slot(length, "goal.maximize = 'se'", width, 1e9);
  };
  const Results best = designed(box("{min = '50 mm', max = '150 mm'}", "{min = '3 mm', max = '8 mm'}"));
  EXPECT_NEAR(best["min_se_at_hz"][0], 7e8, 2e7);
  const Results grid =
      summary(parse_case(box("{from = '50 mm', to = '150 mm', points = 5}", "['3 mm', '5 mm', '8 mm']")),
              {.of_enclosure = true})
          .collect();
  EXPECT_GE(best["min_se_db"][0], std::ranges::max(grid["min_se_db"]) - 0.01);
}

TEST(EnclosureDesign, TheLightestWallIsTheLightestOfEachMetalAlone) {
  const auto lightest = [](std::string_view material) {
    return designed(tent_with_holes(
        "{radius = '1 mm'}", "requirement.se = 70\ngoal.minimize = 'mass'",
        fmt::format("{{material = {}, thickness = {{min = '1 nm', max = '1 mm'}}}}", material)))["mass_kg_per_m2"][0];
  };
  EXPECT_EQ(lightest("{choose = ['copper', 'steel', 'aluminium']}"),
            std::min({lightest("'copper'"), lightest("'steel'"), lightest("'aluminium'")}));
}

TEST(EnclosureDesign, TwoLayersTradeAsInTheFlatWallsOwnSearch) {
  const std::string flat =
      "layer = [{material = 'copper', thickness = {min = '10 nm', max = '1 mm'}}, {material = 'steel', thickness = "
      "{min = '10 nm', max = '2 mm'}}]\nsweep = {from = 100, to = 1e6, points = 21}\n"
      "requirement.se = [[100, 100], [1e6, 200]]\ngoal.minimize = 'mass'\n";
  const Numbers masses = designed(flat)["mass_kg_per_m2"];
  const Results shell = designed(flat + "enclosure = {shape = 'sphere', radius = '1 m', model = 'plateau'}");
  EXPECT_NEAR((shell["mass_kg_per_m2"][0] + shell["mass_kg_per_m2"][1]) / (masses[0] + masses[1]), 1, 2e-3);
  EXPECT_THAT(shell.remarks.misses, IsEmpty());
}

TEST(EnclosureDesign, ItHoldsForEverySweptValue) {
  EXPECT_EQ(designed(box_with_slot(free_length, longest_slot, "['4 mm', '5 mm', '3 mm']"))["slot1_length_m"],
            designed(box_with_slot(free_length, longest_slot))["slot1_length_m"]);
}

TEST(EnclosureDesign, AStoppedSearchGivesItsBestSoFar) {
  std::atomic<bool> stop = false;
  const Case question = parse_case(box_with_slot(free_length, longest_slot, "{min = '3 mm', max = '8 mm'}"));
  const Results best =
      design(question, {.effort = 1000}, {.threads = 1, .stop = &stop, .progress = [&](double) { stop = true; }})
          .table.collect();
  EXPECT_THAT(best.remarks.warnings, Contains(HasSubstr("stopped early")));
  EXPECT_GE(best["slot1_length_m"][0], 0.01);
}

TEST(EnclosureDesign, AGoalThatCannotBeTakenIsRefusedByName) {
  const auto with = [](std::string_view rest) {
    return design_refusal(box_with_slot(free_length, rest, "{min = '3 mm', max = '8 mm'}"));
  };
  EXPECT_THAT(with("requirement.se = 35\ngoal.maximize = 'length'"),
              HasSubstr("'length' is not known; use slot1_length, slot1_width or se"));
  EXPECT_THAT(with("requirement.se = 35"), HasSubstr("maximize slot1_length or slot1_width"));
  EXPECT_THAT(with("goal.maximize = 'slot1_length'"), HasSubstr("add a [requirement]"));
  EXPECT_THAT(with("goal.minimize = 'reflection'"), HasSubstr("an enclosure has no reflection"));
  EXPECT_THAT(with("goal.maximize = 'se'\nrequirement.s11 = -10"), HasSubstr("its SE alone"));
  EXPECT_THAT(with("goal.maximize = 'se'\nsource.angle = 30"), HasSubstr("remove the [source]"));
  EXPECT_THAT(design_refusal(box_with_slot("['2 cm', '3 cm']", longest_slot, "{min = '3 mm', max = '8 mm'}")),
              HasSubstr("is not free"));
  EXPECT_THAT(refusal([] { return solved_enclosure(box_with_slot(free_length, longest_slot)); }),
              HasSubstr("is left free"));
}

TEST(EnclosureDesign, AFlatWallsGoalMayNameAValueToo) {
  const auto mesh = [](std::string_view pitch) {
    return wall(fmt::format("{{kind = 'mesh', material = 'copper', wire_diameter = '0.1 mm', pitch = {}}}", pitch),
                "1e9", "", "requirement.se = 40\ngoal.maximize = 'layer1_pitch'");
  };
  const double pitch_m = designed(mesh("{min = '0.3 mm', max = '10 mm'}"))["pitch_m"][0];
  EXPECT_THAT(se_of(mesh(in_metres(pitch_m)))["se_db"], near({40}, 1e-4));
}

TEST(EnclosureSummary, ItFindsTheResonanceAndTheVerdictThatEnclosureDoes) {
  const std::string toml = box_with_slot("['50 mm', '100 mm']", "requirement.se = 10", "'5 mm'", 1e9);
  const Results rows = summary(parse_case(toml), {.of_enclosure = true}).collect();
  const Results curves = solved_enclosure(toml);
  EXPECT_EQ(rows.remarks.misses, curves.remarks.misses);
  EXPECT_THAT(rows["min_se_at_hz"], near({7e8, 7e8}, 2e7));
  EXPECT_THAT(rows["min_se_db"], near({rows["margin_db"][0] + 10, rows["margin_db"][1] + 10}, 0.01));
  EXPECT_LT(rows["min_se_db"][1], std::ranges::min(curves["se_e_db"]) - 10);
  EXPECT_FALSE(rows.has("max_s11_db"));
  EXPECT_TRUE(summary(parse_case(toml)).collect().has("max_s11_db")) << "unasked, it is still of the flat wall";
}

TEST(EnclosureTolerances, PercentilesAndYieldFollowFromAUniformLength) {
  const double edge_m = designed(box_with_slot(free_length, longest_slot))["slot1_length_m"][0];
  // Three samples in four are shorter than the longest that passes.
  const double nominal_m = edge_m - 0.002;
  const Case question = parse_case(
      box_with_slot(fmt::format("{{nominal = {}, tolerance = '4 mm'}}", in_metres(nominal_m)), "requirement.se = 35"));
  const Results spread = tolerances(question, {.samples = 400}, {.threads = 1}).collect();
  const auto top_db = [](double length_m) {
    const Results rows = solved_enclosure(box_with_slot(in_metres(length_m), ""));
    return std::min(rows["se_e_db"].back(), rows["se_h_db"].back());
  };
  EXPECT_NEAR(spread["se_db"].back(), top_db(nominal_m), 1e-9);
  EXPECT_NEAR(spread["se_p05_db"].back(), top_db(nominal_m + 0.0036), 0.15);
  EXPECT_NEAR(spread["se_p95_db"].back(), top_db(nominal_m - 0.0036), 0.15);
  const double yield = std::ranges::min(spread["yield"]);
  EXPECT_NEAR(yield, 0.75, 0.07);
  EXPECT_THAT(spread.remarks.notes, Contains(HasSubstr(fmt::format("the yield is {:.4g} %", 100 * yield))));
  EXPECT_EQ(spread.values, tolerances(question, {.samples = 400}, {.threads = 3}).collect().values);
  EXPECT_THAT(enclosure(question).collect().remarks.notes, Contains(HasSubstr("`enclosure --samples 200`")));
}

TEST(EnclosureTolerances, ASampleThatCannotBeBuiltIsRefused) {
  const Case question = parse_case(box_with_slot("{nominal = '290 mm', tolerance = '10 %'}", ""));
  EXPECT_THAT(refusal([&] { return tolerances(question, {.samples = 50}).collect(); }), HasSubstr("narrow them"));
}

}  // namespace
}  // namespace shieldline::test
