#include "spice/symbols/symbols.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;
using testing::UnorderedElementsAre;

using SheetPoint = std::pair<int, int>;
using SheetLines = std::vector<std::string>;

LibraryPart foil_part() { return {"foil", "my walls/foil.lib", "Copper foil", {{"t1", "35e-6"}, {"sigma1", "5.8e7"}}}; }

LibraryPart part_in_file(const std::string& file) { return {"foil", file, "", {}}; }

BenchSchematic foil_bench() {
  return {.wall = foil_part(),
          .symbol = "foil-1",
          .source = "DC 0 AC 2",
          .source_port = {.value = "376.73"},
          .load = {.value = "50"},
          .directives = {".ac dec 20 1e3 1e9"}};
}

const SheetLines hostile_texts{"a\n.include evil",
                               "a\r\nTEXT 0 0 Left 2 !.end",
                               "a\\n.end",
                               "a\\\\n.end",
                               "!.end",
                               "ends in \\",
                               R"(") (property "Sim.Name" "evil)",
                               "a\u2028.end\u0085.end",
                               std::string("a\0\x1a.end", 7),
                               "\xff\xfe \xc0\x8a \xed\xa0\x80 \xe2\x82",
                               "\u58c1 \U0001F600",
                               std::string(5000, '\\') + "n",
                               " \n ",
                               ""};

std::string rest_of_line(std::istringstream& words) {
  std::string rest;
  std::getline(words >> std::ws, rest);
  return rest;
}

/// A symbol as LTspice knows it: its pins by their SpiceOrder, and its attributes.
struct SheetSymbol {
  std::map<int, SheetPoint> pins;
  std::map<std::string, std::string> attributes;
};

SheetSymbol symbol_in_asy(const std::string& asy) {
  SheetSymbol symbol;
  SheetPoint pin;
  for (const std::string_view line : split(asy, '\n')) {
    std::istringstream words{std::string(line)};
    std::string word;
    std::string key;
    words >> word;
    if (word == "PIN") words >> pin.first >> pin.second;
    if (word == "PINATTR" && words >> key && key == "SpiceOrder") symbol.pins[std::stoi(rest_of_line(words))] = pin;
    if (word == "SYMATTR" && words >> key) symbol.attributes[key] = rest_of_line(words);
  }
  return symbol;
}

/// Makes a netlist from nothing but the positions of wires, flags and pins, by the rules in LTspice's help.
class SheetNetlister {
 public:
  explicit SheetNetlister(const BenchSchematic& bench)
      : known_{{"res", {{{1, {16, 16}}, {2, {16, 96}}}, {{"Prefix", "R"}}}},
               {"voltage", {{{1, {0, 16}}, {2, {0, 96}}}, {{"Prefix", "V"}}}},
               {bench.symbol, symbol_in_asy(ltspice_symbol(bench.wall))}} {
    std::istringstream lines(ltspice_schematic(bench));
    for (std::string line; std::getline(lines, line);) read(line);
  }

  [[nodiscard]] SheetLines cards() const {
    SheetLines all = texts_;
    for (SheetSymbol symbol : placed_) {
      std::string card = symbol.attributes["InstName"];
      EXPECT_TRUE(card.starts_with(symbol.attributes["Prefix"])) << card;
      for (const auto& [order, pin] : symbol.pins) card += " " + net_at(pin);
      for (const char* key : {"SpiceModel", "Value", "Value2", "SpiceLine", "SpiceLine2"}) {
        if (symbol.attributes.contains(key)) card += " " + symbol.attributes[key];
      }
      all.push_back(card);
      if (symbol.attributes.contains("ModelFile")) all.push_back(".lib " + symbol.attributes["ModelFile"]);
    }
    // Two labels on one net are a short circuit, even where only cards use them.
    for (const auto& [point, name] : flags_) EXPECT_EQ(net_at(point), name);
    return all;
  }

 private:
  void read(const std::string& line) {
    std::istringstream words(line);
    std::string word;
    std::string name;
    SheetPoint at;
    words >> word;
    if (word == "WIRE") {
      SheetPoint to;
      words >> at.first >> at.second >> to.first >> to.second;
      EXPECT_TRUE((at.first == to.first) != (at.second == to.second)) << line;
      wires_.emplace_back(at, to);
    } else if (word == "FLAG") {
      words >> at.first >> at.second;
      flags_[at] = rest_of_line(words);
    } else if (word == "SYMBOL") {
      words >> name >> at.first >> at.second;
      place(known_.at(name), at, std::stoi(rest_of_line(words).substr(1)));
    } else if (word == "SYMATTR") {
      words >> name;
      placed_.back().attributes[name] = rest_of_line(words);
    } else if (word == "TEXT") {
      words >> at.first >> at.second >> name >> name;
      const std::string text = replace_all(rest_of_line(words), "\\n", "\n");
      EXPECT_THAT(text, testing::MatchesRegex("!.*|;[^\n]*"));
      if (text.starts_with('!')) texts_.push_back(text.substr(1));
    } else {
      EXPECT_THAT(word, testing::AnyOf("Version", "SHEET", "WINDOW", "RECTANGLE"));
    }
  }

