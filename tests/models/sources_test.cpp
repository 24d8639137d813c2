#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

std::string loops(std::string_view arrangement) {
  return fmt::format("kind = 'loops', arrangement = '{}', diameter = '30 cm', distance = '30 cm'", arrangement);
}

// Moser's integrals, computed apart from this program.
TEST(Loops, TheyFollowMosersIntegrals) {
  const std::vector<std::tuple<std::string, std::string, Numbers>> rows{
      {"{material = 'copper', thickness = '0.1 mm'}", "1e3", {14.536, 16.609, 20.302}},
      {"{material = 'copper', thickness = '0.1 mm'}", "15e3", {37.695, 39.875, 43.784}},
      {"{sigma = 1e7, mu_r = 200, thickness = '1 mm'}", "50", {5.012, 5.175, 4.580}},
      {"{sigma = 1.7e6, mu_r = 2e4, thickness = '1 mm'}", "50", {36.133, 34.057, 33.124}}};
  for (const auto& [layer, frequency, expected] : rows) {
    const Results coplanar = se_of(wall(layer, frequency, loops("coplanar")));
    EXPECT_THAT((Numbers{se_of(wall(layer, frequency, loops("coaxial")))["se_db"][0], coplanar["se_db"][0],
                         coplanar["estimate_se_db"][0]}),
                near(expected, 0.001));
  }
}

TEST(Loops, TheReceiverMayStandAtItsOwnDistance) {
  const auto between = [](std::string_view layer, std::string_view hz, std::string_view front, std::string_view back) {
    return se_of(wall(layer, hz,
                      fmt::format("kind = 'loops', diameter = '1 cm', distance = '{}', receiver_distance = '{}'", front,
                                  back)))["se_db"];
  };
  EXPECT_THAT(between("{sigma = 5.8e7, thickness = '1 mm'}", "1e4", "1 cm", "30 cm"), near({48.391}, 0.001));
  EXPECT_THAT(between("{sigma = 9.86e6, mu_r = 180, thickness = '0.1 mm'}", "1e3", "30 cm", "1 cm"),
              near({2.272}, 0.001));
  EXPECT_THAT(refusal([&] { return between(copper_foil, "1e3", "1 cm", "-1 cm"); }), HasSubstr("receiver_distance"));
}

TEST(NearField, TheMagneticSourceSaysWhatItStandsFor) {
  const Results magnetic = se_of(wall(copper_foil, "1e5", "kind = 'magnetic', distance = ['10 cm', '30 cm']"));
  EXPECT_THAT(magnetic.remarks.notes, ElementsAre(HasSubstr("use the source loops")));
  EXPECT_THAT(magnetic.remarks.warnings, IsEmpty());
  const Results small =
      se_of(wall(copper_foil, "1e5", "kind = 'loops', diameter = '1 cm', distance = ['10 cm', '30 cm']"));
  EXPECT_THAT(magnetic["se_db"], near(small["se_db"], 4));
  EXPECT_THAT(small.remarks.notes, IsEmpty());
}

TEST(NearField, AMetalBackingLeavesNoColumnAndIsRefused) {
  EXPECT_THAT(refusal_of(wall(copper_foil, "1e5", "kind = 'magnetic', distance = '1 m'", "backing = 'metal'")),
              HasSubstr("needs air behind the wall"));
}

TEST(Loops, AirChangesNothingAndThickMetalDoesNotUnderflow) {
  EXPECT_THAT(se_of(wall("{thickness = '10 cm'}", "1e3, 3e8", loops("coaxial")))["se_db"], near({0, 0}, 1e-6));
  // Through thick metal the coupling goes as exp(-t / delta) / sqrt(f), and t / delta is 8312.62 dB at 100 kHz.
  const Numbers plate_db =
      se_of(wall("{material = 'copper', thickness = '0.2 m'}", "1e5, 4e5", loops("coaxial")))["se_db"];
  EXPECT_NEAR(plate_db[1] - plate_db[0], 8312.62 + field_db(2), 0.02);
}

