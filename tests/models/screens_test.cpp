#include "models/layers/hole_lattice.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view steep_tm = "angle = 80, polarization = 'TM'";

std::string holed_plate(std::string_view hole, bool staggered, double size_mm, double depth_mm) {
  return fmt::format(
      "{{kind = 'perforated', hole = '{}', grid = '{}', hole_size = '{} mm', pitch = '1 mm', thickness = '{} mm'}}",
      hole, staggered ? "staggered" : "square", size_mm, depth_mm);
}

std::string wire_mesh(double diameter_mm, std::string_view rest = "sigma = 1e15") {
  return fmt::format("{{kind = 'mesh', pitch = '1 mm', wire_diameter = '{} mm', {}}}", diameter_mm, rest);
}

double screen_db(std::string_view layers, std::string_view source = "", std::string_view hz = "1e8",
                 std::string_view rest = "") {
  return se_of(wall(layers, hz, source, rest))["se_db"][0];
}

// The references are what tests/validation/screens.py prints.
TEST(Perforated, ItMeetsModeMatchingHeadOnAndUnderASteepTmWave) {
  const std::vector<std::pair<std::string, Numbers>> rows{{holed_plate("round", false, 0.5, 0.1), {88.67, 77.68}},
                                                          {holed_plate("round", true, 0.9, 0.3), {74.78, 63.21}},
                                                          {holed_plate("round", true, 0.6, 6), {396.11, 380.91}},
                                                          {holed_plate("round", true, 0.99, 0.1), {62.57, 52.42}},
                                                          {holed_plate("square", false, 0.9, 0.05), {61.63, 51.08}},
                                                          {holed_plate("square", true, 0.7, 0.7), {95.23, 81.08}},
                                                          {holed_plate("hexagonal", true, 0.8, 0.1), {69.54, 58.92}},
                                                          {holed_plate("hexagonal", true, 0.99, 4), {180.79, 165.62}},
                                                          {holed_plate("hexagonal", false, 0.7, 0.2), {80.34, 68.70}}};
  for (const auto& [layer, expected] : rows)
    EXPECT_THAT((Numbers{screen_db(layer), screen_db(layer, steep_tm)}), near(expected, 0.4)) << layer;
}

TEST(Perforated, HolesThatRunIntoTheNextRowAreNamed) {
  EXPECT_THAT(se_of(wall(holed_plate("square", true, 0.9, 1), "1e9")).remarks.warnings,
              ElementsAre(HasSubstr("next row")));
  EXPECT_THAT(se_of(wall(holed_plate("square", false, 0.9, 1), "1e9")).remarks.warnings, IsEmpty());
}

TEST(HoleLattice, ALoneThinHoleIsBethes) {
  const HoleLattice lone{HoleLattice::Shape::round, false, 2e-3, 1, 0};
  EXPECT_NEAR(magnetic_polarisability_m3(lone, 1e6), 4e-9 / 3, 1e-15);
  EXPECT_EQ(electric_share(lone), 0.5);
}

TEST(HoleLattice, ADeeperHoleNeverLeaksMoreAtAnyFill) {
  using enum HoleLattice::Shape;
  for (const auto& [shape, staggered] : {std::pair(round, false), {round, true}, {square, false}, {hexagonal, true}}) {
    for (const double size_m : {1e-6, 0.3, 0.9, 0.99, 1 - 1e-15}) {
      HoleLattice lattice{shape, staggered, size_m, 1, 0};
      double last_m3 = magnetic_polarisability_m3(lattice, 1e6);
      EXPECT_LT(last_m3, 100 * std::pow(size_m, 3));
      for (const double depth : log_spaced(1e-4, 1e4, 5)) {
        lattice.depth_m = depth * size_m;
        const double now_m3 = magnetic_polarisability_m3(lattice, 1e6);
        EXPECT_TRUE(now_m3 >= 0 && now_m3 <= last_m3) << size_m << " " << depth;
        last_m3 = now_m3;
      }
    }
  }
}