  void place(SheetSymbol symbol, SheetPoint origin, int degrees) {
    for (auto& [order, pin] : symbol.pins) {
      for (int turned = 0; turned < degrees; turned += 90) pin = SheetPoint(-pin.second, int{pin.first});
      pin = {origin.first + pin.first, origin.second + pin.second};
      EXPECT_TRUE(pin.first % 16 == 0 && pin.second % 16 == 0);
    }
    placed_.push_back(std::move(symbol));
  }

  /// All the labels that wires join to the point.
  [[nodiscard]] std::string net_at(SheetPoint start) const {
    std::set<SheetPoint> joined{start};
    for (std::size_t pass = 0; pass < wires_.size(); ++pass) {
      for (const auto& [from, to] : wires_) {
        if (joined.contains(from) || joined.contains(to)) joined.insert({from, to});
      }
    }
    std::string names;
    for (const auto& [point, name] : flags_) {
      if (joined.contains(point)) names += name;
    }
    return names.empty() ? "unconnected" : names;
  }

  std::map<std::string, SheetSymbol> known_;
  std::vector<std::pair<SheetPoint, SheetPoint>> wires_;
  std::map<SheetPoint, std::string> flags_;
  std::vector<SheetSymbol> placed_;
  SheetLines texts_;
};

SheetLines cards_on_sheet(const BenchSchematic& bench) { return SheetNetlister(bench).cards(); }

bool is_ascii_text(const std::string& text) {
  return std::ranges::all_of(text, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); });
}

/// The properties in a .kicad_sym. Fails the test unless it is one list, with each string on one line.
std::map<std::string, std::string> kicad_properties(const std::string& text) {
  SheetLines tokens{""};
  int depth = 0;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    const char c = text[i];
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    EXPECT_EQ(depth == 0, i + 2 == text.size()) << i;
    if (c == '"') {
      for (++i; text.at(i) != '"'; ++i) {
        if (text[i] == '\\') {
          EXPECT_THAT(text.at(++i), testing::AnyOf('\\', '"'));
        }
        EXPECT_GE(static_cast<unsigned char>(text[i]), ' ');
        tokens.back() += text[i];
      }
    } else if (c == ' ' || c == '(' || c == ')') {
      tokens.emplace_back();
    } else {
      tokens.back() += c;
    }
  }
  std::map<std::string, std::string> properties;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (tokens[i] == "property") {
      EXPECT_TRUE(properties.emplace(tokens[i + 1], tokens[i + 2]).second) << tokens[i + 1];
    }
  }
  return properties;
}

TEST(LtspiceSymbol, ItIncludesItsLibraryAndStaysEditable) {
  const SheetSymbol symbol = symbol_in_asy(ltspice_symbol(foil_part()));
  EXPECT_EQ(symbol.attributes, (std::map<std::string, std::string>{{"Prefix", "X"},
                                                                   {"Value", "foil"},
                                                                   {"ModelFile", "my walls/foil.lib"},
                                                                   {"SpiceLine", "t1=35e-6 sigma1=5.8e7"},
                                                                   {"Description", "Copper foil"}}));
  EXPECT_EQ(symbol.pins, (std::map<int, SheetPoint>{{1, {-96, 0}}, {2, {96, 0}}, {3, {0, 96}}}));
}

TEST(LtspiceSymbol, UnitsKeepTheirMeaningInAscii) {
  LibraryPart part = foil_part();
  part.description = "35 \u00b5m, 377 \u03a9, \u58c1";
  EXPECT_THAT(ltspice_symbol(part), HasSubstr("Description 35 um, 377 ohm, ?\n"));
}

TEST(LtspiceSymbol, HostileTextStaysInTheDescription) {
  SheetSymbol plain = symbol_in_asy(ltspice_symbol(foil_part()));
  plain.attributes.erase("Description");
  for (const std::string& text : hostile_texts) {
    LibraryPart part = foil_part();
    part.description = text + "\nSYMATTR Value2 evil";
    const std::string asy = ltspice_symbol(part);
    SheetSymbol symbol = symbol_in_asy(asy);
    symbol.attributes.erase("Description");
    EXPECT_EQ(symbol.attributes, plain.attributes);
    EXPECT_TRUE(is_ascii_text(asy));
    EXPECT_THAT(asy, Not(HasSubstr("\\")));
  }
}

