#include <rapidcheck.h>

#include <numeric>

#include <shieldline/studies/fields.hpp>

#include "tests/support/programs.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

Results fields_of(std::string_view toml, const Numbers& depths_m) {
  return fields(parse_case(toml), depths_m).collect();
}

// The point 10 m underground of Karacagil (1997), computed apart from this program.
TEST(Fields, UnderSoilWaterAndRock) {
  const std::string ground = "{material = 'soil', thickness = '2 m'}, {material = 'ground-water', thickness = '5 m'}";
  const auto expect = [&](const std::string& layers, const char* source, const char* backing, const Numbers& e_db,
                          const Numbers& h_db) {
    const Results results = fields_of(wall(layers, "1e3, 1e6, 1e8", source, backing), {10});
    EXPECT_THAT(results["e_db"], near(e_db, 0.005)) << source << backing;
    EXPECT_THAT(results["h_db"], near(h_db, 0.005)) << source << backing;
  };
  expect(ground, "", "backing = {sigma = 1e-4}", {-29.38, -20.83, -17.56}, {3.16, -17.70, -17.56});
  expect(ground, "", "backing = 'rock'", {-29.39, -21.26, -19.12}, {3.16, -11.19, -9.12});
  expect(ground, "angle = 60, polarization = 'TE'", "backing = 'rock'", {-35.34, -27.03, -25.91},
         {-2.79, -16.96, -15.91});
  expect(ground, "angle = 60, polarization = 'TM'", "backing = 'rock'", {-29.51, -21.48, -21.40},
         {3.03, -11.41, -11.40});
  expect(ground + ", {material = 'rock', thickness = '10 m'}", "", "", {-20.81, -19.45, -19.15},
         {-18.78, -13.34, -9.89});
}

TEST(Fields, TheWaveStandsInFrontOfMetalAndThereIsNoneBehind) {
  const Results results = fields_of(wall("", "299792458", "", "backing = 'metal'"), {-0.25, -0.125, 0, 1});
  EXPECT_THAT(results["e_db"],
              ElementsAre(DoubleNear(field_db(2), 1e-9), DoubleNear(power_db(2), 1e-9), -infinity, -infinity));
  EXPECT_NEAR(results["h_db"][2], field_db(2), 1e-9);
}

TEST(Fields, InThickCopperTheyFallByANeperEachSkinDepthWithoutOverflow) {
  const Results results = fields_of(wall(copper_plate, "1e10"), {0.25e-3, 0.75e-3, 1e-3, 5});
  EXPECT_NEAR(results["h_db"][0], field_db(2) - 13143.41346523 / 4, 1e-3);
  EXPECT_NEAR(results["e_db"][0] - results["e_db"][1], 13143.41346523 / 2, 1e-6);
  EXPECT_NEAR(results["e_db"][2], -13211.55446239, 1e-6);
  EXPECT_NEAR(results["h_db"][3], -13211.55446239, 1e-6);
}

TEST(Fields, ThroughAirAnObliqueWaveKeepsItsSize) {
  const Results results =
      fields(parse_case(wall("{thickness = '1 m'}, {kind = 'graded', front = 'air', back = 'air', thickness = '1 m'}",
                             "1e9", "angle = 70")))
          .collect();
  EXPECT_THAT(results["e_db"], Each(DoubleNear(0, 1e-8)));
  EXPECT_THAT(results["h_db"], Each(DoubleNear(0, 1e-8)));
}

TEST(Fields, ALayerAbsorbsTheIntegralOfSigmaESquared) {
  const std::string toml =
      wall("{eps_r = 3, sigma = 0.1, thickness = '5 cm'}, {eps_r = 8, sigma = 0.5, thickness = '2 cm'}", "1e9");
  double integral = 0;
  const Results inside = fields_of(toml, Grid(0.050005, 0.069995, 2000, Spacing::linear).all());
  for (const double e_db : inside["e_db"]) integral += 1e-5 / power_after(e_db);
  EXPECT_NEAR(absorption_by_layer(parse_case(toml)).collect()["absorptance"][1], 0.5 * eta0_ohm * integral, 1e-7);
}

TEST(Fields, TheLayersAbsorbedPowerAddsUp) {
  for_all(100, [] {
    const std::string toml =
        wall(joined(random_layers()), fmt::format("{:.3g}", log_uniform(1e3, 1e10)), random_plane_wave());
    RC_LOG(toml);
    const Numbers shares = absorption_by_layer(parse_case(toml)).collect()["absorptance"];
    const Results theory = se_of(toml, Engine::analytic);
    RC_ASSERT(std::ranges::min(shares) > -1e-12);
    RC_ASSERT(std::abs(std::accumulate(shares.begin(), shares.end(), 0.0) + theory["reflectance"][0] +
                       theory["transmittance"][0] - 1) < 1e-8);
  });
}

}  // namespace
}  // namespace shieldline::test
