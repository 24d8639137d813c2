// The reference values were computed apart from this program, from the papers' formulas with their misprints mended.

#include <fmt/format.h>

#include <shieldline/studies/volumes.hpp>

#include "solver/rays/rays.hpp"
#include "studies/table_model.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

Results building_of(std::string_view keys, double frequency_hz = 9e8) {
  return building(parse_case(fmt::format("sweep = {{at = [{}]}}\nstack.wall.layers = [{{eps_r = 12, sigma = 0.015, "
                                         "thickness = '0.2 m'}}]\n[building]\neirp = 0.5\n"
                                         "transmitter = ['0 m', '0 m', '1 m']\n{}",
                                         frequency_hz, keys)))
      .collect();
}

TEST(Buildings, ARayTakesEachWallAtItsOwnAngleAndPolarization) {
  const Results walls = building_of(
      "reflections = 0\nreceivers = [['-10 m', '0 m', '1 m'], ['10 m', '0 m', '1 m'], ['7.0710678 m', '7.0710678 m', "
      "'1 m'], ['7.0710678 m', '0 m', '8.0710678 m']]\n"
      "wall = [{stack = 'wall', from = ['3 m', '-9 m'], to = ['3 m', '0 m']}, {stack = 'wall', from = ['3 m', '0 m'], "
      "to = ['3 m', '9 m']},"
      "{stack = 'wall', from = ['8 m', '-1 m'], to = ['8 m', '1 m']}]");
  EXPECT_THAT(walls["field_dbuv_per_m"], near({111.758, 104.347, 111.758 - 3.683, 111.758 - 2.152}, 0.002));
}

TEST(Buildings, EachOfManyReceiversHasItsOwnRow) {
  std::string receivers;
  Numbers expected_db;
  for (int metres = 1; metres <= 25'000; ++metres) {
    receivers += fmt::format("['{} m', '0 m', '1 m'],", metres);
    expected_db.push_back(120 + power_db(eta0_ohm * 0.5 / (4 * pi * metres * metres)));
  }
  EXPECT_THAT(building_of("receivers = [" + receivers + "]")["field_dbuv_per_m"], near(expected_db, 1e-9));
}

TEST(Buildings, AmongManyWallsARayPaysForThoseThatItCrosses) {
  // A square of 50 by 50 metal walls. In the row of the transmitter, each has a door.
  std::string walls;
  for (int i = 0; i < 2500; ++i) {
    const int x = 1 + i % 50;
    const int y = 4 * (i / 50 - 25);
    const auto add = [&](std::string_view stack, int half_m) {
      walls += fmt::format("{{stack = '{0}', from = ['{1} m', '{2} m'], to = ['{1} m', '{3} m']}},", stack, x,
                           y - half_m, y + half_m);
    };
    add("metal", 2);
    if (y == 0) add("wall", 1);
  }
  const Numbers fields_db = building_of(
      "reflections = 0\nreceivers = [['0.5 m', '0 m', '1 m'], ['1.5 m', '0 m', '1 m'], ['50.5 m', '0 m', '1 m'], "
      "['50.5 m', '1.5 m', '1 m']]\nwall = [" +
      walls + "]")["field_dbuv_per_m"];
  const double door_db = theory_db(wall("{eps_r = 12, sigma = 0.015, thickness = '0.2 m'}", "9e8"))[0];
  EXPECT_NEAR(fields_db[0] - fields_db[1], field_db(3) + door_db, 1e-6);
  EXPECT_NEAR(fields_db[0] - fields_db[2], field_db(101) + 50 * door_db, 1e-6);
  EXPECT_EQ(fields_db[3], -infinity);
}

TEST(Buildings, NothingLeaksAtTheCornersOfAMetalRoom) {
  std::string keys =
      "reflections = 2\nreceivers = [['4 m', '0 m', '1 m'], ['4 m', '4 m', '1 m'], ['0 m', '4 m', '1 m']]\nwall = [";
  for (const auto& [x, y] : {std::pair(2, 2), {-2, 2}, {-2, -2}, {2, -2}})
    keys += fmt::format("{{stack = 'metal', from = ['{} m', '{} m'], to = ['{} m', '{} m']}},", x, y, -y, x);
  EXPECT_THAT(building_of(keys + "]")["field_dbuv_per_m"], Each(-infinity));
}

TEST(Buildings, ADoorIsAsAWindowWhateverItsEdgesAndItsOrder) {
  // The first receiver is behind the door, the second gets its echo, and the third is behind the wall.
  const auto fields_db = [](const std::string& surfaces) {
    return building_of("receivers = [['10 m', '0 m', '1 m'], ['1 m', '0.2 m', '1 m'], ['10 m', '6 m', '1 m']]\n" +
                       surfaces)["field_dbuv_per_m"];
  };
  for (const std::string heights : {"", ", bottom = '0 m'", ", bottom = '0 m', top = '3 m'"}) {
    const std::string metal = "{stack = 'metal', from = ['4 m', '-9 m'], to = ['6 m', '9 m']" + heights + "}";
    const std::string door = "{stack = 'wall', from = ['4.944 m', '-0.5 m'], to = ['5.056 m', '0.5 m']";
    const Numbers expected =
        fields_db(fmt::format("wall = [{}]\nwindow = [{}, bottom = '0 m', top = '2 m'}}]", metal, door));
    ASSERT_GT(expected[0], 100);
    for (const char* edges : {"}", ", top = '2 m'}", ", bottom = '0 m'}", ", bottom = '0 m', top = '2 m'}"}) {
      EXPECT_EQ(fields_db(fmt::format("wall = [{}, {}{}]", metal, door, edges)), expected) << heights << edges;
      EXPECT_EQ(fields_db(fmt::format("wall = [{}{}, {}]", door, edges, metal)), expected) << heights << edges;
    }
  }
}

