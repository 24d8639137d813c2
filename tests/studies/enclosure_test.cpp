// The reference values were computed apart from this program, from the papers' formulas with their misprints mended.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <shieldline/studies/volumes.hpp>

#include "models/enclosures/slotted_box.hpp"
#include "studies/table_model.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view tent_fabric = "{sigma = 1e5, thickness = '0.1 mm'}";
constexpr std::string_view steel_wall = "{sigma = 1e7, mu_r = 200, thickness = '1 mm'}";
constexpr std::string_view slotted =
    "shape = 'box', size = ['0.3 m', '0.3 m', '0.12 m'], slot = [{length = '0.1 m', width = '5 mm'}]";

Case shell(std::string_view layers, std::string_view frequencies, std::string_view model,
           std::string_view shape = "shape = 'sphere', radius = '1.5 m'") {
  return parse_case(wall(layers, frequencies, "", fmt::format("enclosure = {{model = '{}', {}}}", model, shape)));
}

Numbers e_and_h(const Case& question) {
  const Results results = enclosure(question).collect();
  Numbers both = results["se_e_db"];
  both.insert(both.end(), results["se_h_db"].begin(), results["se_h_db"].end());
  return both;
}

Numbers h_db(const Case& question) { return enclosure(question).collect()["se_h_db"]; }

std::string ball(double radius_m) { return fmt::format("shape = 'sphere', radius = '{} m'", radius_m); }

TEST(Enclosures, ThinShellsAndTheirCircuits) {
  const Case one = shell(tent_fabric, "1e4, 1e5, 1e6", "thin-shell");
  const Case two = shell("{sheet_resistance = 0.1}, {thickness = '0.1 m'}, {sheet_resistance = 0.1}", "1e4, 1e5, 1e6",
                         "thin-shell", ball(1.4));
  EXPECT_THAT(h_db(one), near({0.629, 12.197, 31.930}, 0.001));
  EXPECT_THAT(h_db(two), near({1.844, 17.868, 48.990}, 0.001));
  EXPECT_THAT(printed_by_ngspice(netlist(two).text), near({1.844, 17.868, 48.990}, 0.001));
  for (const Case& each : {one, two}) EXPECT_THAT(check(each).collect().remarks.misses, IsEmpty());
}

TEST(Enclosures, ThePlateau) {
  EXPECT_THAT(h_db(shell("{sheet_resistance = [0.1, 1, 10]}", "1e6", "plateau")),
              near({65.505, 45.546, 25.949}, 0.001));
  EXPECT_THAT(h_db(shell(tent_fabric, "253.303e6, 1e9", "plateau")), near({65.694, 67.882}, 0.001));
  EXPECT_THAT(se(parse_case(wall(tent_fabric, "1e4, 1e6"))).collect()["reflection_db"], near({100.506, 80.506}, 0.001));
}

TEST(Enclosures, TheCentreOfASphere) {
  EXPECT_THAT(e_and_h(shell(tent_fabric, "1e6", "centre")), near({98.043, 31.933}, 0.001));
  EXPECT_THAT(e_and_h(shell("{eps_r = 6, sigma = 0.05, thickness = '0.3 m'}", "1e8", "centre", ball(1))),
              near({6.311, 15.760}, 0.001));
  EXPECT_THAT(
      e_and_h(shell(
          fmt::format("{}, {{thickness = '10 mm'}}, {{sigma = 1.7e6, mu_r = 2e4, thickness = '1 mm'}}", copper_plate),
          "1e3", "centre", ball(0.1))),
      near({539.960, 145.490}, 0.001));
  EXPECT_THAT(e_and_h(shell(copper_plate, "1e9", "centre", ball(0.5))), near({4239.603, 4232.783}, 0.001));
  const Numbers modes_hz = enclosure_modes(shell(tent_fabric, "1.5e8", "auto")).collect()["frequency_hz"];
  EXPECT_THAT(modes_hz, testing::AllOf(Contains(DoubleNear(87.274e6, 1e3)), Contains(DoubleNear(142.931e6, 1e3))));
  EXPECT_NEAR(e_and_h(shell("{sheet_resistance = 0.1}", fmt::format("{}", modes_hz[0]), "centre"))[0], 0, 1e-6);
}

