#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

class TableAndMaterial : public testing::Test {
 protected:
  void SetUp() override {
    sandbox_.write("sigma.csv", "frequency_hz,eps_real,sigma\n1e5,2,3\n1e11,2,3\n");
    sandbox_.write("mu.csv", "frequency_hz,mu_real,mu_loss\n1e5,7,0\n1e11,7,0\n");
    sandbox_.write("both.csv", "frequency_hz,eps_real,eps_loss,mu_real,mu_loss\n1e5,8,2,3,0\n1e11,8,2,3,0\n");
  }

  [[nodiscard]] Results of(std::string_view keys) const {
    sandbox_.write("case.toml", wall(fmt::format("{{{}, thickness = '1 mm'}}", keys), "1e6, 1e10", "",
                                     "[material]\nboth = {table = 'both.csv'}\nfilm = {table = 'sigma.csv'}\n"
                                     "plated = {material = 'copper', table = 'sigma.csv'}"));
    return se(load_case(sandbox_.file("case.toml"))).collect();
  }

  void expect_same(std::string_view keys, std::string_view plain) const {
    EXPECT_THAT(of(keys)["se_db"], near(of(plain)["se_db"], 1e-8)) << keys;
  }

 private:
  Sandbox sandbox_;
};

TEST_F(TableAndMaterial, ATableReplacesEveryLawOfItsPropertyAndTheirWarnings) {
  for (const char* name : {"copper", "fr4", "concrete", "sea-water", "wet-ground", "absorber-foam", "plated"}) {
    const std::string keys = fmt::format("material = '{}', table = 'sigma.csv'", name);
    expect_same(keys, "eps_r = 2, sigma = 3");
    EXPECT_THAT(of(keys).remarks.warnings, IsEmpty()) << name;
  }
  for (const char* name : {"steel", "ferrite"}) {
    const std::string keys = fmt::format("material = '{}', table = 'both.csv'", name);
    expect_same(keys, "eps_r = 8, tan_delta = 0.25, mu_r = 3");
    EXPECT_THAT(of(keys).remarks.warnings, IsEmpty()) << name;
  }
  expect_same("material = 'plated'", "eps_r = 2, sigma = 3");
}

TEST_F(TableAndMaterial, WhatATableDoesNotHoldStays) {
  expect_same("material = 'steel', table = 'mu.csv'", "material = 'steel', mu_r = 7");
  expect_same("material = 'both', table = 'sigma.csv'", "eps_r = 2, sigma = 3, mu_r = 3");
  expect_same("material = 'both', table = 'mu.csv'", "eps_r = 8, tan_delta = 0.25, mu_r = 7");
  expect_same("table = 'sigma.csv', sigma = 1", "eps_r = 2, sigma = 4");
  EXPECT_THAT(of("material = 'concrete', table = 'mu.csv'").remarks.warnings, ElementsAre(HasSubstr("concrete holds")));
}

TEST_F(TableAndMaterial, KeysReplaceTheirPartOfANamedMaterialsTable) {
  expect_same("material = 'film', sigma = 5", "eps_r = 2, sigma = 5");
  expect_same("material = 'film', eps_r = 5", "eps_r = 5, sigma = 3");
  expect_same("material = 'both', mu_r = 1", "eps_r = 8, tan_delta = 0.25");
  expect_same("material = 'both', eps_r = 4, tan_delta = 0", "eps_r = 4, mu_r = 3");
  expect_same("material = 'both', eps_r = 4", "eps_r = 4, tan_delta = 0.5, mu_r = 3");
  EXPECT_THAT(of("material = 'both', sigma = 1").remarks.warnings, ElementsAre(HasSubstr("is added to sigma")));
  EXPECT_THAT(refusal([&] { return of("material = 'both', tan_delta = 0.1"); }), HasSubstr("give eps_r too"));
}

}  // namespace
}  // namespace shieldline::test