TEST(Buildings, TheInnermostOfSeveralSurfacesCounts) {
  const std::string walls =
      "reflections = 0\nreceivers = [['10 m', '0 m', '1 m'], ['10 m', '0.8 m', '1 m']]\nwall = ["
      "{stack = 'wall', from = ['5.008 m', '-0.2 m'], to = ['5.008 m', '0.2 m']},"
      "{stack = 'wall', from = ['5 m', '-5 m'], to = ['5 m', '5 m'], bottom = '0 m', top = '3 m'},"
      "{stack = 'metal', from = ['5.004 m', '-0.5 m'], to = ['5.004 m', '0.5 m'], top = '2 m'}]";
  const Numbers behind_walls = building_of(walls)["field_dbuv_per_m"];
  EXPECT_NEAR(behind_walls[0], (111.758 + 104.347) / 2, 0.002);
  EXPECT_EQ(behind_walls[1], -infinity);
  EXPECT_THAT(building_of("reflections = 0\nreceivers = [['0 m', '0 m', '11 m']]\nfloor = ["
                          "{stack = 'wall', height = '3.005 m', from = ['1 m', '1 m'], to = ['-1 m', '-1 m']},"
                          "{stack = 'metal', height = '3 m'}]")["field_dbuv_per_m"],
              near({behind_walls[0]}, 1e-6));
  EXPECT_THAT(building_of(replace_all(walls, "5.004", "5.15")).remarks.warnings,
              Contains(HasSubstr("if it is a door")));
}

TEST(Buildings, ADoorOrAWindowReplacesItsWall) {
  const auto field_db_behind = [](const char* wall, const char* more) {
    return building_of(
        fmt::format("reflections = 0\nreceivers = [['10 m', '0 m', '1 m']]\nwall = [{{stack = '{}', from = ['2 m', '-3 "
                    "m'], to = ['4 m', '3 m']}}{}",
                    wall, more));
  };
  EXPECT_THAT(
      field_db_behind("wall",
                      ", {stack = 'metal', from = ['2.5 m', '-1.5 m'], to = ['3.5 m', '1.5 m']}]")["field_dbuv_per_m"],
      Each(-infinity));
  EXPECT_THAT(
      field_db_behind(
          "metal", "]\nwindow = [{from = ['2.667 m', '-1 m'], to = ['3.333 m', '1 m'], bottom = '0 m', top = '2 m'}]")
          ["field_dbuv_per_m"],
      near({111.758}, 0.001));
  EXPECT_THAT(
      field_db_behind("metal",
                      "]\nwindow = [{from = ['2.8 m', '-1 m'], to = ['3.4 m', '1 m'], bottom = '0 m', top = '2 m'}]")
          .remarks.warnings,
      Contains(HasSubstr("does not replace it")));
}

TEST(Buildings, AMetalFloorAddsItsImageInPower) {
  const Results results =
      building_of("receivers = [['2 m', '0 m', '1 m']]\nfloor = [{stack = 'metal', height = '0 m'}]");
  EXPECT_THAT(results["reflected_share"], near({1.0 / 3}, 1e-12));
  EXPECT_THAT(building_of("receivers = [['12 m', '0 m', '1 m']]\nfloor = [{stack = 'wall', height = '0 m'}, {stack = "
                          "'wall', height = '1.9 m'}]")
                  .remarks.warnings,
              ElementsAre(HasSubstr("Fresnel zone is 1.999 m")));
  EXPECT_THAT(building_of("receivers = [['30 m', '0 m', '1 m']]\nfloor = [{stack = 'wall', height = '0 m'}, {stack = "
                          "'wall', height = '3 m'}]",
                          2e8)
                  .remarks.warnings,
              ElementsAre(HasSubstr("Fresnel zone is 6.706 m")));
}

TEST(Buildings, TheSignalGoesOutOfOneWindowAndInAtAnother) {
  Numbers found;
  for (const double floors : {1, 2, 4}) {
    for (const auto& [out_m, in_m] : {std::pair(0.4, 7.5), {9.2, 2.1}})
      found.push_back(120 + power_db(0.5 * diffracted_field2({out_m, 2.62 * floors, in_m}, {pi / 2, pi / 2}, 9e8)));
  }
  EXPECT_THAT(found, near({59.39, 50.08, 55.41, 46.32, 50.94, 42.12}, 0.006));
  const auto sum_db = [&](std::size_t i) { return power_db(power_after(-found[i]) + power_after(-found[i + 1])); };
  EXPECT_THAT((Numbers{sum_db(0), sum_db(2), sum_db(4)}), near({59.87, 55.92, 51.48}, 0.006));
  EXPECT_NEAR(std::pow(diffracted_field2({1, 1, 1}, {pi / 2, pi / 2}, 9e8) * 12 * pi / eta0_ohm, 0.25), 0.046782, 1e-6);
  const Results results = building_of(
      "reflections = 0\nreceivers = [['7.1 m', '0 m', '-1.62 m']]\nfloor = [{stack = 'metal', height = '0 m'}]\nwindow "
      "= ["
      "{from = ['-0.4 m', '-1 m'], to = ['-0.4 m', '1 m'], bottom = '1 m', top = '2 m'}, {from = ['-0.4 m', '-1 m'], "
      "to = ['-0.4 m', '1 m'], bottom = '-2.5 m', top = '-1.62 m'}]");
  EXPECT_THAT(results["field_dbuv_per_m"], near({59.39}, 0.006));
}

}  // namespace
}  // namespace shieldline::test