TEST(Enclosures, KadensShellsAndTheStaticLimit) {
  Numbers found;
  for (const char* shape : {"'sphere', radius = '0.5 m'", "'cylinder', radius = '0.5 m'",
                            "'cylinder', field = 'along', radius = '0.5 m'", "'plates', spacing = '1 m'"}) {
    found.push_back(h_db(shell(copper_plate, "1e3", "kaden", fmt::format("shape = {}", shape)))[0]);
    for (const double db : h_db(shell(steel_wall, "50, 1e4", "kaden", fmt::format("shape = {}", shape))))
      found.push_back(db);
  }
  EXPECT_THAT(found, near({37.682, 3.985, 92.147, 41.197, 4.849, 95.473, 41.197, 4.160, 95.473, 47.212, 7.832, 101.299},
                          0.001));
  const std::string permeable = "{mu_r = [2e4, 1000], thickness = ['1 mm', '50 mm']}";
  EXPECT_THAT(h_db(shell(permeable, "1", "kaden", ball(0.1))),
              ElementsAre(DoubleNear(42.392, 0.001), testing::_, testing::_, DoubleNear(43.922, 0.001)));
  EXPECT_THAT(h_db(shell(permeable, "1", "kaden", "shape = 'cylinder', radius = '0.1 m'")),
              ElementsAre(DoubleNear(39.957, 0.001), testing::_, testing::_, DoubleNear(42.898, 0.001)));
}

TEST(Enclosures, TheRmsFieldOfASphere) {
  EXPECT_THAT(e_and_h(shell(tent_fabric, "1e6, 5e7, 2e8, 1e9", "rms")),
              near({71.974, 66.266, 59.891, 48.204, 31.933, 66.622, 59.846, 48.202}, 0.001));
  EXPECT_THAT(e_and_h(shell("{thickness = '1 cm'}", "10, 1e10", "rms")), Each(DoubleNear(0, 1e-3)));
}

TEST(Enclosures, ThePowerBalance) {
  const Results tent =
      enclosure(shell(tent_fabric, "1e9", "power-balance", ball(1.5) + ", absorber_area = ['0 m2', '1 m2']")).collect();
  EXPECT_THAT(tent["se_e_db"], near({34.387, 45.953}, 0.001));
  EXPECT_THAT(tent.remarks.findings,
              ElementsAre("the break frequency is 253.3 MHz", "the first resonance is 87.27 MHz"));
  EXPECT_THAT(tent["q"], ElementsAre(DoubleNear(15812, 0.5), DoubleNear(1102.5, 0.05)));
  const Results holed =
      enclosure(shell(copper_plate, "1e10", "power-balance", ball(1.5) + ", hole = [{radius = '50 mm'}]")).collect();
  EXPECT_THAT((Numbers{holed["se_e_db"][0], holed["q"][0] / 648105, holed["weak_path"][0]}),
              near({3.670, 1, 1}, 0.0005));
}

TEST(Enclosures, ASlottedBoxAndItsCircuit) {
  const std::string metal = "{sigma = 3.5e7, thickness = '1.5 mm'}";
  const Case box = shell(metal, "1e8, 4e8, 6e8, 1e9", "slot", slotted);
  EXPECT_THAT(e_and_h(box), near({53.793, 36.834, 22.976, 20.152, 39.197, 36.685, 32.825, 14.360}, 0.001));
  EXPECT_NEAR(effective_width_m(5e-3, 1.5e-3), 2.174e-3, 5e-7);
  EXPECT_NEAR(slot_line_ohm(effective_width_m(5e-3, 1.5e-3), 0.12), 109.721, 5e-4);
  EXPECT_THAT(check(box).collect()["ngspice_db"], near({53.793, 36.834, 22.976, 20.152}, 0.01));
  EXPECT_THAT(refusal([&] {
                return h_db(shell(
                    metal, "1e8", "slot",
                    "shape = 'box', size = ['5 cm', '8 cm', '8 cm'], slot = [{length = '0.1 m', width = '5 mm'}]"));
              }),
              HasSubstr("larger than its wall"));
}

TEST(Enclosures, AutoNamesItsModelsAndNoOtherDropsAnOpeningInSilence) {
  const Results results = enclosure(shell(tent_fabric, "10, 1e8, 1e10", "auto")).collect();
  EXPECT_THAT(
      each_of(results["model"], [&](double i) { return results.columns[3].words[static_cast<std::size_t>(i)]; }),
      ElementsAre("centre", "rms", "power-balance"));
  for (const char* model : {"centre", "plateau", "thin-shell", "kaden", "rms"}) {
    EXPECT_THAT(enclosure(shell(tent_fabric, "1e3", model, ball(1.5) + ", hole = [{radius = '5 cm'}]"))
                    .collect()
                    .remarks.warnings,
                Contains(HasSubstr("leaves out the holes")))
        << model;
  }
}

