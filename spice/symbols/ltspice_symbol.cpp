// LTspice's .asy, by its documentation and its own files. The y axis points down, and pins lie on a grid of 16.

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "spice/symbols/fields.hpp"
#include "spice/symbols/symbols.hpp"

namespace shieldline {
namespace {

/// A hatched wall, with a lead to each pin.
std::string asy_wall_drawing() {
  std::string text = fmt::format(
      "LINE Normal -{0} 0 -16 0\nLINE Normal 16 0 {0} 0\nLINE Normal 0 64 0 {0}\nRECTANGLE Normal 16 64 -16 -64\n",
      ltspice_pin_reach);
  for (int y = -64; y <= 32; y += 16) text += fmt::format("LINE Normal -16 {} 16 {}\n", y + 32, y);
  return text + "LINE Normal -16 -48 0 -64\nLINE Normal 0 64 16 48\n" +
         "TEXT -24 -16 Right 1 front\nTEXT 24 -16 Left 1 back\nTEXT 8 80 Left 1 ref\n";
}

/// A box, with a lead to each pin and its name.
std::string asy_box_drawing(const LibraryPart& part) {
  std::string text = "RECTANGLE Normal 80 64 -80 -64\n";
  const std::vector<PinPlace> places = pin_places(part);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto [x, y] = places[i];
    const int edge_x = x * 80 / ltspice_pin_reach;
    text += fmt::format("LINE Normal {} {} {} {}\n", x, y, edge_x, std::min(y, 64));
    text += x == 0 ? fmt::format("TEXT 8 80 Left 1 {}\n", part.pins[i])
                   : fmt::format("TEXT {} {} {} 1 {}\n", edge_x * 19 / 20, y, x < 0 ? "Left" : "Right", part.pins[i]);
  }
  return text;
}

std::string asy_pin(std::size_t order, std::string_view name, int x, int y) {
  return fmt::format("PIN {} {} NONE 8\nPINATTR PinName {}\nPINATTR SpiceOrder {}\n", x, y, name, order);
}

}  // namespace

std::string ltspice_symbol(const LibraryPart& part) {
  require_spice_part(part);
  // The name goes on a .lib card, where a semicolon starts a comment, braces hold a formula, and a colon makes a URL,
  // which LTspice downloads. Windows forbids the others.
  require_library_file(part, "LTspice", ";{}:\"<>|?*");
  if (ltspice_field(part.library_file) != part.library_file) {
    throw InputError(
        fmt::format("library file: LTspice reads {} differently on each computer, since it is not ASCII; name the file "
                    "with the letters a to z and digits",
                    in_quotes(part.library_file)));
  }
  const std::string parameters = ltspice_parameters(part);
  const std::string description = ltspice_field(part.description);

  std::string text =
      "Version 4\nSymbolType CELL\n" + (is_drawn_as_wall(part) ? asy_wall_drawing() : asy_box_drawing(part));
  // Windows 0, 3 and 39 show InstName, Value and SpiceLine. Above the wall, no length of theirs meets a wire.
  const int value_y = parameters.empty() ? -72 : -96;
  text += fmt::format("WINDOW 0 0 {} Bottom 2\nWINDOW 3 0 {} Bottom 2\n", value_y - 32, value_y);
  if (!parameters.empty()) text += "WINDOW 39 0 -72 Bottom 1\n";
  // A library that is named in SpiceModel, with Value2, is included too, but then no instance can be edited.
  text += fmt::format("SYMATTR Prefix X\nSYMATTR Value {}\nSYMATTR ModelFile {}\n", part.name, part.library_file);
  if (!parameters.empty()) text += fmt::format("SYMATTR SpiceLine {}\n", parameters);
  if (!description.empty()) text += fmt::format("SYMATTR Description {}\n", description);
  const std::vector<PinPlace> places = pin_places(part);
  for (std::size_t i = 0; i < places.size(); ++i) text += asy_pin(i + 1, part.pins[i], places[i].x, places[i].y);
  return text;
}

}  // namespace shieldline
