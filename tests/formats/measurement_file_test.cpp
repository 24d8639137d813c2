#include "formats/data/read_measurement.hpp"
#include "studies/measurements/measure.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

Measurement measurement(const std::string& text, const std::vector<std::string>& columns = {}) {
  return Measurement({read_measurement(text, place_named("m"), columns)});
}

std::string file_refusal(const std::string& text) {
  return refusal([&] { return measurement(text); });
}

const std::string version_two = "[Version] 2.1\n# GHz S MA\n[Number of Ports] 2\n[Number of Frequencies] 1\n";

// S11 = 0.5, S21 = 0.1 j, S12 = 0.01 and S22 = -0.2, so that any swap shows.
TEST(Measurements, EveryFormOfANetworkThatIsNotReciprocalReadsAlike) {
  for (const std::string& text : std::vector<std::string>{
           "! a\n  # MHz S MA R 50 ! b\n2000 .5 0 .1 90 .01 0 .2 180 ! c\n! noise\n1000 .7 .6 69 .4\n",
           "#\tri\tHZ\n2e9 0,5 0 0 0,1 0,01 0 -0,2 0", "# DB\n2 -6.0205999133 0 -20 90 -40 0 -13.9794000867 180\n",
           version_two +
               "[Two-Port Data Order] 12_21\n[Reference] 50\n25\n[Network Data]\n2 .5 0 .01 0\n .1 90 .2 180\n[End]\n",
           version_two + "[Two-Port Data Order] 21_12\n[Begin Information]\nx\n[End Information]\n[Network Data]\n2 .5 "
                         "0 .1 90 .01 0 .2 180\n"
                         "[Noise Data]\n4 .7 .6 69 19\n[End]",
           ("Freq(Hz),S11(DB),S11(DEG),S12(DB),S12(DEG),S21(DB),S21(DEG),S22(DB),S22(DEG)\n"
            "2e9,-6.0205999133,0,-40,0,-20,90,-13.9794000867,180\nEND"),
           "f/GHz;re:S22;im:S22;re:S21;im:S21;re:S12;im:S12;re:S11;im:S11\n2;-0,2;0;0;0,1;0,01;0;0,5;0"}) {
    const Results results = measure(measurement(text)).collect();
    EXPECT_THAT(
        (Numbers{results["frequency_hz"].at(0), results["se_db"][0], results["s21_deg"][0], results["s12_db"][0],
                 results["reflectance"][0], results["absorptance"][0], results["s22_db"][0]}),
        near({2e9, 20, 90, -40, 0.25, 0.74, field_db(0.2)}, 1e-8))
        << text;
  }
}

TEST(Measurements, ImpedancesAndAdmittancesBecomeSParameters) {
  // A shunt of R has S21 = 2R / (2R + 50), and a series R has 100 / (100 + R).
  EXPECT_THAT(measure(measurement("# Z RI R 50\n1 .5 0 .5 0 .5 0 .5 0")).collect()["transmittance"],
              near({0.25}, 1e-12));
  const std::string header =
      "[Version] 2.0\n# Y RI R 50\n[Number of Ports] 2\n[Number of Frequencies] 1\n[Matrix Format] Lower\n";
  EXPECT_THAT(measure(measurement(header + "[Network Data]\n1 .01 0 -.01 0 .01 0\n[End]")).collect()["transmittance"],
              near({0.25}, 1e-12));
  // Between unequal references it is 4 R1 R2 / (R + R1 + R2)^2.
  EXPECT_THAT(measure(measurement(header + "[Reference] 50 25\n[Network Data]\n1 .01 0 -.01 0 .01 0\n[End]"))
                  .collect()["transmittance"],
              near({5000.0 / (175 * 175)}, 1e-12));
}

TEST(Measurements, ADcPointAndMinusInfinityAreData) {
  EXPECT_THAT(measure(measurement("# DB\n0 0 0 -inf 0 -inf 0 0 0\n1 -3 0 -3 0 -3 0 -3 0")).collect()["se_db"],
              ElementsAre(infinity, 3));
}

