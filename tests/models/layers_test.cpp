// The reference values were computed apart from this program, from the published closed forms.

#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

TEST(Mesh, ThinWiresFollowCaseysFormulaAndThickerOnesItsCorrection) {
  const std::string_view thin = "{kind = 'mesh', sigma = 1e15, pitch = '10 mm', wire_diameter = '1 um'}";
  EXPECT_THAT(se_of(wall(thin, "1e9", "angle = 60"))["se_db"], near({11.707, 5.065}, 0.001));
  EXPECT_THAT(se_of(wall(copper_mesh, "1e4, 1e6, 1e9"))["se_db"], near({98.670, 96.612, 42.469}, 0.001));
  EXPECT_THAT(se_of(wall(copper_mesh, "1e9")).remarks.warnings, IsEmpty());
}

TEST(Mesh, ItWarnsOutsideItsRange) {
  EXPECT_THAT(se_of(wall(copper_mesh, "2e11")).remarks.warnings, ElementsAre(HasSubstr("wavelength")));
  EXPECT_THAT(se_of(wall(fmt::format("{0}, {0}", copper_mesh), "1e9")).remarks.warnings,
              ElementsAre(HasSubstr("nearer")));
  EXPECT_THAT(
      se_of(wall("{kind = 'mesh', sigma = 1e7, pitch = '1 mm', wire_diameter = '0.8 mm'}", "1e9")).remarks.warnings,
      ElementsAre(HasSubstr("understates")));
  EXPECT_THAT(refusal_of(wall("{kind = 'mesh', pitch = '1 mm', wire_diameter = '0.1 mm'}", "1e9")),
              HasSubstr("conduct"));
}

std::string plate(std::string_view hole, double size_mm, double pitch_mm, double thickness_mm) {
  return fmt::format(
      "{{kind = 'perforated', material = 'copper', hole = '{}', hole_size = '{} mm', pitch = '{} mm', thickness = '{} "
      "mm'}}",
      hole, size_mm, pitch_mm, thickness_mm);
}

TEST(Perforated, HolesThatAreFarApartFollowBethe) {
  EXPECT_THAT(se_of(wall(plate("round", 2, 40, 0), "1e9"))["se_db"], near({89.136}, 0.001));
  EXPECT_THAT(se_of(wall(plate("square", 2, 40, 0), "1e9"))["se_db"], near({85.287}, 0.001));
}

TEST(Perforated, AHoneycombGains30DecibelsForEachCellWidthOfDepth) {
  EXPECT_NEAR(se_of(wall(plate("hexagonal", 3, 3.1, 12), "1e8"))["se_db"][0] -
                  se_of(wall(plate("hexagonal", 3, 3.1, 9), "1e8"))["se_db"][0],
              30.25, 0.005);
}

TEST(Screens, TheyWarnOfWhatTheirSurroundingsAndTheSourceChange) {
  const std::string buried = fmt::format("{0}, {1}, {0}", "{eps_r = 9, thickness = '1 cm'}", copper_mesh);
  EXPECT_THAT(se_of(wall(buried, "3e10")).remarks.warnings, ElementsAre(HasSubstr("indicative above 19.99 GHz")));
  EXPECT_THAT(se_of(wall(buried, "1e9", "angle = 60")).remarks.warnings, IsEmpty());
  EXPECT_THAT(se_of(wall(copper_mesh, "1e4", "kind = 'electric', distance = '30 cm'")).remarks.warnings,
              Contains(HasSubstr("leaves out the electric field")));
  EXPECT_THAT(se_of(wall(plate("round", 3, 5, 1), "1e9", "kind = 'diffuse'")).remarks.warnings, IsEmpty());
  EXPECT_THAT(refusal_of(wall(
                  "{kind = 'perforated', eps_r = 4, hole_size = '1 mm', pitch = '5 mm', thickness = '2 mm'}", "1e9")),
              HasSubstr("must conduct"));
}

TEST(Perforated, ItWarnsWhereItWouldBeatTheSolidPlate) {
  EXPECT_THAT(se_of(wall(plate("round", 3, 5, 1), "1e3")).remarks.warnings, ElementsAre(HasSubstr("solid plate")));
  EXPECT_THAT(se_of(wall(plate("round", 3, 5, 1), "1e9")).remarks.warnings, IsEmpty());
}

TEST(Pyramids, TheyFollowKuesterAndHolloway) {
  const auto reflection_db = [](std::string_view foam, std::string_view source) {
    const std::string layers =
        fmt::format("{{kind = 'pyramids', {0}, thickness = '0.508 m'}}, {{{0}, thickness = '0.1016 m'}}", foam);
    return se_of(wall(layers, "3e7, 1e8, 3e8, 1e9", source, "backing = 'metal'"))["s11_db"];
  };
  // The references are of 200 slices, and to two decimals.
  const std::string foam = "material = 'absorber-foam'";
  EXPECT_THAT(reflection_db(foam, ""), near({-0.08, -4.16, -17.90, -36.28}, 0.01));
  EXPECT_THAT(reflection_db(foam, "angle = 45, polarization = 'TE'"), near({-0.05, -3.42, -14.86, -42.91}, 0.01));
  EXPECT_THAT(reflection_db(foam, "angle = 45, polarization = 'TM'"), near({-0.64, -4.16, -22.10, -44.45}, 0.01));
  EXPECT_THAT(reflection_db("eps_r = 2, sigma = 0.03", ""), near({-0.10, -4.24, -14.66, -16.27}, 0.01));
}

TEST(Pyramids, AConductingFoamAtLowFrequencyIsResolvedAtItsBase) {
  const std::string toml = wall("{kind = 'pyramids', eps_r = 2, sigma = 0.13, thickness = '47 mm'}", "2, 2e6, 2e7",
                                "kind = 'electric', distance = '2 cm'");
  const Results results = check(parse_case(toml)).collect();
  EXPECT_THAT(results.remarks.misses, IsEmpty());
  EXPECT_THAT(results["abcd_db"], near(results["analytic_db"], 1e-6));
}

TEST(Graded, OneOfASingleMetalIsThatPlateWithoutOverflow) {
  const std::string toml = wall("{kind = 'graded', front = 'copper', back = 'copper', thickness = '1 mm'}", "1e10");
  EXPECT_THAT(se_of(toml)["se_db"], near({13211.55446239}, 1e-6));
}

TEST(Sheets, ASalisburyScreenIsMatchedAtAQuarterWave) {
  const std::string layers = fmt::format("{{sheet_resistance = {}}}, {{thickness = '0.25 m'}}", eta0_ohm);
  EXPECT_THAT(se_of(wall(layers, "299792458", "", "backing = 'metal'"))["absorptance"], near({1}, 1e-12));
}

// After Schulz and Kanellakos (1961), at 9.3 GHz.
TEST(Sheets, ADoubleWallIsWorstAtHalfWaveSpacing) {
  const auto doubled = [](std::string_view each) {
    return se_of(
        wall(fmt::format("{0}, {{thickness = ['8.058937 mm', '16.117874 mm']}}, {0}", each), "9.3e9"))["se_db"];
  };
  EXPECT_THAT(doubled("{sheet_resistance = 1}"), near({97.07, 51.54}, 0.006));
  EXPECT_THAT(doubled("{material = 'copper', thickness = '1 um'}"), near({169.17, 93.78}, 0.006));
  EXPECT_THAT(doubled(copper_mesh), near({52.43, 29.23}, 0.006));
}

}  // namespace
}  // namespace shieldline::test
