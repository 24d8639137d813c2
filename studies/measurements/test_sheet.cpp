#include "studies/measurements/test_sheet.hpp"

#include <fmt/format.h>

#include <map>

#include "core/units/quantity.hpp"
#include "models/theory/test_loops.hpp"
#include "studies/verdict.hpp"

namespace shieldline {
namespace {

using RoomShape = TestedRoom::Shape;

/// Fields are averaged within a part, and never decibels. Between the parts of a room it is H1 / H2 that is.
double average_db(const std::vector<TestReading>& readings) {
  std::map<std::size_t, std::pair<double, double>> parts;
  for (const TestReading& reading : readings) {
    parts[reading.part].first += field_ratio(-reading.se_db);
    ++parts[reading.part].second;
  }
  double ratios = 0;
  for (const auto& [part, fields] : parts) ratios += fields.second / fields.first;
  return field_db(ratios / static_cast<double>(parts.size()));
}

struct PlannedTest {
  std::string field;
  double from_hz;
  double to_hz;
  std::string antennas;
  double distance_m;
  std::string how;
};

std::vector<PlannedTest> planned_tests(TestStandard standard, double resonance_hz) {
  if (standard == TestStandard::mil_std_285) {
    const std::string how = "the attenuation that restores the reading with the wall gone";
    return {{"magnetic", 150e3, 200e3, "loops of 30 cm", no_value, "one frequency in this range"},
            {"electric", 200e3, no_value, "rods", no_value, how},
            {"electric", 1e6, no_value, "rods", no_value, how},
            {"electric", 18e6, no_value, "rods", no_value, how},
            {"plane wave", 400e6, no_value, "dipoles", no_value, how}};
  }
  if (standard == TestStandard::ieee_299) {
    const std::string how = "over all walls, seams and doors";
    return {
        {"magnetic", 14e3, 16e3, "small loops", 0.3, how},     {"magnetic", 140e3, 160e3, "small loops", 0.3, how},
        {"magnetic", 14e6, 16e6, "small loops", 0.3, how},     {"electric", 300e6, 400e6, "dipoles", no_value, how},
        {"electric", 850e6, 1000e6, "dipoles", no_value, how}, {"plane wave", 8.5e9, 10.5e9, "horns", no_value, how},
        {"plane wave", 16e9, 18e9, "horns", no_value, how}};
  }
  return {{"magnetic", 15e3, no_value, "tilted loop; pickup of 11 turns, 30 in", 0.0254,
           "20 to 200 mA; pickup in the loop's plane"},
          {"plane wave", resonance_hz, no_value, "dipole; one of 1/8 wave at the centre",
           1.5 * c0_m_per_s / resonance_hz, "at the lowest resonance, found by tuning"},
          {"plane wave", 9.3e9, no_value, "horns", 1.524, "square to the wall, away from corners"}};
}

}  // namespace

Table test_results(const TestSheet& sheet) {
  std::map<std::pair<double, TestMethod>, std::vector<TestReading>> groups;
  for (const TestReading& reading : sheet.readings) groups[{reading.frequency_hz, reading.method}].push_back(reading);
  Results results{{{"frequency_hz"}, {"se_db"}, {"worst_se_db"}, {"readings"}}};
  std::vector<std::string> methods;
  std::vector<std::string> positions;
  std::vector<std::string> rules;
  std::vector<double> bounds;
  std::vector<double> margins;
  Warnings warnings = sheet.warnings;
  for (const auto& [key, readings] : groups) {
    const TestReading& worst = *std::ranges::min_element(readings, {}, &TestReading::se_db);
    append_row(results.values, {key.first, average_db(readings), worst.se_db, static_cast<double>(readings.size())});
    methods.emplace_back(test_method_names.at(static_cast<std::size_t>(key.second)));
    positions.push_back(worst.position);
    const bool of_parts =
        std::ranges::any_of(readings, [&](const TestReading& reading) { return reading.part != worst.part; });
    rules.emplace_back(of_parts ? "mean of H1/H2" : readings.size() > 1 ? "mean of the fields" : "");
    bounds.push_back(std::ranges::any_of(readings, &TestReading::lower_bound) ? 1 : 0);
    if (sheet.requirement) margins.push_back(margin_db(sheet.requirement->se, key.first, worst.se_db));
  }
  add_column(results, "method", methods);
  add_column(results, "worst_position", positions);
  add_column(results, "averaging", rules);
  if (std::ranges::max(bounds) > 0) {
    add_column(results, "lower_bound", bounds);
    warnings.add("some readings are within 6 dB of the noise floor, so their SE is only a lower bound");
  }
  if (sheet.requirement) {
    add_column(results, "limit_db",
               each_of(results.values[0], [&](double hz) { return limit_db(sheet.requirement->se, hz); }));
    add_column(results, "margin_db", margins);
    review(*sheet.requirement, {results.values[0].front(), results.values[0].back()}, warnings);
  }
  merge(results.remarks, warnings);
  TableModel table = held_table(sheet.title.empty() ? "Enclosure test" : sheet.title, std::move(results));
  table.is_list = true;
  table.chart = {{{"Shielding effectiveness",
                   {{"se_db", "average"},
                    {"worst_se_db", "worst point", Stroke::points},
                    {"limit_db", "requirement", Stroke::limit}}}}};
  if (sheet.requirement) judge_margin(table);
  return Table(std::move(table));
}

Table test_plan(const TestSheet& sheet) {
  const TestedRoom& room = *sheet.room;
  const std::vector<PlannedTest> tests = planned_tests(sheet.standard, room_resonance_hz(room));
  Results results;
  const auto add = [&](const char* name, auto member) {
    add_column(results, name, each_of(tests, [&](const PlannedTest& test) { return test.*member; }));
  };
  add("field", &PlannedTest::field);
  add("frequency_hz", &PlannedTest::from_hz);
  add("to_hz", &PlannedTest::to_hz);
  add("antennas", &PlannedTest::antennas);
  add("least_distance_m", &PlannedTest::distance_m);
  add("how", &PlannedTest::how);

  const bool one_cavity = part_count(room) == 1;
  results.remarks.notes.push_back(fmt::format("the lowest resonance is at {}{}",
                                              with_unit(room_resonance_hz(room), "Hz"),
                                              one_cavity ? "" : ", for the room's outline; its own is higher"));
  const bool has_corners = room.shape != RoomShape::sphere && room.shape != RoomShape::cylinder;
  if (sheet.standard == TestStandard::of_1961 && has_corners) {
    std::string heights;
    for (const Vector3& corner : floor_corners(room)) {
      heights += fmt::format("{}{:.4g} m at ({:g}, {:g})", heights.empty() ? "" : ", ",
                             tilted_loop_height_m(room.size, corner[0], corner[1]), corner[0], corner[1]);
    }
    results.remarks.notes.push_back("the tilted loop's heights at the corners are " + heights);
  }
  if (sheet.standard != TestStandard::of_1961) {
    results.remarks.notes.emplace_back(
        "this follows Karacagil's (1997) account of the standard, which gives few distances; the standard itself was "
        "not consulted");
  }
  constexpr std::array<const char*, 3> names{"the 1961 procedure", "MIL-STD-285", "IEEE 299-1991"};
  TableModel table = held_table(fmt::format("Test plan after {}", names.at(static_cast<std::size_t>(sheet.standard))),
                                std::move(results));
  table.is_list = true;
  return Table(std::move(table));
}

}  // namespace shieldline
