// LTspice's .asc, by its documentation and its own files. The y axis points down. The stock symbols have their pins at
// (0, 16) and (0, 96) for voltage, and at (16, 16) and (16, 96) for res. R270 turns (x, y) into (y, -x).

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "spice/symbols/fields.hpp"
#include "spice/symbols/symbols.hpp"

namespace shieldline {
namespace {

/// The lines of one SPICE card.
using AscCard = std::vector<std::string>;

/// Each line that starts with "+" stays with the one before it, since LTspice may put its texts in any order.
std::vector<AscCard> asc_cards(std::string_view what, std::string_view text) {
  std::vector<AscCard> cards;
  for (const std::string_view row : split(text, '\n')) {
    const std::string_view line = trim(row);
    if (line.empty()) continue;
    if (!std::ranges::all_of(line, [](char c) { return c >= ' ' && c <= '~' && c != '\\'; })) {
      throw InputError(fmt::format("{}: an LTspice schematic cannot hold {}; write it in ASCII, without a backslash",
                                   what, in_quotes(utf8_field(line))));
    }
    if (cards.empty() || !line.starts_with('+')) cards.emplace_back();
    cards.back().emplace_back(line);
  }
  return cards;
}

void require_asy_name(std::string_view name) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.'; };
  if (name.empty() || !std::ranges::all_of(name, is_plain)) {
    throw InputError(
        fmt::format("symbol: an LTspice schematic names a symbol by one word of ASCII, which {} is not; name the file "
                    "with the letters a to z, digits, hyphens and underscores",
                    in_quotes(utf8_field(name))));
  }
  if (lower(name) == "res" || lower(name) == "voltage") {
    throw InputError(
        fmt::format("symbol: {} would hide LTspice's own symbol of that name; give the file another", in_quotes(name)));
  }
}

/// A loop with the source on the left, its port and the wall along the top (y = 0), and the load on the right.
class AscSheet {
 public:
  void add_source(std::string_view value) {
    std::vector<AscCard> cards = asc_cards("source", value);
    if (cards.size() != 1) throw InputError("source: it must be one card; start each further line with +");
    add_leg(source_x, "src");
    AscCard& card = cards.front();
    // An attribute is one line, and a long one would run across the drawing.
    if (card.size() == 1 && card.front().size() <= 48) {
      return add_symbol(
          fmt::format("voltage {} {} R0\nWINDOW 0 -40 40 Right 2\nWINDOW 3 -40 72 Right 2", source_x, leg_y - 16), "V1",
          card.front());
    }
    card.front().insert(0, "V1 src 0 ");
    add_leg_gap(source_x, "V1", std::move(card));
  }

  void add_source_port(const BenchPort& port) {
    require_port("source port", port);
    if (port.kind == BenchPort::Kind::short_circuit) throw std::logic_error("only a load can be a short circuit");
    add_wire(source_x, 0, port_x, 0);
    add_path(port_x + pin_span, wall_x - ltspice_pin_reach, wall_x - ltspice_pin_reach - 48, "in");
    if (port.kind == BenchPort::Kind::resistor) {
      return add_symbol(fmt::format("res {} 16 R270\nWINDOW 0 32 56 VTop 2\nWINDOW 3 0 56 VBottom 2", port_x - 16),
                        "Rsource", port.value);
    }
    notes_ += fmt::format("TEXT {} -24 Bottom 2 ;Xsource, below\n", port_x + pin_span / 2);
    outlines_ += fmt::format("RECTANGLE Normal {} 16 {} -16 2\n", port_x + pin_span, port_x);
    cards_.push_back({"Xsource src in " + port.value});
  }

  /// Its symbol brings in the library, for the ports too.
  void add_wall(const LibraryPart& wall, std::string_view symbol) {
    require_spice_part(wall);
    require_asy_name(symbol);
    add_symbol(fmt::format("{} {} 0 R0", symbol, wall_x), "X1", wall.name);
    if (!wall.parameters.empty()) symbols_ += fmt::format("SYMATTR SpiceLine {}\n", ltspice_parameters(wall));
    add_ground(wall_x, ltspice_pin_reach);
  }

  /// Each pin is tied to the net of its name.
  void add_labels(const LibraryPart& part) {
    const std::vector<PinPlace> places = pin_places(part);
    for (std::size_t i = 0; i + 1 < places.size(); ++i) {
      const auto [x, y] = places[i];
      add_wire(wall_x + x, y, wall_x + 2 * x, y);
      add_flag(wall_x + 2 * x, y, part.pins[i]);
    }
  }

  void add_load(const BenchPort& load) {
    require_port("load", load);
    add_wire(wall_x + ltspice_pin_reach, 0, load_x, 0);
    add_leg(load_x, "out");
    switch (load.kind) {
      case BenchPort::Kind::resistor:
        return add_symbol(fmt::format("res {} {} R0", load_x - 16, leg_y - 16), "Rload", load.value);
      case BenchPort::Kind::subcircuit:
        return add_leg_gap(load_x, "Xload", {"Xload out 0 " + load.value});
      case BenchPort::Kind::short_circuit:
        // A wire would make out another name of the ground, and V(out) an error.
        return add_symbol(fmt::format("voltage {} {} R0", load_x, leg_y - 16), "Vmetal", "0");
    }
  }

