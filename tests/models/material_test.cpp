#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

// 1 / sqrt(pi f mu sigma), 1 / (sigma t) and 1 / (pi mu sigma t^2).
TEST(Material, SheetQuantitiesFollowTheirClosedForms) {
  const Material copper = library_material("Copper");
  EXPECT_NEAR(skin_depth_m(copper, 1e6), 66.0855e-6, 1e-10);
  EXPECT_NEAR(sheet_resistance_ohm(copper, 1e-6), 0.017241, 1e-6);
  EXPECT_NEAR(break_frequency_hz(copper, 1e-6), 4.36729e9, 1e4);
  EXPECT_NEAR(break_frequency_hz(Material({.mu_r = 200, .sigma_s_per_m = 1e7}), 1e-3), 126.651, 1e-3);
  EXPECT_EQ(skin_depth_m(Material({.eps_r = 4}), 1e6), infinity);
}

TEST(Material, TheLibraryHasTheTablesMisprintsCorrected) {
  EXPECT_DOUBLE_EQ(library_material("stainless steel").permeability(1e3).real(), 1);
  EXPECT_NEAR(1 / sheet_resistance_ohm(library_material("nichrome"), 1), 0.016 * 5.8e7, 1);
}

TEST(Material, APermeabilityUsedFarAboveItsBandGetsOneWarning) {
  const std::string steel = "{material = 'steel', thickness = '1 mm'}, {material = 'steel', thickness = '2 mm'}";
  EXPECT_THAT(se_of(wall(steel, "50, 1e4")).remarks.warnings, IsEmpty());
  EXPECT_THAT(se_of(wall(steel, "50, 1e8")).remarks.warnings, ElementsAre(HasSubstr("steel")));
}

TEST(Material, ALayersOwnKeysOverrideTheLibrary) {
  EXPECT_THAT(se_of(wall("{material = 'steel', sigma = 5.8e7, mu_r = 1, thickness = '35 um'}", "1e6"))["se_db"],
              near({foil_at_1_mhz_db}, 1e-9));
}

TEST(Material, ValuesThatNoPassiveMaterialHasAreRefused) {
  EXPECT_THAT(refusal([] { return Material({.sigma_s_per_m = -1}); }), HasSubstr("sigma"));
  EXPECT_THAT(refusal([] { return Material({.eps_r = no_value}); }), HasSubstr("eps_r"));
  EXPECT_THAT(refusal([] { return slab(Material(), -1); }), HasSubstr("thickness"));
}

TEST(Material, ItsQuantitiesRefuseWhatIsNoFrequencyOrThickness) {
  const Material copper = library_material("copper");
  EXPECT_THAT(refusal([&] { return copper.permittivity(0); }), HasSubstr("frequency_hz"));
  EXPECT_THAT(refusal([&] { return skin_depth_m(copper, -1); }), HasSubstr("frequency_hz"));
  EXPECT_THAT(refusal([&] { return break_frequency_hz(copper, -1e-3); }), HasSubstr("thickness_m"));
}

}  // namespace
}  // namespace shieldline::test
