#include "core/numerics/array_math.hpp"

#include "core/each_of.hpp"
#include "tests/support/each_target.hpp"

namespace shieldline::test {
namespace {

using ArrayMath = EachTarget;

/// Relative to the size that is expected, or to `floor`.
void expect_alike(const Numbers& found, const Numbers& expected, double floor = 0) {
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (std::isfinite(expected[i])) {
      EXPECT_NEAR(found[i], expected[i], 1e-15 * std::max(std::abs(expected[i]), floor)) << i;
    } else {
      EXPECT_THAT(found[i], testing::NanSensitiveDoubleEq(expected[i])) << i;
    }
  }
}

TEST_P(ArrayMath, LevelsHoldFromZeroToInfinity) {
  Numbers ratios = Grid(1e-300, 1e8, 1001, Spacing::log).all();
  ratios.insert(ratios.end(), {0, 5e-324, 1e-310, 1 - 1e-16, 1, 1 + 3e-16, 1.7e308, infinity, -1, no_value});
  expect_alike(in_db(ratios), each_of(ratios, power_db));
}

TEST_P(ArrayMath, PowersFadeToZeroAndGrowToInfinity) {
  const Numbers losses_db{-infinity, -4000, -3080, -3,   0,   1e-20,    10,      100,
                          3000,      3100,  3230,  3300, 1e9, infinity, no_value};
  const Numbers found = powers_after(losses_db);
  for (std::size_t i = 0; i < found.size(); ++i) {
    // The exponent's own rounding is magnified by its size.
    const double expected = power_after(losses_db[i]);
    expect_alike({found[i]}, {expected}, 700 * expected + 1e-308);
  }
  EXPECT_EQ(found[4], 1);
}

TEST_P(ArrayMath, PhasesGoRoundTheWholeCircle) {
  std::vector<Complex> values{{0, 0}, {1, 0},  {-1, 0.0},   {-1, -0.0},
                              {0, 1}, {0, -1}, {1, 1e-200}, {no_value, no_value}};
  for (const double rad : Grid(-pi, pi, 999, Spacing::linear).all())
    values.push_back(std::polar(std::exp(100 * rad), rad));
  expect_alike(phases_rad(values), each_of(values, [](Complex value) { return std::arg(value); }));
}

TEST_P(ArrayMath, ExponentialsErrByNoMoreThanTheirAnglesRounding) {
  const std::vector<Complex> exponents = each_of(Grid(1e-3, 1e7, 203, Spacing::log).all(), [](double rad) {
    return Complex(600 * std::sin(rad), std::copysign(rad, std::cos(7 * rad)));
  });
  const std::vector<Complex> found = exponentials(exponents);
  for (std::size_t i = 0; i < found.size(); ++i)
    EXPECT_LT(std::abs(found[i] / std::exp(exponents[i]) - 1.0), 1e-15 * (2 + std::abs(exponents[i].imag()))) << i;
  EXPECT_THAT(exponentials({{-infinity, 1}}), ElementsAre(0.0));
  EXPECT_THAT(exponentials({}), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Vectors, ArrayMath, testing::ValuesIn(vector_targets()), target_name);

}  // namespace
}  // namespace shieldline::test