TEST(Measurements, ACutOrGarbledFileIsRefusedWithItsLine) {
  const std::string row = "1 .5 0 .1 90 .01 0 .2 180\n";
  EXPECT_THAT(file_refusal("#\n" + row + "2 .5 0 .1 90"), HasSubstr("m:3: this record has 5 numbers"));
  EXPECT_THAT(file_refusal("#\n" + row + "2 .5 0 .1 9O .01 0 .2 180"), HasSubstr("m:3: '9O'"));
  EXPECT_THAT(file_refusal(version_two + "[Two-Port Data Order] 12_21\n[Network Data]\n" + row), HasSubstr("cut off"));
  EXPECT_THAT(file_refusal(version_two + "[Network Data]\n" + row + "[End]"), HasSubstr("cannot be told apart"));
  EXPECT_THAT(file_refusal("Values;3;\n1000;-50;\n2000;-51;\n"),
              HasSubstr("m:3: the file ends after 2 of its 3 points"));
  EXPECT_THAT(file_refusal("1e6,-50,-60\n2e6,-51,-61\n"), HasSubstr("--columns"));
}

TEST(Measurements, TracesOnOtherGridsAndInOtherUnitsGiveSeAndItsBounds) {
  const Results results = measure(measurement("Unit,dBuV\n57,1000000\n21,2000000\n30,9000000\n"),
                                  {measurement("f (MHz),Level (dBm)\n0.5,0\n2.5,-4\n"),
                                   measurement("1,10,7\n3,10,7", {"frequency_mhz", "level_uV", "skip"})})
                              .collect();
  EXPECT_THAT(results["se_db"], near({48.9897, 82.9897}, 1e-4));
  EXPECT_THAT(results["dynamic_range_db"], near({85.9897, 83.9897}, 1e-4));
  EXPECT_THAT(results["lower_bound"], ElementsAre(0, 1));
  EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("1 points lie beyond")));
}

TEST(Measurements, AUnitOrACellThatIsNotUnderstoodIsNeverGuessed) {
  for (const auto& [text, message] : {std::pair("f (MHz),Level (dBm)\n1.5,20.25-\n2.5,21.5-", "'20.25-' is not"),
                                      {"f (MHz),Level (dBm)\nabout 1.5,-20\n2.5,-21\n3.5,-22", "'about 1.5' is not"},
                                      {"f (GHz),|S21|^2\n1,0.01\n2,0.01", "no plain size"},
                                      {"f (MHz),Level (counts)\n1,5\n2,6", "is not known"},
                                      {"f (kc),SE (dB)\n1500,20\n2500,21", "'kc' is no unit"}}) {
    EXPECT_THAT(file_refusal(text), HasSubstr(message));
  }
  EXPECT_THAT(measure(measurement("f\uff08kHz\uff09,SE\n1500,20\n2500,21")).collect()["frequency_hz"],
              ElementsAre(1.5e6, 2.5e6));
}

