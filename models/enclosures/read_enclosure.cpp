#include "models/enclosures/read_enclosure.hpp"

#include "core/each_of.hpp"

namespace shieldline {
namespace {

Schema hole_schema() {
  return {"enclosure.hole",
          "a hole",
          {{"radius", takes::size(), {}, "Of a round aperture"},
           {"diameter", takes::size(), {}, "Or its diameter"},
           {"count", takes::number(dimension::number, {0, 1e9}), {1}, "How many there are of this size"}}};
}

Recipe<Enclosure::Hole> read_hole(const Keys& keys) {
  const bool by_diameter = keys.has("diameter");
  if (by_diameter && keys.has("radius")) refuse(keys.location("radius"), "give the radius or the diameter, not both");
  return [=, size_m = keys.number(by_diameter ? "diameter" : "radius"), count = keys.number("count")](Values values) {
    return Enclosure::Hole{size_m(values) / (by_diameter ? 2 : 1), count(values)};
  };
}

Schema slot_schema() {
  return {"enclosure.slot",
          "a slot",
          {{"length",
            takes::size(),
            no_default,
            "Along x. It is centred on the box's y = 0 face",
            {.slider = Range{1e-3, 1}}},
           {"width", takes::size(), no_default, "Along z"}}};
}

Recipe<Enclosure::Slot> read_slot(const Keys& keys) {
  return [length_m = keys.number("length"), width_m = keys.number("width")](Values values) {
    return Enclosure::Slot{length_m(values), width_m(values)};
  };
}

/// In the order of Enclosure::Shape.
std::vector<Kind> enclosure_shapes() {
  const Key radius{"radius", takes::size(), no_default, "Inside", {"50 cm"}};
  return {{"sphere", "A spherical shell", {radius}},
          {"cylinder",
           "A tube, or a closed can",
           {radius,
            {"length", takes::size(), {.text = "no ends"}, "Of a closed one", {.slider = Range{1e-3, 1}}},
            {"field",
             takes::word({"across", "along"}),
             {.text = "across"},
             "The outer H against its axis: transverse, or axial"}}},
          {"plates",
           "Two parallel plates without end",
           {{"spacing", takes::size(), {}, "Between them. This or the next is needed", {"1 m"}},
            {"radius", takes::size(), {}, "Or half of that"}}},
          {"box",
           "A rectangular cavity",
           {{"size", takes::point(3, size_range), no_default, "Inside", {"30 cm, 30 cm, 12 cm"}},
            {"probe_depth",
             takes::size(),
             {.text = "the centre"},
             "Where the slot model takes the field, along y from the slot"}}}};
}

Enclosure read_enclosure_shape(const Keys& keys) {
  using enum Enclosure::Shape;
  Enclosure fixed{static_cast<EnclosureModel>(keys.word("model")), static_cast<Enclosure::Shape>(keys.kind())};
  if (fixed.shape == box) fixed.size = keys.point("size");
  if (fixed.shape == plates) fixed.kind = ShellKind::plates;
  if (fixed.shape == cylinder)
    fixed.kind = keys.word("field") == 0 ? ShellKind::cylinder_across : ShellKind::cylinder_along;
  return fixed;
}

}  // namespace

const Schema& enclosure_schema() {
  static const Schema schema{
      "enclosure",
      "an enclosure",
      {{"model",
        takes::word({enclosure_model_names.begin(), enclosure_model_names.end()}, {{"center", "centre"}}),
        {.text = "auto"},
        "How the field inside is computed"},
       {"absorber_area",
        takes::number(dimension::area, {0, 1e12}),
        {0},
        "Of perfect absorber inside: its absorption cross-section, which lowers the Q"},
       {"antennas", takes::number(dimension::number, {0, 1e6}), {0}, "How many matched antennas are inside"},
       {"hole", takes::one_or_more(takes::table(hole_schema())), {}, "Round apertures"},
       {"slot", takes::one_or_more(takes::table(slot_schema())), {}, "Rectangular apertures"}},
      {"shape", no_default, "The form of the closed volume"},
      enclosure_shapes()};
  return schema;
}

Recipe<Enclosure> read_enclosure(const Keys& root) {
  const Keys keys = root.section("enclosure");
  const Enclosure fixed = read_enclosure_shape(keys);
  const bool box = fixed.shape == Enclosure::Shape::box;
  const bool by_spacing = fixed.shape == Enclosure::Shape::plates && !keys.has("radius");
  const Param radius_m = box ? Param(std::cbrt(3 * fixed.size[0] * fixed.size[1] * fixed.size[2] / (4 * pi)))
                             : keys.number(by_spacing ? "spacing" : "radius");
  const Param length_m = keys.number("length", fixed.size[2]);
  const Param probe_m =
      keys.has("probe_depth") ? keys.number_below("probe_depth", fixed.size[1] * (1 - 1e-9)) : Param(fixed.size[1] / 2);
  const Param absorber_m2 = keys.number("absorber_area");
  const Param antennas = keys.number("antennas");
  const auto holes = each_of(keys.each("hole"), read_hole);
  const auto slots = each_of(keys.each("slot"), read_slot);
  return [=, of_slot = keys.location("slot"), of_hole = keys.location("hole")](Values values) {
    Enclosure made = fixed;
    made.radius_m = radius_m(values) / (by_spacing ? 2 : 1);
    std::tie(made.size[2], made.probe_depth_m, made.absorber_m2, made.antennas) =
        std::tuple(length_m(values), probe_m(values), absorber_m2(values), antennas(values));
    made.holes = each_of(holes, [&](const auto& hole) { return hole(values); });
    made.slots = each_of(slots, [&](const auto& slot) { return slot(values); });
    const double across_m = box ? made.size[0] : std::max(2 * made.radius_m, made.size[2]);
    for (const Enclosure::Slot& slot : made.slots) {
      if (slot.length_m > across_m || slot.width_m > slot.length_m || (box && slot.width_m > made.size[2]))
        refuse(of_slot, "a slot must be no longer than its wall, which runs along x, and no wider than it is long");
    }
    double open_m2 = 0;
    for (const Enclosure::Hole& hole : made.holes) {
      if (hole.radius_m >= made.radius_m) refuse(of_hole, "a hole must be smaller than the enclosure");
      open_m2 += hole.count * pi * square(hole.radius_m);
    }
    if (std::isfinite(volume_m3(made)) && open_m2 > wall_area_m2(made))
      refuse(of_hole, "the holes have more area than the wall; check their count and size");
    return made;
  };
}

}  // namespace shieldline
