#include "netlist/synthesis/passive_fit.hpp"
#include "netlist/synthesis/rational_fit.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

bool has_no_negative_element(const Immittance& x) {
  return x.constant >= 0 && x.times_s >= 0 && x.over_s >= 0 &&
         std::ranges::all_of(x.reciprocals, has_no_negative_element);
}

TEST(Fit, ACausalPowerLawIsMatchedInLevelAndPhase) {
  const Immittance wanted = library_material("absorber-foam").model().medium.shunt;
  std::vector<FitPoint> points;
  for (const double hz : Grid(1e6, 1e10, 100, Spacing::log).all()) points.push_back({hz, {1, Complex(0, 1)}});
  const Immittance fitted = rational_fit(wanted, points, {eps0_f_per_m, 1e-4});
  EXPECT_TRUE(is_rlc(fitted));
  EXPECT_TRUE(has_no_negative_element(fitted));
  for (const double hz : Grid(1e6, 1e10, 777, Spacing::log).all()) {
    EXPECT_LT(std::abs(evaluate(fitted, s_at(hz)) / evaluate(wanted, s_at(hz)) - 1.0), 2e-4) << hz;
  }
}

TEST(Fit, ALossTangentExportsWithinTheToleranceOverSevenDecades) {
  const std::string toml = wall("{eps_r = 4.3, tan_delta = 0.02, thickness = '20 mm'}", "1e3, 1e8, 1e9, 7.7e9, 1e10");
  const Netlist wall = netlist(parse_case(toml), {.subcircuit = true});
  EXPECT_THAT(wall.remarks.warnings, IsEmpty());
  EXPECT_THAT(wall.text, HasSubstr("a passive fit stands in for a constant loss tangent in layer 1"));
  EXPECT_THAT(on_the_bench("ngspice", wall.text, {1e3, 1e8, 1e9, 7.7e9, 1e10}), near(se_of(toml)["se_db"], 0.01));
}

TEST(Fit, ItSaysByHowMuchItMissesALawThatIsFarFromCausal) {
  const std::string toml = wall("{eps_r = 4, tan_delta = 0.5, thickness = '20 cm'}", "1e6, 1e8, 1e9, 3e9");
  const Netlist wall = netlist(parse_case(toml), {.tolerance_db = 0.001, .subcircuit = true});
  ASSERT_THAT(wall.remarks.warnings, ElementsAre(HasSubstr("errs by up to")));
  const double stated_db = std::stod(wall.text.substr(wall.text.find("bound: ") + 7));
  EXPECT_THAT(on_the_bench("ngspice", wall.text, {1e6, 1e8, 1e9, 3e9}), near(se_of(toml)["se_db"], stated_db));
}

TEST(Fit, AMeshNeedsNoResonance) {
  const std::string toml =
      wall("{kind = 'mesh', material = 'copper', pitch = '2 mm', wire_diameter = '0.2 mm'}", "1e3, 3e5, 1e9");
  const std::string subcircuit = netlist(parse_case(toml), {.subcircuit = true}).text;
  EXPECT_THAT(subcircuit, testing::Not(HasSubstr("\nC")));
  EXPECT_THAT(on_the_bench("ngspice", subcircuit, {1e3, 3e5, 1e9}), near(se_of(toml)["se_db"], 0.01));
}

TEST(Fit, AHoneycombKeepsItsDigitsAsASubcircuitOrSaysThatItCannot) {
  const std::string plate = "{kind = 'perforated', hole_size = '2 mm', pitch = '3 mm', thickness = '9 mm'}";
  const Netlist usable = netlist(parse_case(wall(plate, "2e6, 1e10")), {.subcircuit = true});
  EXPECT_THAT(usable.remarks.warnings, IsEmpty());
  EXPECT_THAT(on_the_bench("ngspice", usable.text, {2e6, 1e10}), near(se_of(wall(plate, "2e6, 1e10"))["se_db"], 0.01));
  EXPECT_THAT(netlist(parse_case(wall(plate, "1e3, 1e10")), {.subcircuit = true}).remarks.warnings,
              ElementsAre(HasSubstr("rounding")));
}

TEST(Fit, AWaveguidesPortsAreFittedForOtherDialects) {
  const std::string toml =
      "layer = [{eps_r = 12, sigma = 20, thickness = '3 mm'}]\nsweep = {points = 3}\nsource = {kind = 'waveguide', "
      "guide = 'WR-90'}";
  std::string deck = netlist(parse_case(toml), {.dialect = Dialect::generic}).text;
  deck.insert(deck.rfind(".end"),
              ".control\nrun\nlet se_db = -vdb(out)\nprint se_db[0] se_db[1] se_db[2]\nquit 0\n.endc\n");
  EXPECT_THAT(printed_by_ngspice(deck), near(se_of(toml)["se_db"], 0.01));
}

}  // namespace
}  // namespace shieldline::test
