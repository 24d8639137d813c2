// The reference values were computed apart from this program, from the papers' formulas with their misprints mended.

#include <fmt/format.h>

#include <shieldline/studies/volumes.hpp>

#include "models/rooms/dipole.hpp"
#include "studies/table_model.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Rooms, AShortDipolesField) {
  const double k = wavenumber_per_m(1e8);
  EXPECT_LT(std::abs(dipole_fields({1, 0, 0}, std::vector<Complex>{k})[0] - Complex(-0.800005, -0.429142)), 1e-6);
  EXPECT_LT(std::abs(dipole_fields({1, 0, 2.4384}, std::vector<Complex>{k})[0] - Complex(-0.020427, 0.129155)), 1e-6);
}

TEST(Rooms, EachModelHasItsReferenceValues) {
  const std::string pyramids =
      "layer = [{kind = 'pyramids', material = 'absorber-foam', thickness = '20 in'}, {material = 'absorber-foam', "
      "thickness = '4 in'}]";
  const std::vector<std::tuple<std::string, std::string, Numbers, double>> rows{
      {"model = 'simple'", "", {1.248, 3.738, -3.207, 1.689}, 33.9},
      {"model = 'simple', images = 5", "", {0.827, 2.976, -0.287, 2.056}, 34.6},
      {"order = 1", "", {-2.125, -3.934, 1.875, -4.386}, 35.3},
      {"q = 100", "", {-2.190, -9.232, 6.086, 12.029}, 69.8},
      {"order = 1", pyramids, {-2.124, -3.309, -2.685, 0.381}, 12.3},
      {"order = 1, lining = {floor = 'metal'}", pyramids, {}, 12.6},
      {"model = 'simple'", pyramids, {}, 17.0},
      {"model = 'simple', images = 5", pyramids, {}, 9.8}};
  for (const auto& [keys, lining, expected, swing_db] : rows) {
    const Numbers found =
        room(parse_case(fmt::format(
                 "{}\nroom = {{size = ['12 ft', '20 ft', '8 ft'], transmitter = ['6 ft', '2.548 m', '4 ft'], "
                 "receiver = ['6 ft', '3.548 m', '4 ft'], spread = '0 m', {}}}",
                 lining, keys)))
            .collect()["error_db"];
    EXPECT_NEAR(std::ranges::max(found) - std::ranges::min(found), swing_db, 0.06) << keys;
    EXPECT_THAT((expected.empty() ? Numbers() : Numbers{found[0], found[29], found[99], found[299]}),
                near(expected, 0.002))
        << keys;
  }
}

TEST(Rooms, TheSwingDependsOnTheSweep) {
  const auto swing_db = [](std::string_view sweep, std::string_view keys, std::string_view lining = "") {
    const Numbers found =
        room(parse_case(
                 fmt::format("sweep = {{{}}}\n{}\nroom = {{size = ['12 ft', '20 ft', '8 ft'], transmitter = ['6 ft', "
                             "'2.548 m', '4 ft'], receiver = ['6 ft', '3.548 m', '4 ft'], spread = '0 m', {}}}",
                             sweep, lining, keys)))
            .collect()["error_db"];
    return std::ranges::max(found) - std::ranges::min(found);
  };
  const std::string_view log = "points = 301, spacing = 'log'";
  EXPECT_THAT((Numbers{swing_db(log, "model = 'simple'"), swing_db(log, "model = 'simple', images = 5"),
                       swing_db(log, "order = 1")}),
              near({33.7, 19.5, 26.6}, 0.06));
  const std::string_view foam =
      "layer = [{kind = 'pyramids', material = 'absorber-foam', thickness = '20 in'}, {material = 'absorber-foam', "
      "thickness = '4 in'}]";
  EXPECT_NEAR(swing_db("from = 200e6, points = 801", "order = 1", foam), 2.0, 0.06);
  EXPECT_LE(swing_db("from = 121e6, points = 880", "order = 1", foam), 4);
  EXPECT_GT(swing_db("from = 120e6, points = 881", "order = 1", foam), 4);
  EXPECT_LE(swing_db("from = 101e6, points = 900", "model = 'simple'", foam), 4);
  EXPECT_GT(swing_db("from = 100e6, points = 901", "model = 'simple'", foam), 4);
}

TEST(Rooms, ImagesThatHaveNotConvergedGetAWarning) {
  const auto warnings_with = [](std::string_view lining) {
    const std::string toml = fmt::format(
        "layer = [{}]\nsweep = {{at = [3e8]}}\nroom = {{size = ['3 m', '4 m', '2 m'], transmitter = ['1 m', '1 m', '1 "
        "m'], "
        "receiver = ['2 m', '1.5 m', '1.2 m']}}",
        lining);
    return room(parse_case(toml)).collect().remarks.warnings;
  };
  EXPECT_THAT(warnings_with("{eps_r = 3, thickness = '1 mm'}"), ElementsAre(HasSubstr("have not converged")));
  EXPECT_THAT(warnings_with("{sheet_resistance = 377}, {thickness = '25 cm'}"), IsEmpty());
}

TEST(Rooms, ManyImagesAreTheModalSum) {
  const auto error_db = [](const char* keys) {
    return room(
               parse_case(fmt::format("sweep = {{at = [1e8, 3e8]}}\nroom = {{size = ['3 m', '4 m', '2 m'], transmitter "
                                      "= ['0.5 m', '1 m', '0.7 m'], receiver = ['2 m', '1.5 m', '1.2 m'], q = 2, {}}}",
                                      keys)))
        .collect()["error_db"];
  };
  EXPECT_THAT(error_db("order = 25"), near(error_db("model = 'modal'"), 1e-5));
  EXPECT_THAT(
      refusal([] { return parse_case("room = {size = ['3 m', '4 m', '2 m'], transmitter = ['5 m', '1 m', '1 m']}"); }),
      HasSubstr("outside the room"));
}

}  // namespace
}  // namespace shieldline::test
