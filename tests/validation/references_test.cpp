// Every engine against 60-digit values. references.py says how they were made.

#include <nlohmann/json.hpp>

#include <fstream>

#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

struct Reference {
  std::string name;
  std::string toml;
  std::map<std::string, Numbers> columns;
};

std::vector<Reference> stored_references() {
  std::vector<Reference> all;
  for (const auto& entry : nlohmann::json::parse(std::ifstream(in_project("tests/validation/references.json")))) {
    all.push_back({entry["name"], entry["case"], entry["columns"]});
  }
  return all;
}

using SixtyDigits = testing::TestWithParam<Reference>;

TEST_P(SixtyDigits, ExactEnginesAreWithinAMicrodecibel) {
  for (const Engine engine : {Engine::abcd, Engine::analytic}) {
    const Results results = se_of(GetParam().toml, engine);
    for (const auto& [name, expected] : GetParam().columns) EXPECT_THAT(results[name], near(expected, 1e-6)) << name;
  }
}

TEST_P(SixtyDigits, CircuitEnginesAreWithinAHundredthOrSayThatTheyCannot) {
  const Numbers& expected = GetParam().columns.at("se_db");
  for (const Engine engine : {Engine::nodal, Engine::ngspice}) {
    const Results results = se_of(GetParam().toml, engine);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      if (expected[i] <= 6000) {
        EXPECT_NEAR(results["se_db"][i], expected[i], 0.01);
      } else {
        EXPECT_THAT(results["se_db"][i], testing::IsNan());
        EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("beyond SPICE's range")));
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Validation, SixtyDigits, testing::ValuesIn(stored_references()),
                         [](const auto& each) { return each.param.name; });

}  // namespace
}  // namespace shieldline::test