TEST(Enclosures, AModelSaysWhatItLeavesOut) {
  const auto warnings = [](const Case& question) { return enclosure(question).collect().remarks.warnings; };
  EXPECT_THAT(warnings(shell("{eps_r = 3, thickness = '1 mm'}", "1e8", "slot", slotted)),
              Contains(HasSubstr("wall as perfect")));
  EXPECT_THAT(warnings(shell(copper_plate, "7e8", "slot", std::string(slotted) + ", absorber_area = '0.1 m2'")),
              Contains(HasSubstr("leaves out the absorber")));
  EXPECT_THAT(warnings(shell(steel_wall, "50", "centre", "shape = 'cylinder', radius = '5 cm', length = '1 m'")),
              Contains(HasSubstr("sphere of equal volume")));
  EXPECT_THAT(warnings(shell("{material = 'copper', thickness = '6 mm'}", "1e8", "rms", slotted)),
              Contains(HasSubstr("leaves out the slots")));
}

TEST(Enclosures, AutoTakesNestedCylindersExactly) {
  const std::string mu_metal = "{sigma = 1.6762e6, mu_r = 2e4, thickness = '1 mm'}";
  const std::string two = fmt::format("{0}, {{thickness = '20 mm'}}, {0}", mu_metal);
  for (const char* ends : {"", ", length = '2 m'"})
    EXPECT_THAT(h_db(shell(two, "0.01, 50", "auto", fmt::format("shape = 'cylinder', radius = '0.1 m'{}", ends))),
                near({68.36, 79.53}, 0.05));
}

TEST(Enclosures, TheirDipsAndTheirMeans) {
  const auto least_db = [](const Case& question, const char* column) {
    return std::ranges::min(enclosure(question).collect()[column]);
  };
  const auto about = [](double from_hz, double to_hz) {
    return fmt::format("{}", fmt::join(Grid(from_hz, to_hz, 2001, Spacing::linear).all(), ","));
  };
  EXPECT_NEAR(least_db(shell(tent_fabric, about(87.25e6, 87.30e6), "centre"), "se_e_db"), 0.11, 0.005);
  EXPECT_NEAR(least_db(shell(tent_fabric, about(142.90e6, 142.96e6), "centre"), "se_h_db"), 0.30, 0.005);
  const Results box =
      enclosure(shell("{sigma = 3.5e7, thickness = '1.5 mm'}", about(703e6, 703.3e6), "slot", slotted)).collect();
  const auto dip = std::ranges::min_element(box["se_e_db"]);
  EXPECT_NEAR(*dip, -36.2, 0.05);
  EXPECT_NEAR(box["frequency_hz"][dip - box["se_e_db"].begin()], 703.15e6, 5e3);
  EXPECT_NEAR(enclosure_modes(shell(copper_plate, "1e9", "auto", slotted)).collect()["frequency_hz"][0], 706.62e6, 5e3);
  EXPECT_THAT(h_db(shell("{sheet_resistance = 1}", "1.5e9", "power-balance")), near({20.34}, 0.005));
}

TEST(Enclosures, TheModesOfAChamber) {
  const Numbers found_hz =
      enclosure_modes(shell(tent_fabric, "1.5e8", "auto", "shape = 'box', size = ['7 m', '3.04 m', '3.12 m']"))
          .collect()["frequency_hz"];
  EXPECT_THAT(Numbers(found_hz.begin(), found_hz.begin() + 9),
              near({52.600e6, 53.757e6, 64.361e6, 65.311e6, 68.844e6, 72.097e6, 80.219e6, 80.983e6, 81.078e6}, 1e3));
  for (const double mhz : {98.445, 100.914, 108.000, 109.696, 110.103, 111.767, 116.182, 117.760, 139.343, 144.195})
    EXPECT_THAT(found_hz, Contains(DoubleNear(mhz * 1e6, 1e3)));
  const Case room = shell(tent_fabric, "1e8", "auto", "shape = 'box', size = ['12 ft', '20 ft', '8 ft']");
  EXPECT_NEAR(enclosure_modes(room).collect()["frequency_hz"][0], 47.79e6, 5e3);
}