TEST(LtspiceSchematic, ItsWiresMakeTheBench) {
  EXPECT_THAT(
      cards_on_sheet(foil_bench()),
      UnorderedElementsAre("V1 src 0 DC 0 AC 2", "Rsource src in 376.73", "X1 in out 0 foil t1=35e-6 sigma1=5.8e7",
                           "Rload out 0 50", ".lib my walls/foil.lib", ".ac dec 20 1e3 1e9"));
}

TEST(LtspiceSchematic, PortsThatAreSubcircuitsAreCards) {
  BenchSchematic bench = foil_bench();
  bench.wall.parameters.clear();
  bench.source_port = {BenchPort::Kind::subcircuit, "z_source"};
  bench.load = {BenchPort::Kind::subcircuit, "z_load"};
  EXPECT_THAT(cards_on_sheet(bench),
              UnorderedElementsAre("V1 src 0 DC 0 AC 2", "Xsource src in z_source", "X1 in out 0 foil",
                                   "Xload out 0 z_load", ".lib my walls/foil.lib", ".ac dec 20 1e3 1e9"));
}

TEST(LtspiceSchematic, AShortCircuitKeepsItsNet) {
  BenchSchematic bench = foil_bench();
  bench.load = {BenchPort::Kind::short_circuit, ""};
  EXPECT_THAT(cards_on_sheet(bench), AllOf(testing::SizeIs(6), Contains("Vmetal out 0 0")));
  bench.source_port = bench.load;
  EXPECT_THROW((void)ltspice_schematic(bench), std::logic_error);
}

TEST(LtspiceSchematic, ThousandsOfCornersAreOneCardBelowTheOthers) {
  BenchSchematic bench = foil_bench();
  bench.source = "PWL( 0 0";
  for (int i = 1; i < 5000; ++i) bench.source += fmt::format("\n+ {}e-9 {}", i, i % 2);
  bench.source += " )";
  const SheetLines cards = cards_on_sheet(bench);
  ASSERT_EQ(cards.size(), 6);
  EXPECT_EQ(cards[0], ".ac dec 20 1e3 1e9");
  EXPECT_TRUE(cards[1] == "V1 src 0 " + bench.source);
}

TEST(LtspiceSchematic, AContinuationStaysWithItsDirective) {
  BenchSchematic bench = foil_bench();
  bench.directives = {".ac list 1 2\r\n+ 3 4\n", "+ 5 6", "", ".step param t 1 2 1"};
  EXPECT_THAT(cards_on_sheet(bench),
              AllOf(testing::SizeIs(7), Contains(".ac list 1 2\n+ 3 4\n+ 5 6"), Contains(".step param t 1 2 1")));
}

TEST(LtspiceSchematic, HostileCommentsAddNoCard) {
  BenchSchematic bench = foil_bench();
  bench.comments = hostile_texts;
  EXPECT_EQ(cards_on_sheet(bench), cards_on_sheet(foil_bench()));
  EXPECT_TRUE(is_ascii_text(ltspice_schematic(bench)));
  EXPECT_THAT(ltspice_schematic(bench), AllOf(HasSubstr(";a .include evil\n"), Not(HasSubstr("\\"))));
}

TEST(LtspiceSchematic, ALongCommentIsWrappedBetweenWords) {
  BenchSchematic bench = foil_bench();
  bench.comments = {std::string(70, 'a') + " copper foil"};
  EXPECT_THAT(ltspice_schematic(bench), AllOf(HasSubstr("aaa\n"), HasSubstr(";copper foil\n")));
}

TEST(LtspiceSchematic, WhatWouldChangeTheCircuitIsRefused) {
  const auto expect_refused = [](const auto& change, const std::string& message) {
    BenchSchematic bench = foil_bench();
    change(bench);
    EXPECT_THAT([&] { return ltspice_schematic(bench); }, ThrowsMessage<InputError>(HasSubstr(message)));
  };
  for (const char* symbol : {"", "my wall", "a\\n", "w\u00e4nd", "a\nWIRE", "RES", "voltage"})
    expect_refused([&](BenchSchematic& bench) { bench.symbol = symbol; }, "symbol: ");
  for (const char* source : {"", "1\n.end", "1\\n.end", "1\r.end"})
    expect_refused([&](BenchSchematic& bench) { bench.source = source; }, "source: ");
  expect_refused([](BenchSchematic& bench) { bench.directives = {".tran 1\u00b5"}; }, "directive: ");
  expect_refused([](BenchSchematic& bench) { bench.load.value = "50\n.end"; }, "load: ");
  expect_refused(
      [](BenchSchematic& bench) {
        bench.source_port = {BenchPort::Kind::subcircuit, "a b"};
      },
      "source port: ");
}