TEST(NearField, ASheetSeesTheWaveImpedanceOfEachDipole) {
  const Complex x(0, 2 * pi * 1e7 / c0_m_per_s * 0.3);
  const Complex q = (x * x + x) / (x * x + x + 1.0);
  const Stack sheet{{slab(Material({.sigma_s_per_m = 1e9}), 1e-9)}};
  for (const auto& [source, ohm] :
       {std::pair(magnetic_dipole(0.3), eta0_ohm * q), {electric_dipole(0.3), eta0_ohm / q}})
    EXPECT_THAT(se(Case(sheet, source, {1e7})).collect()["se_db"], near({field_db(std::abs(1.0 + ohm / 2.0))}, 1e-6));
}

TEST(Diffuse, AResistiveSheetFollowsItsClosedForm) {
  for (const double ohm : {1e-6, 0.1, 377.0}) {
    // The integrals of c / (1 + a / c)^2 and c / (1 + a c)^2 from 0 to 1.
    const long double a = eta0_ohm / (2 * ohm);
    const long double te = a > 100 ? 1 / (4 * a * a) - 2 / (5 * a * a * a)
                                   : 0.5L - 2 * a + 3 * a * a * std::log1p(1 / a) - a * a / (1 + a);
    const long double tm = (std::log1p(a) - a / (1 + a)) / (a * a);
    const Results results = se_of(wall(fmt::format("{{sheet_resistance = {}}}", ohm), "1e9", "kind = 'diffuse'"));
    EXPECT_THAT(results["se_db"], near({-power_db(static_cast<double>(te + tm))}, 1e-5));
    EXPECT_NEAR(results["reflectance"][0] + results["absorptance"][0] + results["transmittance"][0], 1, 1e-7);
  }
}

TEST(Diffuse, AFabricHasItsReferenceMeans) {
  const Results results = se_of(wall("{sigma = 1e5, thickness = '0.1 mm'}", "1e9", "kind = 'diffuse'"));
  EXPECT_NEAR(results["transmittance"][0], 9.6542e-7, 1e-11);
  EXPECT_NEAR(1 - results["reflectance"][0], 2.6509e-3, 1e-7);
}

TEST(Integrals, TheyAreNoCircuitButTheirWallStillExports) {
  for (const std::string& source : {std::string("kind = 'diffuse'"), loops("coaxial")}) {
    const Case question = parse_case(wall(copper_foil, "1e6", source));
    EXPECT_THAT(refusal([&] { return netlist(question); }), HasSubstr("--subckt"));
    EXPECT_THAT(on_the_bench("ngspice", netlist(question, {.subcircuit = true}).text, {1e6}),
                near({foil_at_1_mhz_db}, 0.01));
    EXPECT_THAT(check(question).collect().remarks.warnings, ElementsAre(HasSubstr("not one circuit")));
  }
}

TEST(Coax, ItIsAPlaneWaveWithANoteOnThickSamples) {
  const Results thin = se_of(wall(copper_foil, "1e6", "kind = 'coax'"));
  EXPECT_THAT(thin["se_db"], near({foil_at_1_mhz_db}, 1e-9));
  EXPECT_THAT(thin.remarks.warnings, IsEmpty());
  EXPECT_THAT(se_of(wall(copper_foil, "4e6", "kind = 'coax'")).remarks.warnings,
              ElementsAre(HasSubstr("electrically thick")));
}

TEST(Waveguide, ItsNameGivesItsWidthAndItsBand) {
  const Results named =
      se_of("layer = [{eps_r = 2, thickness = '1 cm'}]\nsource = {kind = 'waveguide', guide = 'wr90'}");
  EXPECT_EQ(named["frequency_hz"].back(), 12.4e9);
  EXPECT_THAT(se_of(wall("{eps_r = 2, thickness = '1 cm'}", "8.2e9", "kind = 'waveguide', width = '0.9 in'"))["se_db"],
              near({named["se_db"][0]}, 1e-12));
  EXPECT_THAT(refusal_of(wall(copper_foil, "6e9", "kind = 'waveguide', guide = 'WR-90'")), HasSubstr("6.557 GHz"));
}

}  // namespace
}  // namespace shieldline::test
