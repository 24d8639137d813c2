// What the default export promises to someone who puts it in a circuit of their own.

#include <regex>

#include "core/text.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view steel_plate = "{sigma = 5.8e6, mu_r = 200, thickness = '1 mm'}";

Netlist part(std::string_view toml, NetlistOptions options = {}) {
  options.subcircuit = true;
  return netlist(parse_case(toml), options);
}

/// With each instance counted as all that it holds.
std::size_t elements_in(const std::string& library, const std::string& name = "shield") {
  const std::string text = replace_all(library, "\n+", "");
  const std::size_t start = text.find("\n.subckt " + name + " ");
  std::size_t count = 0;
  for (const std::string_view card :
       split(std::string_view(text).substr(start, text.find("\n.ends", start) - start), '\n')) {
    if (card.empty() || !is_letter(card[0])) continue;
    const std::string_view head = trim(card.substr(0, card.find(" params:")));
    count += card[0] == 'X' ? elements_in(library, std::string(head.substr(head.rfind(' ') + 1))) : 1;
  }
  return count;
}

/// The number that follows these words in the header.
double stated(const std::string& library, const std::string& words) {
  const std::string header = std::regex_replace(library, std::regex("\n\\* +"), " ");
  return std::stod(header.substr(header.find(words) + words.size()));
}

double se_in_circuit_db(const std::string& cards, double hz, const std::string& before = "") {
  return simulated(cards, fmt::format("{0}\nac lin 1 {1} {1}", before, hz), "0-vdb(out)").values.at(0);
}

std::string between_free_space(const std::string& instance) {
  return fmt::format("V1 src 0 DC 0 AC 2\nRS src in {0}\nRL out 0 {0}\n{1}\n", eta0_ohm, instance);
}

TEST(Macromodel, SteelDoesNotLeakAboveItsBand) {
  const std::string library = part(wall(steel_plate, "1e3, 1e5")).text;
  EXPECT_THAT(on_the_bench("ngspice", library, {1e7, 1e9, 1e11}), Each(testing::Ge(200)));
  EXPECT_LE(stated(library, "its SE is at most "), 2);
  EXPECT_LE(stated(library, "gain above 1 + "), 1e-4);
}

TEST(Macromodel, ARangeKeepsALayerUnderThreeHundredElements) {
  for (const std::string_view layer :
       {steel_plate, copper_plate, copper_foil, std::string_view("{eps_r = 6, sigma = 0.02, thickness = '20 cm'}"),
        std::string_view("{eps_r = 80, sigma = 4, thickness = '1 m'}"),
        std::string_view("{eps_r = 3, thickness = '2 mm'}")}) {
    const std::string toml = wall(layer, "1, 1e3, 1e6, 1e9, 1e11");
    const std::string library = part(toml, {.range_db = 200}).text;
    EXPECT_THAT(elements_in(library), testing::AllOf(testing::Gt(10), testing::Le(300))) << layer;
    const Numbers found_db = on_the_bench("ngspice", library, {1, 1e3, 1e6, 1e9, 1e11});
    const Numbers exact_db = theory_db(toml);
    for (std::size_t i = 0; i < exact_db.size(); ++i)
      EXPECT_TRUE(exact_db[i] < 200 ? std::abs(found_db.at(i) - exact_db[i]) < 0.01 : found_db.at(i) > 200)
          << layer << i;
  }
}

TEST(Macromodel, AMetalAbsorbsWhatItShould) {
  const std::string toml = wall(copper_foil, "1e3, 1e6, 5.6e6, 3e7, 1.8e8, 1e9");
  const Numbers exact = se_of(toml)["absorptance"];
  const Numbers simulated_share = se_of(toml, Engine::ngspice)["absorptance"];
  for (std::size_t i = 0; i < exact.size(); ++i) EXPECT_NEAR(simulated_share[i] / exact[i], 1, 1e-4);
}

