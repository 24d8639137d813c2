#include "tests/support/measurements.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

const std::string version_two = "[Version] 2.1\n# GHz S MA\n[Number of Ports] 2\n[Number of Frequencies] 1\n";

// S11 = 0.5, S21 = 0.1 j, S12 = 0.01 and S22 = -0.2, so that any swap shows.
TEST(Touchstone, EveryFormOfANetworkThatIsNotReciprocalReadsAlike) {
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
    const Results results = measure(measurement_in(text)).collect();
    EXPECT_THAT(
        (Numbers{results["frequency_hz"].at(0), results["se_db"][0], results["s21_deg"][0], results["s12_db"][0],
                 results["reflectance"][0], results["absorptance"][0], results["s22_db"][0]}),
        near({2e9, 20, 90, -40, 0.25, 0.74, field_db(0.2)}, 1e-8))
        << text;
  }
}

TEST(Touchstone, ImpedancesAndAdmittancesBecomeSParameters) {
  // A shunt of R has S21 = 2R / (2R + 50), and a series R has 100 / (100 + R).
  EXPECT_THAT(measure(measurement_in("# Z RI R 50\n1 .5 0 .5 0 .5 0 .5 0")).collect()["transmittance"],
              near({0.25}, 1e-12));
  const std::string header =
      "[Version] 2.0\n# Y RI R 50\n[Number of Ports] 2\n[Number of Frequencies] 1\n[Matrix Format] Lower\n";
  EXPECT_THAT(
      measure(measurement_in(header + "[Network Data]\n1 .01 0 -.01 0 .01 0\n[End]")).collect()["transmittance"],
      near({0.25}, 1e-12));
  // The same series R, as H11 = R, H21 = -1 and H12 = 1; and three ports that share a shunt of 25 ohm.
  EXPECT_THAT(measure_text("# H RI R 50\n1 2 0 -1 0 1 0 0 0")["transmittance"], near({0.25}, 1e-12));
  EXPECT_THAT(measure_text("# Z RI R 50\n1 .5 0 .5 0 .5 0\n.5 0 .5 0 .5 0\n.5 0 .5 0 .5 0",
                           {.ports = {"1", "3"}})["transmittance"],
              near({0.16}, 1e-12));
  // Between unequal references it is 4 R1 R2 / (R + R1 + R2)^2.
  EXPECT_THAT(measure(measurement_in(header + "[Reference] 50 25\n[Network Data]\n1 .01 0 -.01 0 .01 0\n[End]"))
                  .collect()["transmittance"],
              near({5000.0 / (175 * 175)}, 1e-12));
}

TEST(Touchstone, ADcPointAndMinusInfinityAreData) {
  EXPECT_THAT(measure(measurement_in("# DB\n0 0 0 -inf 0 -inf 0 0 0\n1 -3 0 -3 0 -3 0 -3 0")).collect()["se_db"],
              ElementsAre(infinity, 3));
}

TEST(Touchstone, ACutOrGarbledFileIsRefusedWithItsLine) {
  const std::string row = "1 .5 0 .1 90 .01 0 .2 180\n";
  EXPECT_THAT(file_refusal("#\n" + row + "2 .5 0 .1 90"), HasSubstr("m:3: this record has 5 numbers"));
  EXPECT_THAT(file_refusal("#\n" + row + "2 .5 0 .1 9O .01 0 .2 180"), HasSubstr("m:3: '9O'"));
  EXPECT_THAT(file_refusal(version_two + "[Network Data]\n" + row + "[End]"), HasSubstr("cannot be told apart"));
}

TEST(Touchstone, WhatTheStandardForbidsIsRefused) {
  const std::string data = "[Network Data]\n1 .5 0 .1 90 .01 0 .2 180\n";
  const std::string ordered = version_two + "[Two-Port Data Order] 21_12\n";
  EXPECT_THAT(measure_text(ordered + data)["se_db"], near({20}, 1e-9));
  const std::vector<std::pair<std::string, std::string>> faults{
      {replace_all(ordered, "2.1", "3.0") + data, "m:1: the version '3.0'"},
      {ordered + "[Matrix Format] Banana\n" + data, "m:6: the matrix format"},
      {ordered + "[Reference] 50\n" + data, "m:6: [Reference] needs"},
      {ordered + "[Reference] 50 0\n" + data, "above zero"},
      {ordered + "[Number of Ports] 2\n" + data, "given twice"},
      {replace_all(ordered, "Ports] 2", "Ports] 2.5") + data, "whole number"},
      {replace_all(ordered, "[Number of Ports] 2\n", "") + data, "[Number of Ports] is missing"},
      {replace_all(ordered, "[Version] 2.1\n", "") + data, "must start with [Version]"},
      {replace_all(ordered, "Frequencies] 1", "Frequencies] 2") + data, "cut off"},
      {replace_all(ordered, "S MA", "S MA DB") + data, "the format twice"},
      {replace_all(ordered, "S MA", "S MA R") + data, "no reference resistance"},
      {ordered + data + "[End]\n2 .5 0 .1 90 .01 0 .2 180", "may follow [End]"}};
  for (const auto& [text, message] : faults) {
    EXPECT_THAT(file_refusal(text), HasSubstr(message)) << text;
  }
}

TEST(Touchstone, AnyTwoOfManyPortsAreTakenInEveryLayout) {
  // Sij is -(10 i + j) dB; in a triangle, with the larger of i and j first.
  const auto matrix = [](auto is_given, bool symmetric) {
    std::string text = "1";
    for (int i = 1; i <= 5; ++i) {
      for (int j = 1; j <= 5; ++j) {
        if (is_given(i, j))
          text += fmt::format(" -{}{} 0{}", symmetric ? std::max(i, j) : i, symmetric ? std::min(i, j) : j,
                              j >= 4 ? "\n" : "");
      }
    }
    return text + "\n";
  };
  const std::string full = matrix([](int, int) { return true; }, false);
  const std::string header = "[Version] 2.0\n# DB\n[Number of Ports] 5\n[Number of Frequencies] 1\n[Matrix Format] ";
  const std::vector<std::string> texts{"# DB\n" + full, header + "Full\n[Network Data]\n" + full,
                                       header + "Lower\n[Network Data]\n" + matrix(std::greater_equal(), true),
                                       header + "Upper\n[Network Data]\n" + matrix(std::less_equal(), true)};
  for (const std::string& text : texts) {
    const Results results = measure_text(text, {.ports = {"2", "5"}});
    EXPECT_THAT((Numbers{results["se_db"][0], results["s11_db"][0], results["s22_db"][0]}), ElementsAre(52, -22, -55))
        << text;
    EXPECT_THAT(file_refusal(text), HasSubstr("--ports"));
    EXPECT_THAT(file_refusal(text, {.ports = {"2", "6"}}), HasSubstr("from 1 to 5"));
  }
  EXPECT_THAT(measure_text("# DB\n" + full, {.ports = {"5", "2"}})["se_db"], ElementsAre(25));
}

}  // namespace
}  // namespace shieldline::test
