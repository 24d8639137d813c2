#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(NegativeEps, ItsLossTangentIsALoss) {
  EXPECT_LT(std::abs(Material({.eps_r = -30, .tan_delta = 0.1}).permittivity(2e9) - Complex(-30, -3)), 1e-12);
}

// By Fresnel's and Airy's formulas.
TEST(NegativeEps, ASlabAndAHalfSpaceFollowTheClosedForms) {
  for (const double tan_delta : {0.0, 0.2}) {
    for (const bool te : {true, false}) {
      const Complex eps(-30, -30 * tan_delta);
      const Complex decay = std::sqrt(0.25 - eps);
      const Complex index = Complex(0, -1) * decay / std::sqrt(0.75);
      const Complex face = te ? (1.0 - index) / (1.0 + index) : (index - eps) / (index + eps);
      const Complex pass = std::exp(-wavenumber_per_m(1e10) * 1e-3 * decay);
      const double se_db = -field_db(std::abs(pass * (1.0 - face * face) / (1.0 - face * face * pass * pass)));
      const std::string keys = fmt::format("eps_r = -30, tan_delta = {}", tan_delta);
      const std::string source = fmt::format("angle = 30, polarization = '{}'", te ? "TE" : "TM");
      const std::string slab = wall("{" + keys + ", thickness = '1 mm'}", "1e10", source);
      const std::string ground = wall("{thickness = '1 mm'}", "1e10", source, "backing = {" + keys + "}");
      for (const Engine engine : {Engine::abcd, Engine::analytic}) {
        EXPECT_THAT(se_of(slab, engine)["se_db"], near({se_db}, 1e-10)) << slab;
        EXPECT_THAT(se_of(ground, engine)["reflectance"], near({std::norm(face)}, 1e-12)) << ground;
      }
      for (const Engine engine : {Engine::nodal, Engine::ngspice})
        EXPECT_THAT(se_of(slab, engine)["se_db"], near({se_db}, 0.01)) << slab;
    }
  }
}

TEST(NegativeEps, ItIsFoundBetweenBoundsOnBothSidesOfZero) {
  const Sandbox sandbox;
  sandbox.write("free.toml", "layer = [{eps_r = {min = -20, max = 20}, thickness = '3 mm'}]");
  const Outcome outcome = sandbox.shell(
      "shieldline se --layer eps_r=-7,5:3mm --freq 1GHz:9GHz:9 -o a.s2p >/dev/null && "
      "shieldline fit free.toml a.s2p --effort 0.1 --format csv");
  EXPECT_THAT(csv_column(outcome.out, "value"), near({-7.5}, 1e-6)) << outcome.err;
}

TEST(NegativeEps, WhatNeedsACausalWallRefusesItUnlessConductionSwampsIt) {
  const Sandbox sandbox;
  for (const std::string command :
       {"pulse --shape hemp-e1", "netlist --subckt --freq 1GHz:2GHz", "netlist --form ladder --freq 1GHz:9GHz",
        "netlist --dialect ltspice --freq 1GHz:9GHz"}) {
    const Outcome outcome = sandbox.shell("shieldline " + command + " --layer eps_r=-30,sigma=2:1mm");
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr("Drude")) << command;
    EXPECT_EQ(sandbox.shell("shieldline " + command + " --layer eps_r=-30,sigma=1e6:1um").status, 0) << command;
  }
  EXPECT_THAT(refusal_of(wall("{material = 'fr4', eps_r = -3, wideband = 1e9, thickness = '1 mm'}", "1e9")),
              HasSubstr("no negative eps_r"));
}

TEST(NegativeEps, NoEngineStepsOverThePoleInALosslessTaper) {
  const std::string taper = wall("{kind = 'graded', front = {eps_r = 2}, back = {eps_r = -5}, thickness = '1 cm'}",
                                 "1e10", "angle = 40, polarization = 'TM'");
  EXPECT_THROW(se_of(taper), EngineError);
  EXPECT_THROW(se_of(taper, Engine::analytic), EngineError);
}

TEST(NegativeEps, TheTailOfADielectricsSpreadStaysPositive) {
  const Case question = parse_case("layer = [{eps_r = {nominal = 2, std_dev = 0.9}, thickness = '1 mm'}]");
  EXPECT_EQ(question.model().variables.at(0).range.low, 0);
}

}  // namespace
}  // namespace shieldline::test
