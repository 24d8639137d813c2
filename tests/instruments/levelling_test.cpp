#include "instruments/levelling.hpp"

#include "core/numerics/random.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

const ForwardPower half_a_watt{27, {26.9, 27.1}};
const GeneratorLevels up_to_0_dbm{-90, 0, 0.01};

/// Rapp's model, with a gain that first grows with the drive, as in class AB.
struct RandomAmplifier {
  double gain_db;
  double saturated_dbm;
  double smoothness;
  double expansion_db;

  double operator()(double level_dbm) const {
    const double linear_dbm = level_dbm + gain_db + expansion_db * std::tanh((level_dbm + gain_db - 10) / 15);
    return linear_dbm - power_db(1 + power_after(smoothness * (saturated_dbm - linear_dbm))) / smoothness;
  }
};

TEST(Levelling, AnyAmplifierIsLevelledFromBelowOrLeftAtTheLimit) {
  std::size_t readings = 0;
  constexpr std::size_t count = 3000;
  for (std::size_t i = 0; i < count; ++i) {
    RandomStream random(18, i);
    const RandomAmplifier amplifier{20 + 50 * random.uniform(), 26 + 15 * random.uniform(), 1 + 2 * random.uniform(),
                                    random.uniform()};
    const double floor_dbm = -40 + 55 * random.uniform();
    const auto meter = [&](double dbm) { return power_db(power_after(-amplifier(dbm)) + power_after(-floor_dbm)); };
    Numbers levels_dbm;
    const LevellingResult result = level_forward_power(half_a_watt, up_to_0_dbm, -50, [&](double dbm) {
      levels_dbm.push_back(dbm);
      return meter(dbm);
    });
    readings += levels_dbm.size();
    ASSERT_EQ(result.generator_dbm, levels_dbm.back()) << i;
    ASSERT_EQ(result.is_levelled, meter(0) >= 26.9) << i;
    ASSERT_EQ(result.meter_is_stuck, meter(0) < 17 && meter(0) - meter(-50) < 6) << i;
    ASSERT_TRUE(result.is_levelled || result.generator_dbm == (result.meter_is_stuck ? -50 : 0)) << i;
    ASSERT_LE(std::ranges::max(levels_dbm), 0) << i;
    ASSERT_LE(meter(std::ranges::max(levels_dbm)), 27.1) << i;
  }
  EXPECT_LT(readings, 8 * count);
}

TEST(Levelling, ANoisyMeterDoesNotThrowItFarAbove) {
  for (std::size_t i = 0; i < 3000; ++i) {
    RandomStream random(19, i);
    const double gain_db = 30 + 40 * random.uniform();
    double most_dbm = -infinity;
    const auto meter = [&](double dbm) {
      most_dbm = std::max(most_dbm, dbm + gain_db);
      return dbm + gain_db + 0.4 * (random.uniform() - 0.5);
    };
    ASSERT_TRUE(level_forward_power({27, {26.8, 27.2}}, up_to_0_dbm, -50, meter).is_levelled) << i;
    ASSERT_LT(most_dbm, 28) << i;
  }
}

TEST(Levelling, AMeterThatFailsOnTheWayUpSendsItBack) {
  for (const double failed : {infinity, no_value}) {
    const LevellingResult result =
        level_forward_power(half_a_watt, up_to_0_dbm, -50, [&](double dbm) { return dbm > -25 ? failed : dbm + 40; });
    EXPECT_EQ(result.generator_dbm, -30);
    EXPECT_EQ(result.forward_dbm, 10);
    EXPECT_FALSE(result.is_levelled);
  }
}

TEST(Levelling, AMeterBeyondItsRangeShowsTheWay) {
  const auto meter = [](double forward_dbm) {
    return forward_dbm < 0 ? -infinity : forward_dbm > 30 ? infinity : forward_dbm;
  };
  for (const double gain_db : {30.0, 95.0}) {
    const LevellingResult result =
        level_forward_power(half_a_watt, up_to_0_dbm, -50, [&](double dbm) { return meter(dbm + gain_db); });
    EXPECT_NEAR(result.generator_dbm, 27 - gain_db, 0.1);
    EXPECT_EQ(result.started_above, gain_db > 77);
  }
}

TEST(Levelling, AMeterThatIsStuckGivesNoPowerEvenAtTheRightOne) {
  for (const double stuck_dbm : {-30.0, 25.0, 27.0, 40.0}) {
    double last_dbm = 0;
    const LevellingResult result = level_forward_power(half_a_watt, up_to_0_dbm, -50, [&](double dbm) {
      last_dbm = dbm;
      return stuck_dbm;
    });
    EXPECT_TRUE(result.meter_is_stuck && !result.is_levelled && std::isnan(result.forward_dbm)) << stuck_dbm;
    EXPECT_EQ(result.generator_dbm, last_dbm);
    EXPECT_LE(last_dbm, -50);
  }
  EXPECT_TRUE(level_forward_power(half_a_watt, up_to_0_dbm, -50, [](double dbm) { return dbm + 77; }).is_levelled);
}

TEST(Levelling, APowerThatWillNotHoldEnds) {
  int readings = 0;
  const auto wavering = [&](double dbm) { return dbm + 40 + (++readings % 2 == 0 ? 0.5 : -0.5); };
  EXPECT_FALSE(level_forward_power({27, {26.99, 27.01}}, up_to_0_dbm, -50, wavering).is_levelled);
  EXPECT_EQ(readings, 20);
}

}  // namespace
}  // namespace shieldline::test
