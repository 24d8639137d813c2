// The box as a network against openEMS. boxes/openems.py made each table from the case beside it.

#include "tests/support/boxes.hpp"

#include <fstream>
#include <map>

#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

/// By probe: the SE of E at each frequency, and then that of H.
std::map<std::string, Numbers> full_wave_db(const std::string& name) {
  std::map<std::string, std::pair<Numbers, Numbers>> by_probe;
  std::ifstream file(in_project("tests/validation/boxes/" + name + ".csv"));
  for (std::string line; std::getline(file, line);) {
    if (!is_digit(line[0])) continue;
    const std::vector<std::string_view> cells = split(line, ',');
    auto& [e_db, h_db] = by_probe[fmt::format("['{} m', '{} m', '{} m']", cells[1], cells[2], cells[3])];
    e_db.push_back(std::stod(std::string(cells[4])));
    h_db.push_back(std::stod(std::string(cells[5])));
  }
  std::map<std::string, Numbers> joined;
  for (auto& [probe, fields] : by_probe) {
    fields.first.insert(fields.first.end(), fields.second.begin(), fields.second.end());
    joined[probe] = fields.first;
  }
  return joined;
}

using FullWave = testing::TestWithParam<const char*>;

TEST_P(FullWave, FourRowsInFiveAreWithinADecibelAndAHalf) {
  std::ifstream file(in_project(fmt::format("tests/validation/boxes/{}.toml", GetParam())));
  const std::string toml(std::istreambuf_iterator<char>(file), {});
  Numbers errors_db;
  for (const auto& [probe, expected_db] : full_wave_db(GetParam())) {
    const Numbers found_db = fields_db(replace_all(toml, "[enclosure]\n", "[enclosure]\nprobe = " + probe + "\n"));
    ASSERT_EQ(found_db.size(), expected_db.size());
    for (std::size_t i = 0; i < found_db.size(); ++i) errors_db.push_back(std::abs(found_db[i] - expected_db[i]));
  }
  ASSERT_EQ(errors_db.size(), 3U * 2 * 39);
  std::ranges::sort(errors_db);
  EXPECT_LT(errors_db[errors_db.size() / 2], 0.6);
  EXPECT_LT(errors_db[errors_db.size() * 4 / 5], 1.5);
  EXPECT_LT(errors_db.back(), 3);
}

INSTANTIATE_TEST_SUITE_P(Boxes, FullWave, testing::Values("two-faces", "thick-wall", "slot-row", "large-hole"),
                         [](const auto& each) { return replace_all(each.param, "-", "_"); });

}  // namespace
}  // namespace shieldline::test