  void add_directives(const std::vector<std::string>& directives) {
    std::string text;
    for (const std::string& directive : directives) text += directive + "\n";
    for (AscCard& card : asc_cards("directive", text)) cards_.push_back(std::move(card));
  }

  /// Each row is a text of its own, so that none has a line break after which a card could start.
  void add_comment(std::string_view comment) {
    const std::string line = ltspice_field(comment);
    for (std::string_view rest = line; !rest.empty(); text_y_ += row_height) {
      constexpr std::size_t width = 72;
      const std::size_t end = rest.size() <= width ? rest.size() : std::min(rest.rfind(' ', width), width);
      notes_ += fmt::format("TEXT {} {} Left 2 ;{}\n", text_x, text_y_, trim(rest.substr(0, end)));
      rest = trim(rest.substr(end));
    }
  }

  [[nodiscard]] std::string finish() && {
    // A card of hundreds of lines comes last and in the smallest type, so that the others stay near the drawing.
    const auto is_short = [](const AscCard& card) { return card.size() <= 8; };
    std::stable_partition(cards_.begin(), cards_.end(), is_short);
    text_y_ += row_height / 2;
    for (const AscCard& card : cards_) {
      notes_ += fmt::format("TEXT {} {} Left {} !{}", text_x, text_y_, is_short(card) ? 2 : 0, card.front());
      for (std::size_t i = 1; i < card.size(); ++i) notes_.append("\\n").append(card[i]);
      notes_ += '\n';
      text_y_ += static_cast<int>(card.size()) * (is_short(card) ? row_height : row_height / 2);
    }
    return "Version 4\nSHEET 1 880 680\n" + wires_ + flags_ + symbols_ + notes_ + outlines_;
  }

 private:
  static constexpr int source_x = 64;
  static constexpr int port_x = 176;
  static constexpr int wall_x = 512;
  static constexpr int load_x = 768;
  static constexpr int text_x = 0;
  /// Between the pins of either stock symbol.
  static constexpr int pin_span = 80;
  /// Of the upper pin of the source and of the load.
  static constexpr int leg_y = 48;
  static constexpr int ground_y = 176;
  static constexpr int row_height = 32;

  static void require_port(std::string_view what, const BenchPort& port) {
    if (port.kind == BenchPort::Kind::resistor) require_spice_value(what, port.value);
    if (port.kind == BenchPort::Kind::subcircuit) require_spice_name(what, port.value);
  }

  void add_wire(int x1, int y1, int x2, int y2) { wires_ += fmt::format("WIRE {} {} {} {}\n", x1, y1, x2, y2); }
  void add_flag(int x, int y, std::string_view net) { flags_ += fmt::format("FLAG {} {} {}\n", x, y, net); }

  /// A wire along the top, in two parts, as LTspice itself ends a wire at each label.
  void add_path(int from_x, int to_x, int label_x, std::string_view net) {
    add_wire(from_x, 0, label_x, 0);
    add_wire(label_x, 0, to_x, 0);
    add_flag(label_x, 0, net);
  }

  void add_ground(int x, int from_y) {
    add_wire(x, from_y, x, ground_y);
    add_flag(x, ground_y, "0");
  }

  /// The wires from `net` down to the ground, with room for an element between them.
  void add_leg(int x, std::string_view net) {
    add_flag(x, 0, net);
    add_wire(x, 0, x, leg_y);
    add_ground(x, leg_y + pin_span);
  }

  /// A dotted box in the place of an element that only a card gives.
  void add_leg_gap(int x, std::string_view name, AscCard card) {
    notes_ += fmt::format("TEXT {} {} Left 2 ;{}, below\n", x + 32, leg_y + pin_span / 2, name);
    outlines_ += fmt::format("RECTANGLE Normal {} {} {} {} 2\n", x + 16, leg_y + pin_span, x - 16, leg_y);
    cards_.push_back(std::move(card));
  }

  void add_symbol(std::string_view placement, std::string_view name, std::string_view value) {
    symbols_ += fmt::format("SYMBOL {}\nSYMATTR InstName {}\nSYMATTR Value {}\n", placement, name, value);
  }

  std::string wires_;
  std::string flags_;
  std::string symbols_;
  std::string notes_;
  std::string outlines_;
  std::vector<AscCard> cards_;
  int text_y_ = ground_y + 80;
};

}  // namespace

std::string ltspice_schematic(const BenchSchematic& bench) {
  AscSheet sheet;
  sheet.add_source(bench.source);
  sheet.add_source_port(bench.source_port);
  sheet.add_wall(bench.wall, bench.symbol);
  sheet.add_load(bench.load);
  sheet.add_directives(bench.directives);
  for (const std::string& comment : bench.comments) sheet.add_comment(comment);
  return std::move(sheet).finish();
}

std::string ltspice_schematic(const LibraryPart& part, std::string_view symbol, const std::vector<std::string>& cards) {
  AscSheet sheet;
  sheet.add_wall(part, symbol);
  sheet.add_labels(part);
  sheet.add_directives(cards);
  sheet.add_comment(part.description);
  return std::move(sheet).finish();
}

}  // namespace shieldline
