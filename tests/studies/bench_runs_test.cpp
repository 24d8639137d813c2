// What `measure` makes of the files of `acquire`.

#include "studies/measurements/samples.hpp"
#include "tests/support/measurements.hpp"

namespace shieldline::test {
namespace {

Measurement metered_run(const std::string& rows, const std::string& above = "") {
  return measurement_in(above + "frequency_hz,level_dbm,generator_dbm,forward_dbm,levelled\n" + rows);
}

Measurement unmetered_run(const std::string& rows) {
  return measurement_in("frequency_hz,level_dbm,generator_dbm\n" + rows);
}

TEST(BenchRuns, TheForwardPowerIsCorrectedForAndTheNoiseIsNot) {
  const Results results =
      measure(metered_run("2e8,-97,-10,17,0\n1e8,-60,-20,27,1\n"),
              {metered_run("1e8,-30,-30,17,1\n2e8,-20,-20,27,1\n"), metered_run("1e8,-100,,,0\n2e8,-100,,,0\n")})
          .collect();
  EXPECT_THAT(results["se_db"], near({40, 67}, 1e-12));
  EXPECT_THAT(results["dynamic_range_db"], near({80, 70}, 1e-12));
  EXPECT_THAT(results["lower_bound"], ElementsAre(0, 1));
  EXPECT_THAT(results.remarks.notes, ElementsAre(HasSubstr("differ by up to 10 dB")));
  EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("not levelled in 1 row")));
}

TEST(BenchRuns, WithoutAMeterInBothTheGeneratorsLevelServes) {
  for (const Measurement& sample : {unmetered_run("1e8,-60,-10\n"), metered_run("1e8,-60,-10,27,1\n")}) {
    const Results results = measure(sample, {unmetered_run("1e8,-40,-30\n")}).collect();
    EXPECT_THAT(results["se_db"], near({40}, 1e-12));
    EXPECT_THAT(results.remarks.warnings, ElementsAre(HasSubstr("compression")));
  }
}

TEST(BenchRuns, AReferenceIsInterpolatedOnlyIfItIsWhole) {
  const Measurement sample = metered_run("1.5e8,-50,0,30,1\n2e8,-60,0,30,1\n");
  const std::string rows = "1e8,-20,0,20,1\n2e8,-10,0,30,1\n";
  EXPECT_THAT(measure(sample, {metered_run(rows)}).collect()["se_db"], near({40, 50}, 1e-12));
  for (const Measurement& reference : {metered_run(rows + "1.5e8,,0,30,1\n"), metered_run(rows + "1.5e8,-10,0,,0\n"),
                                       metered_run(rows, "# frequencies: 3\n")}) {
    const Results results = measure(sample, {reference}).collect();
    EXPECT_THAT(results["frequency_hz"], ElementsAre(2e8));
    EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("have no reading in the reference")));
  }
}

TEST(BenchRuns, OtherTablesWithItsHeadingsAreReadAsBefore) {
  const std::string start = "frequency_hz,level_dbm,generator_dbm,";
  EXPECT_THAT(measure_text(start + "se_db\n1e8,-60,0,40\n2e8,-61,0,41\n")["se_db"], ElementsAre(40, 41));
  EXPECT_TRUE(measurement_in(start + "angle_deg\n1e8,-60,0,0\n1e8,-61,0,10\n1e8,-65,0,20\n").model().over_angle);
  EXPECT_THAT(measurement_in("sample," + start + "\na,1e8,-60,0\na,2e8,-61,0\nb,1e8,-70,0\nb,2e8,-71,0\n").model().xs,
              ElementsAre(1e8, 2e8));
  EXPECT_TRUE(
      measurement_in(start + "temperature\n1e8,-60,0,21\n2e8,-61,0,22\n", {.trace = "level_dbm"}).model().bench);
  EXPECT_THAT(file_refusal("{\"rows\": [\n[1e8,-60],\n[2e8,-61]]}"), HasSubstr("JSON is not read"));
}

TEST(BenchRuns, ABandKeepsEachLevelWithItsPower) {
  const Measurement run = metered_run("1e8,-20,0,20,1\n2e8,-10,0,30,1\n");
  EXPECT_THAT(measure(Measurement({points_in_band(run.model(), {2e8, 2e8})}), {run}).collect()["se_db"],
              ElementsAre(0));
}

TEST(BenchRuns, HeadingsThatWereRetypedAreTheSame) {
  const Measurement retyped = measurement_in("Frequency (MHz);Forward (dBm);Level (dBm)\n100;17,5;-60\n200;17,5;-61\n");
  EXPECT_THAT(measure(retyped, {metered_run("1e8,-20,0,27.5,1\n2e8,-20,0,27.5,1\n")}).collect()["se_db"],
              near({30, 31}, 1e-12));
}

TEST(BenchRuns, ARowOfUnitsChangesNothing) {
  const Measurement run = metered_run("Hz,dBm,dBm,dBm,\n1e8,-60,0,17,1\n2e8,-61,0,17,1\n");
  EXPECT_THAT(measure(run, {metered_run("1e8,-20,0,27,1\n2e8,-20,0,27,1\n")}).collect()["se_db"],
              near({30, 31}, 1e-12));
}

TEST(BenchRuns, RunsThatDoNotBelongTogetherAreRefused) {
  const Measurement run = metered_run("1e8,-20,0,27,1\n", "# bandwidth: 10 kHz\n");
  const Measurement noise = metered_run("1e8,-120,,,0\n", "# bandwidth: 1 kHz\n");
  EXPECT_THAT(refusal([&] { return measure(run, {noise}); }), HasSubstr("source off; give it as --noise"));
  EXPECT_THAT(refusal([&] { return measure(run, {run, noise}); }), HasSubstr("its floor is too low"));
  EXPECT_THAT(refusal([] { return metered_run("1e8,-20,0,27,1\n2e8,9.91e37,0,27,1\n"); }), HasSubstr("m:3: "));
}

}  // namespace
}  // namespace shieldline::test
