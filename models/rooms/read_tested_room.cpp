#include "models/rooms/read_tested_room.hpp"

namespace shieldline {

std::vector<Kind> tested_room_shapes() {
  const ValueType length = takes::fixed(dimension::length, size_range);
  const Key outline{"size", takes::point(3, size_range), no_default, "Of its outline"};
  const Key diameter{"diameter", length, no_default, "Of the room"};
  // In the order of TestedRoom::Shape.
  return {{"box", "A rectangular room", {{"size", outline.type, {}, "Needed for a plan, and for the two big loops"}}},
          {"l-shaped",
           "A box with one corner cut out",
           {outline, {"notch", takes::point(2, size_range), no_default, "The inner corner"}}},
          {"divided",
           "A box with shielded partitions",
           {outline, {"partitions", takes::one_or_more(length), no_default, "Their places along x, rising"}}},
          {"sphere", "A spherical room", {diameter}},
          {"cylinder", "An upright round room", {diameter, {"height", length, no_default, "Of the room"}}}};
}

std::optional<TestedRoom> read_tested_room(const Keys& test) {
  using enum TestedRoom::Shape;
  TestedRoom room{static_cast<TestedRoom::Shape>(test.kind())};
  if (room.shape == box && !test.has("size")) return std::nullopt;
  if (room.shape == sphere || room.shape == cylinder) {
    const double diameter_m = test.fixed("diameter");
    room.size = {diameter_m, diameter_m, room.shape == sphere ? diameter_m : test.fixed("height")};
    return room;
  }
  room.size = test.point("size");
  if (room.shape == l_shaped) {
    const Vector3 notch = test.point("notch");
    std::tie(room.notch_x_m, room.notch_y_m) = std::pair(notch[0], notch[1]);
    if (notch[0] >= room.size[0] || notch[1] >= room.size[1])
      refuse(*test.find("notch"), "the inner corner must lie inside the room's outline");
  }
  for (const Node* partition :
       room.shape == divided ? items_of(test.required("partitions")) : std::vector<const Node*>()) {
    const double at_m = read_number(*partition, test.quantity("partitions"));
    if (at_m >= room.size[0] || (!room.partitions_m.empty() && at_m <= room.partitions_m.back()))
      refuse(*partition, "they must rise, and lie within the room's length");
    room.partitions_m.push_back(at_m);
  }
  return room;
}

}  // namespace shieldline
