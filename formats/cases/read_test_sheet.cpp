#include "formats/cases/read_test_sheet.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "core/units/level.hpp"
#include "formats/cases/libraries.hpp"
#include "formats/cases/read_goals.hpp"
#include "models/theory/test_loops.hpp"

namespace shieldline {
namespace {

std::optional<TestedRoom> read_tested_room(const Keys& test) {
  using enum TestedRoom::Shape;
  TestedRoom room{
      static_cast<TestedRoom::Shape>(test.word("shape", {"box", "l-shaped", "divided", "sphere", "cylinder"}, 0))};
  const bool round = room.shape == sphere || room.shape == cylinder;
  for (const auto& [key, taken] : {std::pair("size", !round),
                                   {"diameter", round},
                                   {"height", room.shape == cylinder},
                                   {"notch", room.shape == l_shaped},
                                   {"partitions", room.shape == divided}}) {
    if (test.has(key) && !taken) refuse(*test.find(key), "a room of this shape has none; remove it, or set the shape");
  }
  if (room.shape == box && !test.has("size")) return std::nullopt;
  if (round) {
    const double diameter_m = read_length(test.required("diameter"));
    room.size = {diameter_m, diameter_m, room.shape == sphere ? diameter_m : read_length(test.required("height"))};
    return room;
  }
  room.size = read_point(test.required("size"), 3, size_range);
  if (room.shape == l_shaped) {
    const Vector3 notch = read_point(test.required("notch"), 2, size_range);
    std::tie(room.notch_x_m, room.notch_y_m) = std::pair(notch[0], notch[1]);
    if (notch[0] >= room.size[0] || notch[1] >= room.size[1])
      refuse(*test.find("notch"), "the inner corner must lie inside the room's outline");
  }
  for (const Node* partition :
       room.shape == divided ? items_of(test.required("partitions")) : std::vector<const Node*>()) {
    const double at_m = read_length(*partition);
    if (at_m >= room.size[0] || (!room.partitions_m.empty() && at_m <= room.partitions_m.back()))
      refuse(*partition, "they must rise, and lie within the room's length");
    room.partitions_m.push_back(at_m);
  }
  return room;
}

Level read_level(const Node& node) {
  if (node.type != Node::Type::text) refuse(node, R"(must have its unit, as in "-65 dBm" or "3 mV")");
  try {
    return parse_level(node.text);
  } catch (const InputError& error) {
    refuse(node, error.what());
  }
}

double difference_db(const Node& upper, const Node& lower) {
  if (read_level(upper).kind != read_level(lower).kind)
    refuse(lower, fmt::format("it measures another quantity than {}; give both in units of one kind", upper.key));
  return read_level(upper).db - read_level(lower).db;
}

std::size_t read_part(const Keys& entry, const TestedRoom& room) {
  if (part_count(room) == 1 && entry.has("part")) refuse(*entry.find("part"), "this room has only one; remove it");
  if (part_count(room) == 1) return 0;
  if (room.shape == TestedRoom::Shape::l_shaped) return read_word(entry.required("part"), {"A", "B"});
  return read_count(entry.required("part"), {1, static_cast<double>(part_count(room))}) - 1;
}

/// The computed field of the loop's current, against the one that was picked up.
double loop_se_db(const Keys& test, const Keys& entry, TestSheet& sheet, TestReading& reading, const Node& picked_up) {
  const std::optional<TestedRoom>& room = sheet.room;
  if (!room) refuse(test.table(), "size is missing; a loop's field is computed from the room's");
  const bool estimated =
      test.has("formula") && (test.find("formula")->number == 1961 || test.word("formula", {"exact", "1961"}, 0) == 1);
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
      read_number(entry.required("current"), {"current", dimension::current, {1e-12, 1e6}}) *
      (face ? face_loop_field(room->size) : large_loop_field(*room, reading.part, estimated));
  const Level level = read_level(picked_up);
  const double linear = 1e-6 * std::exp(level.db / db_per_neper);
  if (level.kind == LevelKind::ratio)
    refuse(picked_up, "must be a pickup's voltage or a meter's field strength, not plain dB");
  if (same_name(picked_up.key, level.kind == LevelKind::field ? "voltage" : "field")) {
    refuse(
        picked_up,
        R"(its unit is that of the other key; write voltage = "1 mV" for a pickup loop, or field = "40 dBuV/m" for a meter)");
  }
  // A field-strength meter shows the E that a plane wave with this H would have.
  if (level.kind == LevelKind::field) return field_db(applied_a_per_m * eta0_ohm / linear);
  const auto turns = static_cast<double>(read_count(test.required("pickup_turns"), {1, 1e6}));
  return field_db(applied_a_per_m / pickup_field_a_per_m(linear, reading.frequency_hz, turns,
                                                         read_length(test.required("pickup_diameter"))));
}

TestReading read_reading(const Keys& test, const Keys& entry, TestSheet& sheet) {
  const Node& method = entry.has("method") ? *entry.find("method") : test.required("method");
  TestReading reading{static_cast<TestMethod>(read_word(method, {test_method_names.begin(), test_method_names.end()})),
                      read_number(entry.required("frequency"), {"frequency", dimension::frequency, frequency_range}),
                      entry.has("position") ? read_text(*entry.find("position")) : ""};
  constexpr auto bands = std::to_array<Band>({{0, 200e3}, {0, 200e3}, {0, 20e6}, {1e6, 1e9}, {1e9, infinity}});
  if (const Band& band = bands.at(static_cast<std::size_t>(reading.method));
      reading.frequency_hz < band.from_hz || reading.frequency_hz > band.to_hz) {
    sheet.warnings.add(fmt::format("{}: the {} method is not meant for {}", describe(entry.table().place), method.text,
                                   with_unit(reading.frequency_hz, "Hz")));
  }
  Names known{"method", "frequency", "position", "attenuation"};
  const bool computed = reading.method == TestMethod::large_loop || reading.method == TestMethod::face_loop;
  if (computed && sheet.room) {
    known.emplace_back("part");
    reading.part = read_part(entry, *sheet.room);
  }
  if (entry.has("attenuation")) {
    allow_keys(entry.table(), known, "a reading that gives its attenuation");
    reading.se_db = *entry.fixed({"attenuation", dimension::level, {-100, 1000}});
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

TestSheet read_test_sheet(const Node& root) {
  require_known_version(root);
  allow_keys(root, {"title", "test", "requirement", "format_version"}, "a test sheet");
  Reading reading;
  const Keys test = Keys(root, reading, "").nested("test");
  allow_keys(test.table(),
             {"method", "standard", "shape", "size", "notch", "partitions", "diameter", "height", "formula",
              "pickup_turns", "pickup_diameter", "reading"},
             "[test]");
  const bool by_year = test.has("standard") && test.find("standard")->number == 1961;
  TestSheet sheet{
      find(root, "title") != nullptr ? read_text(*find(root, "title")) : "",
      static_cast<TestStandard>(by_year ? 0 : test.word("standard", {"1961", "mil-std-285", "ieee-299"}, 0)),
      read_tested_room(test)};
  if (const Node* table = find(root, "requirement")) {
    allow_keys(*table, {"se"}, "a test's requirement");
    sheet.requirement = read_requirement(*table);
  }
  for (const Keys& entry : test.each("reading", {"method", "frequency", "position", "part", "current", "voltage",
                                                 "field", "reference", "level", "noise", "attenuation"})) {
    sheet.readings.push_back(read_reading(test, entry, sheet));
  }
  if (sheet.readings.empty() && !sheet.room)
    refuse(test.table(), "give a [[test.reading]], or the room's size for a plan");
  return sheet;
}

}  // namespace shieldline