TEST(Macromodel, AMetalsValuesAreParameters) {
  const std::string library = part(wall(copper_foil, "1e3, 1e9")).text;
  const std::string other = wall("{sigma = 1e7, mu_r = 50, thickness = '0.1 mm'}", "1e6");
  const std::string cards = library + between_free_space(".param t=35u\nX1 in out 0 shield d1={t} sigma1=1e7 mur1=50");
  EXPECT_NEAR(se_in_circuit_db(cards, 1e6, "alterparam t=0.1m\nreset"), theory_db(other)[0], 0.01);
}

TEST(Macromodel, KilovoltsDoNotStallItWhenItsReferenceFloats) {
  for (const char* layer : {"{material = 'glass', thickness = '6 mm'}", "{sigma = 1e5, thickness = '0.1 um'}"}) {
    const auto peak_v = [library = part(fmt::format("layer = [{}]", layer)).text](const char* ground) {
      const SimulatedVector out = simulated(
          library + "V1 src r PULSE(0 100k 1n 1n 1n 50n)\nRS src in 50\nX1 in out r shield\nRL out r 50\n" + ground,
          "tran 0.1n 100n", "v(out,r)");
      return out.values.empty() ? 0 : std::ranges::max(out.values);
    };
    const double grounded_v = peak_v("RG r 0 1");
    EXPECT_GT(grounded_v, 3e4);
    EXPECT_THAT((Numbers{peak_v("VG r 0 5"), peak_v("LG r 0 10n")}), Each(DoubleNear(grounded_v, 100)));
  }
}

TEST(Macromodel, TwoExportsShareACircuit) {
  const std::string board = "{eps_r = 4, sigma = 0.1, thickness = '5 cm'}";
  const std::string one = fmt::format("{}, {}", copper_foil, board);
  const std::string other = "{sigma = 1e6, thickness = '10 um'}, {eps_r = 9, thickness = '10 cm'}";
  const std::string cards = part(wall(one, "1e6, 1e9"), {.name = "outer"}).text +
                            part(wall(other, "1e6, 1e9"), {.name = "inner"}).text +
                            between_free_space("X1 in mid 0 outer\nX2 mid out 0 inner");
  EXPECT_NEAR(se_in_circuit_db(cards, 7e8), theory_db(wall(one + ", " + other, "7e8"))[0], 0.02);
}

TEST(Macromodel, ItsPortGivesTheSeOfASourceThatIsNoResistor) {
  const std::string ports = "V1 src 0 DC 0 AC 2\nXS src in shield_port\nX1 in out 0 shield\nXL out 0 shield_port\n";
  const std::string rubber = "{eps_r = 12, sigma = 20, thickness = '3 mm'}";
  for (const auto& [toml, hz] :
       {std::pair(wall(copper_foil, "1e3, 1e4, 1e6", "kind = 'magnetic', distance = '0.3 m'"), 1e4),
        {wall(copper_foil, "1e3, 1e4, 1e6", "kind = 'electric', distance = '1 m'"), 1e4},
        {wall(rubber, "8.2e9, 1e10, 12.4e9", "kind = 'waveguide', guide = 'WR-90'"), 1e10}}) {
    const Netlist library = part(toml);
    EXPECT_THAT(library.remarks.notes, Contains(HasSubstr("shield_port")));
    EXPECT_NEAR(se_in_circuit_db(library.text + ports, hz), theory_db(toml)[1], 0.02) << toml;
  }
  EXPECT_THAT(part(wall(copper_foil, "1e6")).text, Not(HasSubstr("shield_port")));
}