TEST(Measurements, UnitsAreFoundWhereInstrumentsPutThem) {
  const Measurement milliwatt = measurement("f (MHz),Level (dBm)\n1000,0\n2000,0");
  for (const char* text :
       {"f (MHz),Level dB(uV)\n1000,46.9897\n2000,46.9897", "f (MHz),Level [dB(mW)]\n1000,-60\n2000,-60",
        "x-Unit;MHz;\ny-Unit;dBm;\nValues;2;\n1000;-60\n2000;-60",
        "Ref Level,-10 dBm\nf (GHz),Amplitude (Vrms)\n1,2.23607e-4\n2,2.23607e-4",
        "Y Axis Units,dBuV\nMarker Unit,dBm\nf (GHz),Trace\n1,46.9897\n2,46.9897"}) {
    EXPECT_THAT(measure(measurement(text), {milliwatt}).collect()["se_db"], near({60, 60}, 1e-4)) << text;
  }
  for (const char* text :
       {"Freq (GHz),S21 Mag,S21 Pha\n1,0.01,-30\n2,0.01,-60", "f (GHz),Transmission loss (dB)\n1,40\n2,40",
        "f (GHz),EMI SE (dB)\n1,40\n2,40", "f (GHz),S11 (dB),SE_R,SE_A,SE_T (dB)\n1,-1,10,30,40\n2,-1,10,30,40",
        "f (GHz),Trc1_S21_re(U),Trc1_S21_im(U)\n1,0.01,0\n2,0,0.01",
        "f (GHz),Shielding reflection,Shielding total\n1,5,40\n2,5,40",
        "f (GHz),S11 (dB),Transmission (dB)\n1,-1,-40\n2,-1,-40"}) {
    EXPECT_THAT(measure(measurement(text)).collect()["se_db"], near({40, 40}, 1e-9)) << text;
  }
}

TEST(Measurements, AUnitThatIsOnlyImpliedIsNotMistaken) {
  const auto read = [](const char* text) { return measure(measurement(text)).collect(); };
  EXPECT_THAT(read("Start,30,MHz\nStop,1500,MHz\nFrequency,S21 (dB)\n30,-40\n1500,-60")["frequency_hz"],
              ElementsAre(30e6, 1500e6));
  EXPECT_THAT(read("Start,30,MHz\nFrequency,S21 (dB)\n30e6,-40\n1500e6,-60")["frequency_hz"],
              ElementsAre(30e6, 1500e6));
  for (const char* text :
       {"f (GHz),S21 (dB),S21PhaseRad\n1,-40,1\n2,-40,1", "f (GHz),S21 (dB),S21 (rad)\n1,-40,1\n2,-40,1"})
    EXPECT_THAT(read(text)["s21_deg"], Each(DoubleNear(180 / pi, 1e-9)));
  EXPECT_THAT(read("f (GHz),Insertion loss (dB)\n1,-40\n2,-50").remarks.warnings,
              Contains(HasSubstr("gain of up to 50 dB")));
  EXPECT_THAT(refusal([] {
                return measure(measurement("Ref Level,0,dBm\nf (MHz),Voltage\n1,0.007\n3,0.007"),
                               {measurement("f (MHz),Level (dBm)\n1,0\n3,0")});
              }),
              HasSubstr("its unit is not known"));
}

TEST(Measurements, TheColumnsFlagLeavesAnotherFilesClearHeadings) {
  const Sandbox sandbox;
  sandbox.write("a.csv", "1e8,-60\n2e8,-60");
  sandbox.write("b.csv", "Level (dBuV),f (MHz)\n106.9897,100\n106.9897,200");
  const Outcome outcome =
      sandbox.shell("shieldline measure a.csv --reference b.csv --columns frequency_hz,level_dbm --format csv");
  EXPECT_THAT(csv_column(outcome.out, "se_db"), near({60, 60}, 1e-4));
}

TEST(Measurements, TwoScansGiveTheDifferenceOfTheirMainLobes) {
  const Sandbox sandbox;
  sandbox.write("open.csv", "Angle (deg),Level (dBm)\n-10,-25\n0,-20\n10,-26\n");
  sandbox.write("shut.csv", "Angle (deg),Level (dBm)\n-5,-58\n5,-52\n15,-60\n");
  const Outcome outcome = sandbox.shell(
      "shieldline measure shut.csv --reference open.csv --antenna-size 20cm --distance 1m --frequency 10GHz --format "
      "csv -o a.svg");
  EXPECT_THAT(csv_column(outcome.out, "se_db"), Each(32));
  EXPECT_THAT(outcome.err, HasSubstr("far field begins at 2.669 m"));
  EXPECT_THAT(sandbox.read("a.svg"), HasSubstr("330°"));
}

}  // namespace
}  // namespace shieldline::test