TEST(KicadSymbol, ItsFieldsTieItToTheLibrary) {
  const std::string text = kicad_symbol(foil_part());
  const auto properties = kicad_properties(text);
  EXPECT_EQ(properties.at("Sim.Library"), "my walls/foil.lib");
  EXPECT_EQ(properties.at("Sim.Name"), "foil");
  EXPECT_EQ(properties.at("Sim.Device"), "SUBCKT");
  EXPECT_EQ(properties.at("Sim.Pins"), "1=front 2=back 3=ref");
  EXPECT_EQ(properties.at("Sim.Params"), "t1=35e-6 sigma1=5.8e7");
  for (const char* pin : {R"("front".{0,60}"1")", R"("back".{0,60}"2")", R"("ref".{0,60}"3")"})
    EXPECT_THAT(text, testing::ContainsRegex(pin));
}

TEST(KicadSymbol, ValuesMeanWhatTheyDoInSpice) {
  LibraryPart part = foil_part();
  part.parameters = {{"a", "1M"}, {"b", "-.5P"}, {"c", "2MEG"}, {"d", "{T * 2}"}};
  EXPECT_EQ(kicad_properties(kicad_symbol(part)).at("Sim.Params"), "a=1m b=-.5p c=2Meg d=\"{T * 2}\"");
}

TEST(KicadSymbol, HostileTextStaysInTheDescription) {
  const auto described = [](const std::string& text) {
    LibraryPart part = foil_part();
    part.description = text;
    auto properties = kicad_properties(kicad_symbol(part));
    EXPECT_EQ(properties.size(), 11);
    EXPECT_EQ(properties["Sim.Name"], "foil");
    return properties["ki_description"];
  };
  for (const std::string& text : hostile_texts) described(text);
  EXPECT_EQ(described("\"35 \u00b5m\" \\n \U0001F600)"), "\"35 \u00b5m\" \\n \U0001F600)");
  EXPECT_EQ(described("\xff \xe0\x80\x8a \xed\xa0\x80 \xf4\x90\x80\x80 \xe2\x82"), "? ??? ??? ???? ??");
  EXPECT_EQ(described("${KIPRJMOD}"), "$ {KIPRJMOD}");
}

TEST(Symbols, APartWithoutParametersHasNoFieldForThem) {
  EXPECT_THAT(ltspice_symbol(part_in_file("a.lib")), Not(HasSubstr("SpiceLine")));
  EXPECT_THAT(kicad_symbol(part_in_file("a.lib")), Not(HasSubstr("Sim.Params")));
}

TEST(Symbols, AFileThatTheToolWouldNotFindIsRefusedWithAFix) {
  const auto is_refused = ThrowsMessage<InputError>(testing::MatchesRegex("library file: [^\n]*; [^\n]*"));
  for (const char* file :
       {"", " a.lib", "a\n.end", "a\\n.lib", "a\".lib", "a;b.lib", "{slash}.lib", "\xff.lib", "~/a"}) {
    EXPECT_THAT([&] { return ltspice_symbol(part_in_file(file)); }, is_refused) << file;
    EXPECT_THAT([&] { return kicad_symbol(part_in_file(file)); }, is_refused) << file;
  }
  for (const char* file : {"w\u00e4nd.lib", "35\u00b5m.lib", "a:b.lib"}) {
    EXPECT_THAT([&] { return ltspice_symbol(part_in_file(file)); }, is_refused) << file;
    EXPECT_EQ(kicad_properties(kicad_symbol(part_in_file(file))).at("Sim.Library"), file);
  }
  for (const char* file : {"$HOME.lib", "a.ibs"})
    EXPECT_THAT([&] { return kicad_symbol(part_in_file(file)); }, is_refused) << file;
}

TEST(Symbols, NamesAndValuesThatSpiceWouldSplitAreRefused) {
  for (const char* text : {"", "a b", "a\n.end", "a\\n", "a\"", "a;", "a=1", "1\u00b5"}) {
    for (const LibraryPart& part : {LibraryPart{text, "a.lib", "", {}}, LibraryPart{"a", "a.lib", "", {{text, "1"}}},
                                    LibraryPart{"a", "a.lib", "", {{"t", text}}}}) {
      EXPECT_THROW((void)ltspice_symbol(part), InputError) << text;
      EXPECT_THROW((void)kicad_symbol(part), InputError) << text;
    }
  }
}

}  // namespace
}  // namespace shieldline::test