TEST(Enclosures, ATrueSphereIsNotAStirredOne) {
  const double hz_per_ka = c0_m_per_s / (2 * pi * 1.5);
  const Grid band(40 * hz_per_ka, 52.6 * hz_per_ka, 20001, Spacing::linear);
  double mean = 0;
  for (const double db : h_db(shell("{sheet_resistance = 1}", fmt::format("{}", fmt::join(band.all(), ",")), "rms")))
    mean += std::pow(10, -db / 10) / static_cast<double>(band.size());
  EXPECT_NEAR(-power_db(mean), 25.11, 0.05);
}

TEST(Enclosures, AStaticElectricFieldReachesIntoAMeshCage) {
  // Maxwell's grating on a sphere: 1 + 2 a / 3 l, with l = (pitch / 2 pi) ln(pitch / 2 pi r) for thin wires.
  const double l_m = 0.025 / (2 * pi) * std::log(0.025 / (2 * pi * 1e-6));
  const Case cage =
      shell("{kind = 'mesh', material = 'copper', pitch = '25 mm', wire_diameter = '2 um'}", "50, 1e4", "centre");
  EXPECT_THAT(enclosure(cage).collect()["se_e_db"], Each(DoubleNear(field_db(1 + 1 / l_m), 0.01)));
}

TEST(Enclosures, AStaticElectricFieldReachesThroughAPerforatedShell) {
  // The same, with l = 2 r^3 / 3 over the cell's area, and twice that as the holes radiate to both sides.
  const double l_m = 2 * (2 * std::pow(0.5e-3, 3) / 3) / square(0.02);
  const Case cage =
      shell("{kind = 'perforated', hole_size = '1 mm', pitch = '20 mm', thickness = '0 mm'}", "1e4", "centre");
  EXPECT_THAT(enclosure(cage).collect()["se_e_db"], near({field_db(1 + 1 / l_m)}, 0.01));
}

TEST(Enclosures, WhatAPerforatedOrGradedWallLacksIsSaid) {
  const std::string_view plate =
      "{kind = 'perforated', material = 'copper', hole_size = '1 mm', pitch = '5 mm', thickness = '1 mm'}";
  EXPECT_THAT(enclosure(shell(plate, "3e9", "auto")).collect().remarks.warnings,
              Contains(HasSubstr("absorbs nothing")));
  const Case graded =
      shell("{kind = 'graded', front = {sigma = 1e5}, back = {sigma = 1}, thickness = '1 mm'}", "1e6", "auto");
  EXPECT_THAT(refusal([&] { return netlist(graded); }), HasSubstr("no graded layer"));
}

TEST(Enclosures, AShellConductsByAnyLawAndASpacerDoesNot) {
  const Sandbox sandbox;
  sandbox.write("t.csv", "f (Hz),eps_real,sigma (S/m)\n10,1,1e5\n1e9,1,1e5\n");
  const std::string table = fmt::format("{{table = '{}', thickness = '0.1 mm'}}", sandbox.file("t.csv"));
  const std::string both = fmt::format("{}, {{eps_r = 2, sigma = 1e-6, thickness = '10 cm'}}, {}", table, tent_fabric);
  const auto by = [](std::string_view layers, std::string_view model) {
    return h_db(shell(layers, "1e5, 1e6", model));
  };
  EXPECT_THAT(by(table, "kaden"), near(by(tent_fabric, "centre"), 0.02));
  EXPECT_THAT(by(both, "thin-shell"), near(by(both, "centre"), 0.02));
}

TEST(Enclosures, AShellModelWarnsOfADuctAndOfAConductingSpacer) {
  EXPECT_THAT(enclosure(shell(steel_wall, "50", "kaden", "shape = 'box', size = ['10 m', '0.2 m', '0.2 m']"))
                  .collect()
                  .remarks.warnings,
              Contains(HasSubstr("far from one")));
  const std::string both = fmt::format("{0}, {{sigma = 0.1, thickness = '10 cm'}}, {0}", tent_fabric);
  EXPECT_THAT(enclosure(shell(both, "1e6", "thin-shell")).collect().remarks.warnings,
              Contains(HasSubstr("thinner than its skin depth")));
}

}  // namespace
}  // namespace shieldline::test
