// KiCad's .kicad_sym, in the format of KiCad 7, which later versions read. Lengths are in millimetres, the y axis
// points up, and pins lie on a grid of 2.54.

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "spice/symbols/fields.hpp"
#include "spice/symbols/symbols.hpp"

namespace shieldline {
namespace {

/// A field that has a height is shown there, above the wall.
std::string kicad_property(std::string_view key, const std::string& value, double y_mm = 0) {
  return fmt::format("    (property \"{}\" \"{}\" (at 0 {:g} 0) (effects (font (size 1.27 1.27)){}))\n", key,
                     replace_all(replace_all(value, "\\", "\\\\"), "\"", "\\\""), y_mm, y_mm == 0 ? " hide" : "");
}

/// KiCad reads a number by the SI, where M is mega and P is peta. In lower case they are milli and pico, as in SPICE.
std::string kicad_value(const std::string& value) {
  const std::size_t start = value.find_first_not_of("+-.");
  if (start != std::string::npos && is_digit(value[start])) return replace_all(lower(value), "meg", "Meg");
  return value.find(' ') == std::string::npos ? value : '"' + value + '"';
}

std::string kicad_parameters(const LibraryPart& part) {
  std::string line;
  for (const auto& [name, value] : part.parameters) {
    line += fmt::format("{}{}={}", line.empty() ? "" : " ", name, kicad_value(value));
  }
  return line;
}

/// A hatched wall.
std::string kicad_wall_drawing() {
  std::string text =
      "      (rectangle (start -1.27 5.08) (end 1.27 -5.08) (stroke (width 0.254) (type default)) (fill (type "
      "background)))\n";
  const auto hatch = [&](double x1, double y1, double x2, double y2) {
    text += fmt::format(
        "      (polyline (pts (xy {:g} {:g}) (xy {:g} {:g})) (stroke (width 0) (type default)) (fill (type none)))\n",
        x1, y1, x2, y2);
  };
  for (int i = -4; i <= 2; ++i) hatch(-1.27, 1.27 * i, 1.27, 1.27 * (i + 2));
  hatch(-1.27, 3.81, 0, 5.08);
  hatch(0, -5.08, 1.27, -3.81);
  return text;
}

/// It runs from (x, y) towards the wall.
std::string kicad_pin(std::size_t number, std::string_view name, std::string_view x_y_angle, double length_mm) {
  return fmt::format(
      "      (pin passive line (at {0}) (length {1:g})\n"
      "        (name \"{2}\" (effects (font (size 1.016 1.016)))) (number \"{3}\" (effects (font (size 1.016 "
      "1.016)))))\n",
      x_y_angle, length_mm, name, number);
}

constexpr std::string_view kicad_box_drawing =
    "      (rectangle (start -7.62 5.08) (end 7.62 -5.08) (stroke (width 0.254) (type default)) (fill (type "
    "background)))\n";

std::string kicad_pins(const LibraryPart& part) {
  const double reach_mm = is_drawn_as_wall(part) ? 7.62 : 10.16;
  const std::vector<PinPlace> places = pin_places(part);
  std::string text;
  for (std::size_t i = 0; i + 1 < places.size(); ++i) {
    const bool left = places[i].x < 0;
    text +=
        kicad_pin(i + 1, part.pins[i],
                  fmt::format("{:g} {:g} {}", left ? -reach_mm : reach_mm, -places[i].y * (2.54 / 32), left ? 0 : 180),
                  is_drawn_as_wall(part) ? 6.35 : 2.54);
  }
  return text + kicad_pin(places.size(), part.pins.back(), "0 -10.16 90", 5.08);
}

std::string kicad_pin_map(const LibraryPart& part) {
  std::string map;
  for (std::size_t i = 0; i < part.pins.size(); ++i)
    map += fmt::format("{}{}={}", i == 0 ? "" : " ", i + 1, part.pins[i]);
  return map;
}

}  // namespace

std::string kicad_symbol(const LibraryPart& part) {
  require_spice_part(part);
  // KiCad expands $NAME and escapes such as {slash}. Its .include card ends at a quote or a semicolon.
  require_library_file(part, "KiCad", "${\";");
  if (lower(part.library_file).ends_with(".ibs")) {
    throw InputError(fmt::format("library file: KiCad takes {} for an IBIS model; let its name end in .lib",
                                 in_quotes(part.library_file)));
  }
  const bool has_parameters = !part.parameters.empty();
  const double value_y_mm = has_parameters ? 8.89 : 6.35;

  std::string text = "(kicad_symbol_lib (version 20220914) (generator shieldline)\n";
  // A wall is simulated, but neither bought nor soldered.
  text += fmt::format("  (symbol \"{}\" (pin_numbers hide) (pin_names (offset {})) (in_bom no) (on_board no)\n",
                      part.name, is_drawn_as_wall(part) ? 0 : 0.508);
  text += kicad_property("Reference", "X", value_y_mm + 2.54) + kicad_property("Value", part.name, value_y_mm);
  text += kicad_property("Footprint", "") + kicad_property("Datasheet", "");
  text += kicad_property("Sim.Library", part.library_file) + kicad_property("Sim.Name", part.name);
  text += kicad_property("Sim.Device", "SUBCKT") + kicad_property("Sim.Pins", kicad_pin_map(part));
  if (has_parameters) text += kicad_property("Sim.Params", kicad_parameters(part), 6.35);
  text += kicad_property("ki_keywords", "shield wall simulation");
  // KiCad would put the value of a text variable in the place of ${NAME}.
  text += kicad_property("ki_description", replace_all(utf8_field(part.description), "${", "$ {"));
  text += fmt::format("    (symbol \"{}_0_1\"\n{}    )\n", part.name,
                      is_drawn_as_wall(part) ? kicad_wall_drawing() : std::string(kicad_box_drawing));
  text += fmt::format("    (symbol \"{}_1_1\"\n", part.name);
  return text + kicad_pins(part) + "    )\n  )\n)\n";
}

}  // namespace shieldline