TEST(HoleLattice, DepthStopsAttenuatingAtTheCutOffWithoutAStep) {
  const HoleLattice honeycomb{HoleLattice::Shape::hexagonal, true, 3e-3, 3.1e-3, 12e-3};
  const auto at = [&](double share) {
    return magnetic_polarisability_m3(honeycomb, share * hole_cut_off_hz(honeycomb));
  };
  EXPECT_NEAR(at(1 - 1e-12) / at(1), 1, 1e-4);
  EXPECT_NEAR(at(1e6) / at(1), 1, 1e-6);
  EXPECT_LT(at(0.9), at(1) / 100);
}

// The references are static solutions of one cell, made apart from this program.
TEST(Mesh, ThickAndWovenWiresMeetTheStaticCell) {
  const std::string_view hz = "2997924580";
  EXPECT_THAT((Numbers{screen_db(wire_mesh(0.3), "", hz), screen_db(wire_mesh(0.3), steep_tm, hz),
                       screen_db(wire_mesh(0.7), "", hz), screen_db(wire_mesh(0.7), steep_tm, hz)}),
              near({47.37, 34.99, 96.68, 81.95}, 0.25));
  const std::string woven = wire_mesh(0.3, "sigma = 1e15, weave = 'woven'");
  EXPECT_THAT((Numbers{screen_db(woven, "", hz), screen_db(woven, steep_tm, hz)}), near({46.80, 33.03}, 0.25));
}

// The references are the row of wires in tests/validation/screens.py.
TEST(Mesh, ThickWiresKeepTheirSkinCurrentOnTheLitSide) {
  const auto loss_db = [](std::string_view hz) {
    return screen_db(wire_mesh(0.4), "", hz) - screen_db(wire_mesh(0.4, "sigma = 5.8e7"), "", hz);
  };
  EXPECT_THAT((Numbers{loss_db("1e8"), loss_db("1e9")}), near({0.53, 0.17}, 0.1));
  EXPECT_THAT(se_of(wall(wire_mesh(0.3, "sigma = 1e7, mu_r = 200"), "1e3, 1e5, 1e6"))["se_db"],
              near({102.47, 92.52, 82.94}, 0.02));
}

TEST(Mesh, AWeaveIsGivenNoCreditBeyondItsFit) {
  const std::string_view woven = "sigma = 1e15, weave = 'woven'";
  EXPECT_NEAR(screen_db(wire_mesh(0.9, woven)), screen_db(wire_mesh(0.5, woven)), 0.01);
  EXPECT_THAT(se_of(wall(wire_mesh(0.9, woven), "1e8")).remarks.warnings,
              ElementsAre(HasSubstr("up to 0.5 of the pitch")));
}

// The references are by mode matching with the dielectric in place, made apart from this program.
TEST(Screens, ADielectricTakesUpTheirElectricField) {
  const std::string glass = "{eps_r = 4, thickness = '2 mm'}";
  EXPECT_NEAR(screen_db(holed_plate("round", false, 0.7, 1e-4) + "," + glass, steep_tm, "2997924580"), 29.69, 0.3);
  EXPECT_NEAR(screen_db(glass + "," + holed_plate("square", false, 0.5, 1e-4) + "," + glass, steep_tm, "2997924580"),
              35.15, 0.3);
}

