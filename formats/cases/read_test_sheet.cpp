#include "formats/cases/read_test_sheet.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/level.hpp"
#include "formats/cases/libraries.hpp"
#include "formats/cases/read_goals.hpp"
#include "models/rooms/read_tested_room.hpp"
#include "models/theory/test_loops.hpp"

namespace shieldline {
namespace {

ValueType test_method() { return takes::word({test_method_names.begin(), test_method_names.end()}); }

Schema reading_schema() {
  const ValueType level = takes::text();
  return {"test.reading",
          "a reading",
          {{"frequency", takes::fixed(dimension::frequency, frequency_range), no_default, "Of the test signal"},
           {"method", test_method(), {.text = "the test's"}, "For this reading alone"},
           {"position", takes::text(), {}, "Where it was taken, such as a door or a seam"},
           {"part",
            takes::either(takes::word({"A", "B"}), takes::count({1, 1e6})),
            {},
            "For the two big loops, in a room of several parts: A (the wing), B, or a number"},
           {"current", takes::fixed(dimension::current, {1e-12, 1e6}), {}, "In either of the two big loops"},
           {"voltage", level, {}, "With that: the pickup loop's, with its unit"},
           {"field", level, {}, "Or what a field-strength meter shows, as in 40 dBuV/m"},
           {"reference", level, {}, "For the other methods: the level without the shield, as in -10 dBm"},
           {"level", level, {}, "And the level behind it"},
           {"noise",
            level,
            {},
            "The noise floor. Within 6 dB of it the dynamic range is spent, and the SE is a lower bound"},
           {"attenuation", takes::fixed(dimension::level, {-100, 1000}), {}, "The SE itself, in place of any levels"}}};
}

Schema test_schema() {
  return {"test",
          "a test",
          {{"method", test_method(), {}, "That of each reading which names none"},
           {"standard", takes::word({"1961", "mil-std-285", "ieee-299"}), {.text = "1961"}, "Which test plan is given"},
           {"formula",
            takes::word({"exact", "1961"}),
            {.text = "exact"},
            "The large loop's field: by Biot and Savart, or by the 1961 paper's estimate"},
           {"pickup_turns", takes::count({1, 1e6}), {}, "Of the pickup loop"},
           {"pickup_diameter", takes::fixed(dimension::length, size_range), {}, "Of the pickup loop"},
           {"reading",
            takes::one_or_more(takes::table(reading_schema())),
            {},
            "What was measured; with none, the plan is given"}},
          {"shape", {.text = "box"}, "The form of the room"},
          tested_room_shapes()};
}

Level read_level(const Node& node) {
  if (node.type != Node::Type::text) refuse(node, R"(must have its unit, as in "-65 dBm" or "3 mV")");
  return read_parsed(node, parse_level);
}

double difference_db(const Node& upper, const Node& lower) {
  if (read_level(upper).kind != read_level(lower).kind)
    refuse(lower, fmt::format("it measures another quantity than {}; give both in units of one kind", upper.key));
  return read_level(upper).db - read_level(lower).db;
}

std::size_t read_part(const Keys& entry, const TestedRoom& room) {
  if (part_count(room) == 1 && entry.has("part")) refuse(*entry.find("part"), "this room has only one; remove it");
  if (part_count(room) == 1) return 0;
  if (room.shape == TestedRoom::Shape::l_shaped) return entry.word("part");
  return read_count(entry.required("part"), {1, static_cast<double>(part_count(room))}) - 1;
}

/// The computed field of the loop's current, against the one that was picked up.
double loop_se_db(const Keys& test, const Keys& entry, TestSheet& sheet, TestReading& reading, const Node& picked_up) {
  const std::optional<TestedRoom>& room = sheet.room;
  if (!room) refuse(test.table(), "size is missing; a loop's field is computed from the room's");
  const bool estimated = test.word("formula") == 1;
  if (estimated && room->shape == TestedRoom::Shape::divided)
    refuse(test.location("formula"), "the 1961 estimate is not given for a divided room; remove it");
  const auto [length_m, width_m, height_m] = room->size;
  if (estimated && room->shape == TestedRoom::Shape::box && (width_m > length_m || 2 * height_m > length_m + width_m)) {
    sheet.warnings.add(
        "the 1961 estimate needs a room no wider than it is long, and no higher than the mean of the two; it may be "
        "some dB low for this one");
  }
  const bool face = reading.method == TestMethod::face_loop;
  if (face && room->shape != TestedRoom::Shape::box)
    refuse(test.location("shape"), "a face loop is for a plain box; use the large loop");

  const double applied_a_per_m =
      entry.fixed("current") * (face ? face_loop_field(room->size) : large_loop_field(*room, reading.part, estimated));
  const Level level = read_level(picked_up);
  const double linear = 1e-6 * field_ratio(level.db);
  if (level.kind == LevelKind::ratio)
    refuse(picked_up, "must be a pickup's voltage or a meter's field strength, not plain dB");
  if (same_name(picked_up.key, level.kind == LevelKind::field ? "voltage" : "field")) {
    refuse(
        picked_up,
        R"(its unit is that of the other key; write voltage = "1 mV" for a pickup loop, or field = "40 dBuV/m" for a meter)");
  }
  // A field-strength meter shows the E that a plane wave with this H would have.
  if (level.kind == LevelKind::field) return field_db(applied_a_per_m * eta0_ohm / linear);
  const auto turns = static_cast<double>(test.count("pickup_turns"));
  return field_db(applied_a_per_m /
                  pickup_field_a_per_m(linear, reading.frequency_hz, turns, test.fixed("pickup_diameter")));
}

TestReading read_reading(const Keys& test, const Keys& entry, TestSheet& sheet) {
  const Keys& method = entry.has("method") ? entry : test;
  TestReading reading{static_cast<TestMethod>(method.word("method")), entry.fixed("frequency"), entry.text("position")};
  constexpr auto bands = std::to_array<Band>({{0, 200e3}, {0, 200e3}, {0, 20e6}, {1e6, 1e9}, {1e9, infinity}});
  if (const Band& band = bands.at(static_cast<std::size_t>(reading.method));
      reading.frequency_hz < band.from_hz || reading.frequency_hz > band.to_hz) {
    sheet.warnings.add(fmt::format("{}: the {} method is not meant for {}", describe(entry.table().place),
                                   method.text("method"), with_unit(reading.frequency_hz, "Hz")));
  }
  Names known{"method", "frequency", "position", "attenuation"};
  const bool computed = reading.method == TestMethod::large_loop || reading.method == TestMethod::face_loop;
  if (computed && sheet.room) {
    known.emplace_back("part");
    reading.part = read_part(entry, *sheet.room);
  }
  if (entry.has("attenuation")) {
    allow_keys(entry.table(), known, "a reading that gives its attenuation");
    reading.se_db = entry.fixed("attenuation");
    return reading;
  }

  const Node& level = entry.has("voltage") ? *entry.find("voltage")
                      : entry.has("field") ? *entry.find("field")
                                           : entry.required("level");
  known.insert(known.end(), {level.key, "noise", computed ? "current" : "reference"});

  allow_keys(entry.table(), known, "a reading of this method");
  reading.se_db =
      computed ? loop_se_db(test, entry, sheet, reading, level) : difference_db(entry.required("reference"), level);
  reading.lower_bound = entry.has("noise") && difference_db(level, *entry.find("noise")) <= 6;
  return reading;
}

}  // namespace

const Schema& test_sheet_schema() {
  static const Schema schema{
      "sheet",
      "a test sheet",
      {title_key(),
       {"test", takes::table(test_schema()), no_default, "The room, the method and the readings"},
       {"requirement",
        takes::table(Schema{"requirement", "a test's requirement", {*find_key(requirement_schema(), "se")}}),
        {},
        "Only its se, which the worst point must meet"},
       format_version_key()}};
  return schema;
}

TestSheet read_test_sheet(const Node& root) {
  require_known_version(root);
  Reading reading;
  const Keys keys(root, test_sheet_schema(), reading);
  const Keys test = keys.within("test", keys.required("test"));
  TestSheet sheet{keys.text("title"), static_cast<TestStandard>(test.word("standard")), read_tested_room(test)};
  if (keys.has("requirement")) sheet.requirement = read_requirement(keys);
  for (const Keys& entry : test.each("reading")) {
    sheet.readings.push_back(read_reading(test, entry, sheet));
  }
  if (sheet.readings.empty() && !sheet.room)
    refuse(test.table(), "give a [[test.reading]], or the room's size for a plan");
  return sheet;
}

}  // namespace shieldline