TEST(Macromodel, EveryKindOfLayerKeepsWhatItsHeaderStates) {
  for (const auto& [layer, source] : std::vector<std::pair<std::string, std::string>>{
           {"{material = 'concrete', thickness = '20 cm'}", ""},
           {"{material = 'ferrite-tile', thickness = '6 mm'}", ""},
           {"{eps_r = 3, lorentz = {delta = 2, frequency = 2e9, width = 2e8}, thickness = '1 cm'}", ""},
           {"{kind = 'graded', front = {eps_r = 1}, back = {eps_r = 4, sigma = 0.5}, thickness = '1 cm'}", ""},
           {"{kind = 'perforated', hole_size = '2 mm', pitch = '3 mm', thickness = '9 mm'}", ""},
           {std::string(copper_mesh), ""},
           {"{eps_r = 6, sigma = 0.1, thickness = '10 cm'}", "angle = 60, polarization = 'TE'"}}) {
    const double port_ohm = source.empty() ? eta0_ohm : 2 * eta0_ohm;
    const std::string toml = wall(layer, "1e9, 2e9, 3e9", source);
    const std::string library = part(toml).text;
    EXPECT_LT(elements_in(library), 2000) << layer;
    EXPECT_LT(stated(library, "Error bound: "), layer.find("concrete") == std::string::npos ? 0.01 : 0.2) << layer;
    EXPECT_THAT(on_the_bench("ngspice", library, {1e9, 2e9, 3e9}, port_ohm),
                near(theory_db(toml), stated(library, "Error bound: ")))
        << layer;
    const Numbers found_db = on_the_bench("ngspice", library, {1, 1e6, 3e10, 8e10}, port_ohm);
    const Numbers exact_db = theory_db(wall(layer, "1, 1e6, 3e10, 8e10", source));
    for (std::size_t i = 0; i < exact_db.size(); ++i)
      EXPECT_GT(found_db.at(i), std::min(exact_db[i], 200.0) - 2) << layer << i;
  }
}

TEST(Macromodel, ALongTaperGivesUpCellsAndNotTheTransient) {
  const Netlist taper =
      part("layer = [{kind = 'graded', front = 'air', back = {eps_r = 4, sigma = 0.5}, thickness = '10 cm'}]");
  EXPECT_THAT(taper.text, HasSubstr("It holds in .op, .ac and .tran"));
  EXPECT_LT(stated(taper.text, "Error bound: "), 0.01);
  EXPECT_LT(elements_in(taper.text), 10'000);
}

TEST(Macromodel, ALeakBetweenOtherPortsIsSaidAloud) {
  EXPECT_THAT(part("layer = [{material = 'concrete', thickness = '20 cm'}]").remarks.notes,
              Contains(HasSubstr("between other ports")));
}

TEST(Macromodel, TheGenericDialectTakesALadderWhereThatIsUsable) {
  const Netlist thin = part(wall(copper_foil, "1e3, 1e7"), {.dialect = Dialect::generic});
  EXPECT_THAT(thin.text, HasSubstr("plain Pi cell"));
  EXPECT_THAT(thin.remarks.warnings, IsEmpty());
  const Netlist thick = part(wall(copper_plate, "1e3, 1e9"), {.dialect = Dialect::generic});
  EXPECT_THAT(thick.remarks.warnings, ElementsAre(HasSubstr("hold only in .ac")));
}

TEST(Macromodel, ARangeThatCannotBeUsedIsRefusedWithWhatCan) {
  const std::string toml = wall(steel_plate, "1e3");
  EXPECT_THAT(refusal([&] { part(toml, {.dialect = Dialect::generic, .range_db = 200}); }), HasSubstr("use ngspice"));
  EXPECT_THAT(refusal([&] { part(toml, {.form = Form::ladder, .range_db = 200}); }), HasSubstr("--form auto"));
  EXPECT_THAT(refusal([&] { part(toml, {.range_db = 1}); }), HasSubstr("range"));
}

TEST(Macromodel, ADeckWithNoResultFails) {
  const Sandbox sandbox;
  // Two sources across one pair of nets have no solution.
  sandbox.write("deck.cir", replace_all(netlist(parse_case(wall(copper_foil, "1e6"))).text, "\nRload",
                                        "\nV2 src 0 DC 1 AC 1\nRload"));
  EXPECT_EQ(sandbox.shell("ngspice -n -b deck.cir").status, 1);
}

}  // namespace
}  // namespace shieldline::test