TEST(Screens, AThinCoatingActsAsItDoesOnEachHarmonicOfTheWires) {
  for (const double coat_mm : {1e-6, 0.01, 0.03, 0.1, 1.0}) {
    double in_air = 0;
    double coated = 0;
    for (int n = 1; n < 100; ++n) {
      const double share = std::tanh(2 * pi * n * coat_mm);
      in_air += std::exp(-0.1 * pi * n) / n;
      coated += std::exp(-0.1 * pi * n) / n * (4 + share) / (4 * (1 + 4 * share));
    }
    const double sin2 = square(std::sin(80 * pi / 180));
    const double bare_db = screen_db(wire_mesh(0.1), steep_tm);
    // What the electric field takes from the bare mesh's impedance.
    const double taken = 1 - std::cos(80 * pi / 180) * std::pow(10, (screen_db(wire_mesh(0.1)) - bare_db) / 20);
    ASSERT_NEAR(taken / sin2, 0.417, 0.01);
    const std::string coat = fmt::format("{{eps_r = 4, thickness = '{} mm'}}", coat_mm);
    EXPECT_NEAR(screen_db(fmt::format("{0}, {1}, {0}", coat, wire_mesh(0.1)), steep_tm),
                bare_db - field_db((1 - taken * coated / in_air) / (1 - taken)), 0.25)
        << coat_mm;
  }
}

TEST(Screens, TheBackingCountsAsAThickLayerOfItDoes) {
  const std::string layer = wire_mesh(0.1) + ", {eps_r = 5, thickness = '1 m'}";
  EXPECT_NEAR(screen_db(wire_mesh(0.1), steep_tm, "1e8", "backing = {eps_r = 5}"),
              screen_db(layer, steep_tm, "1e8", "backing = {eps_r = 5}"), 1e-9);
}

TEST(Screens, EveryEngineSeesTheSameNeighbours) {
  for (const std::string_view neighbour :
       {"{eps_r = 4, thickness = '0.1 mm'}", "{eps_r = 7, sigma = 0.02, thickness = '5 mm'}",
        "{sheet_resistance = 1e5}", "{kind = 'graded', front = {eps_r = 6}, back = 'air', thickness = '1 mm'}"}) {
    for (const std::string& screen : {holed_plate("round", false, 0.7, 0), wire_mesh(0.3, "material = 'copper'")}) {
      const std::string toml = wall(fmt::format("{}, {}", screen, neighbour), "1e7, 1e8, 1e9", steep_tm);
      const Numbers exact_db = theory_db(toml);
      EXPECT_THAT(se_of(toml)["se_db"], near(exact_db, 1e-5)) << toml;
      EXPECT_THAT(se_of(toml, Engine::nodal)["se_db"], near(exact_db, 0.01)) << toml;
      EXPECT_THAT(se_of(toml, Engine::ngspice)["se_db"], near(exact_db, 0.01)) << toml;
    }
  }
}

TEST(Screens, OneThatLiesOnTheBackingIsExportedWithinTheTolerance) {
  const Case question =
      parse_case(wall(holed_plate("round", false, 0.7, 0.3), "1e4, 1e7, 3e9", steep_tm, "backing = {eps_r = 7}"));
  EXPECT_THAT(netlist(question, {.tolerance_db = 0.002, .subcircuit = true}).remarks.warnings, IsEmpty());
}

TEST(Screens, ADeepPlateBesideALossyLayerKeepsItsDigitsInNgspice) {
  const std::string layers = "{sigma = 1e-7, thickness = '15 um'}, " + holed_plate("round", false, 0.67, 2.3);
  const Results results = check(parse_case(wall(layers, "1e3, 1e5, 1e9", "angle = 15, polarization = 'TM'"))).collect();
  EXPECT_THAT(results.remarks.misses, IsEmpty());
  EXPECT_THAT(results.remarks.notes, Contains(HasSubstr("lost in ngspice's rounding")));
}

TEST(Screens, BesideAPlasmaTheyGainNoMoreThanInAir) {
  const double bare_db = screen_db(wire_mesh(0.1), steep_tm);
  for (const double eps_r : {-0.5, -1.0, -1.2, -3.0, 0.01}) {
    const std::string plasma = fmt::format("{}, {{eps_r = {}, thickness = '3 mm'}}", wire_mesh(0.1), eps_r);
    const double with_db = screen_db(plasma, steep_tm, "1e6") - 40;
    EXPECT_THAT(with_db, testing::AllOf(testing::Gt(bare_db - 8), testing::Lt(bare_db + 0.1))) << eps_r;
  }
}

}  // namespace
}  // namespace shieldline::test
