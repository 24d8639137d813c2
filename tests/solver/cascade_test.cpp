#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

TEST(Cascade, ThePublicTypesAloneGiveAnAnswer) {
  const Case question({{slab(Material({.sigma_s_per_m = 5.8e7}), 35e-6)}}, plane_wave(), {1e6});
  EXPECT_THAT(se(question).collect()["se_db"], near({foil_at_1_mhz_db}, 1e-9));
}

TEST(Cascade, ACriticalAngleIsAnOrdinaryInput) {
  // There gamma is 0 and the layer is a series inductance: SE = 10 log10(1 + (k d cos / 2)^2).
  const double expected_db = power_db(1 + square(wavenumber_per_m(1e9) * 0.1 * std::sqrt(0.75) / 2));
  const std::string toml = wall("{eps_r = 0.25, thickness = '0.1 m'}", "1e9", "angle = 30, polarization = 'TE'");
  for (const Engine engine : {Engine::abcd, Engine::analytic, Engine::nodal, Engine::ngspice}) {
    EXPECT_THAT(se_of(toml, engine)["se_db"], near({expected_db}, 1e-6));
  }
}

TEST(Cascade, AtGrazingIncidenceAllIsReflected) {
  const Results results = se_of(wall(copper_foil, "1e6", "angle = 90"));
  EXPECT_THAT(results["se_db"], ElementsAre(infinity, infinity));
  EXPECT_THAT(results["reflectance"], ElementsAre(1, 1));
}

TEST(Cascade, BrewstersAnglePassesAllOfTM) {
  const std::string source = fmt::format("angle = {}, polarization = 'TM'", std::atan(2.0) * degrees_per_radian);
  EXPECT_THAT(se_of(wall("{eps_r = 4, thickness = '37 mm'}", "3e9", source))["se_db"], near({0}, 1e-12));
}

TEST(Cascade, ABareHalfSpaceFollowsFresnel) {
  EXPECT_THAT(se_of(wall("", "1e9", "", "backing = {eps_r = 9}"))["reflectance"], near({0.25}, 1e-14));
}

TEST(Cascade, AMirrorOfThousandsOfLayersNeitherOverflowsNorAbsorbs) {
  // Each pair of quarter waves multiplies the field ratio by the ratio of their indices.
  Stack mirror;
  for (int pair = 0; pair < 2000; ++pair) {
    mirror.layers.insert(mirror.layers.end(), {slab(Material({.eps_r = 9}), 0.25 / 3), slab(Material(), 0.25)});
  }
  for (const Engine engine : {Engine::abcd, Engine::analytic}) {
    const Results results = se(Case(mirror, plane_wave(), {c0_m_per_s}), {.engine = engine}).collect();
    EXPECT_THAT(results["se_db"], near({2000 * field_db(3) - field_db(2)}, 1e-6));
    EXPECT_THAT(results["absorptance"], ElementsAre(0));
    EXPECT_EQ(results["mismatch_db"], results["se_db"]);
  }
}

TEST(Cascade, OnMetalThereIsNoSeColumn) {
  const Results results = se_of(wall("{thickness = '0.25 m'}", "299792458", "", "backing = 'metal'"));
  EXPECT_FALSE(results.has("se_db"));
  EXPECT_THAT(results["s11_db"], near({0}, 1e-12));
  EXPECT_THAT(results["s11_deg"], near({0}, 1e-9));
}

}  // namespace
}  // namespace shieldline::test
