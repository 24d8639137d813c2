#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

// Table 4.2 of Karacagil (1997), as printed, at 0 to 90 degrees in steps of 10.
TEST(Published, FiveLayerWall) {
  const Results results = se(load_case(in_project("examples/five-layer-wall.toml"))).collect();
  const auto every_other = [&](const char* name, std::size_t first) {
    Numbers values;
    for (std::size_t i = first; i < results[name].size(); i += 2) values.push_back(results[name][i]);
    return values;
  };
  EXPECT_THAT(every_other("transmittance", 0),
              near({0.91613, 0.91576, 0.91325, 0.90344, 0.87464, 0.80475, 0.66088, 0.42062, 0.13913, 0}, 2e-4));
  EXPECT_THAT(every_other("reflectance", 0),
              near({0.00952, 0.00908, 0.00923, 0.01533, 0.03950, 0.10517, 0.24860, 0.49923, 0.81063, 1}, 2e-4));
  EXPECT_THAT(every_other("transmittance", 1),
              near({0.91613, 0.91824, 0.92185, 0.92281, 0.92318, 0.93254, 0.94861, 0.89387, 0.50452, 0}, 2e-4));
  EXPECT_THAT(every_other("reflectance", 1),
              near({0.00952, 0.00839, 0.00776, 0.01162, 0.01672, 0.01225, 0.00023, 0.06116, 0.46572, 1}, 2e-4));
}

// The closed forms A = 8.686 t / delta, R = dB((1 + K)^2 / 4K) and B = dB(1 - q exp(-2 gamma t)), in 60 digits.
TEST(Published, SchelkunoffsTermsOfACopperPlate) {
  const Results results = se_of(wall(copper_plate, "10, 1e3, 1e6, 1e10"));
  EXPECT_THAT(results["absorption_db"], near({0.4156312297877, 4.156312297877, 131.4341352825, 13143.41346523}, 1e-6));
  EXPECT_THAT(results["reflection_db"], near({158.1397941647, 138.1397945071, 108.139806157, 68.14099716536}, 1e-6));
  EXPECT_THAT(results["rereflection_db"], near({-17.78685228573, -1.517424872331, 0, 0}, 1e-6));
  EXPECT_THAT(results["dissipation_db"], near({73.39458884223, 73.42484832339, 183.9988883827, 13175.97881385}, 1e-6));
}

// The rules worked by hand, to two decimals.
TEST(Published, HandbookRules) {
  const std::string steel = "{sigma_r = 0.17, mu_r = 1000, thickness = '1 mm'}";
  const auto rules = [&](const char* source) {
    return handbook_rules(parse_case(wall(steel, "1e4", source))).collect();
  };
  EXPECT_THAT(rules("")["rule_absorption_db"], near({171.36}, 0.005));
  EXPECT_THAT(rules("")["rule_reflection_db"], near({90.44}, 0.005));
  EXPECT_THAT(rules("kind = 'electric', distance = '0.3 m'")["rule_reflection_db"], near({174.47}, 0.005));
  EXPECT_THAT(rules("kind = 'magnetic', distance = '0.3 m'")["rule_reflection_db"], near({7.88}, 0.005));
  EXPECT_THAT(rules("")["rule_error_db"], near({0}, 0.02));
}

// The line model of Ogrutan and Aciu holds for copper, and is 1.4 dB low for a poor conductor.
TEST(Published, BarrierRuleShowsItsError) {
  const Results copper =
      handbook_rules(parse_case(wall("{material = 'copper', thickness = ['1 um', '10 um', '100 um']}", "1e6")))
          .collect();
  EXPECT_THAT(copper["barrier_db"], near({80.769, 100.769, 121.692}, 0.001));
  const Results poor = handbook_rules(parse_case(wall("{sigma = 10, thickness = '3 mm'}", "1e9"))).collect();
  EXPECT_THAT(poor["barrier_error_db"], near({15.067 - 16.498}, 0.001));
}

// A fabric of 0.1 ohm per square, after Vranic (2004): dB(1 + eta0 / 2 Rs) up to its break frequency.
TEST(Published, PlateauOfAThinSheet) {
  const Results fabric = handbook_rules(parse_case(wall("{sigma = 1e5, thickness = '0.1 mm'}", "1e4, 1e9"))).collect();
  EXPECT_THAT(fabric["thin_sheet_db"], near({65.505, 65.505}, 0.001));
  EXPECT_THAT(fabric["se_db"], near({65.505, 67.882}, 0.001));
}

}  // namespace
}  // namespace shieldline::test
