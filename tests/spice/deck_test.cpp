#include "core/text.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

const std::string panel =
    fmt::format("{}, {{eps_r = 6, sigma = 0.02, thickness = '0.2 m'}}, {{thickness = '3 cm'}}", copper_foil);
const Numbers panel_hz{1e3, 1e6, 1e8, 1e9};

std::string panel_case(std::string_view source = "") { return wall(panel, "1e3, 1e6, 1e8, 1e9", source); }

std::string exported(std::string_view toml, const NetlistOptions& options = {}) {
  return netlist(parse_case(toml), options).text;
}

/// Each with its bound in dB.
const std::array exact_and_default{std::pair(Form::line, 1e-6), std::pair(Form::automatic, 0.01)};

TEST(Deck, EveryFormRunsInTheNgspiceProgram) {
  for (const Form form : {Form::automatic, Form::line, Form::pade, Form::ladder}) {
    EXPECT_THAT(printed_by_ngspice(exported(panel_case(), {.form = form})), near(theory_db(panel_case()), 0.01));
  }
}

TEST(Deck, ItReadsAsATeachingText) {
  const std::string deck = exported(wall(copper_foil, "1e3, 1e9"));
  EXPECT_THAT(
      deck,
      HasSubstr("* Layer 1: copper, 35 um\n*   R = 0 ohm/m, L = 1.25664e-6 H/m, G = 5.8e7 S/m, C = 8.85419e-12 F/m"));
  EXPECT_THAT(deck, HasSubstr("Valid from 1 kHz to 1 GHz. Error bound:"));
  EXPECT_THAT(deck, HasSubstr("plot se vs frequency_hz"));
}

TEST(Deck, ValuesAreSetAtEachOfHundredsOfFrequencies) {
  const std::string toml =
      "layer = [{eps_r = 4.3, tan_delta = 0.02, thickness = '20 mm'}]\nsweep = {points = 513}\nbacking = {eps_r = 9, "
      "sigma = 0.1}";
  EXPECT_THAT(printed_by_ngspice(exported(toml)), near(theory_db(toml), 1e-8));
}

TEST(Deck, ALongLadderIsSweptAtTheCasesOwnFrequencies) {
  for (const char* sweep : {"points = 201", "points = 61", "points = 30, spacing = 'linear'"}) {
    const std::string toml = fmt::format("layer = [{}]\nsweep = {{to = 1e9, {}}}", copper_foil, sweep);
    const std::string deck = exported(toml, {.form = Form::ladder});
    EXPECT_THAT(deck, Not(HasSubstr("foreach")));
    EXPECT_THAT(printed_by_ngspice(deck), near(theory_db(toml), 0.01));
  }
}

TEST(Deck, ASweepWhoseStepsAreFinerThanNgspicesToleranceGivesEachRow) {
  // The last part that is printed has one row.
  const std::string toml =
      "layer = [{eps_r = 4, sigma = 0.1, thickness = '20 mm'}]\nsweep = {from = 1e8, to = 1e9, points = 5001}";
  const std::string deck = exported(toml);
  EXPECT_THAT(deck, Not(HasSubstr("foreach")));
  EXPECT_THAT(printed_by_ngspice(deck), near(theory_db(toml), 0.01));
  EXPECT_THAT(se_of(toml, Engine::ngspice)["se_db"], near(theory_db(toml), 0.01));
}

TEST(Deck, ItSaysWhichFrequenciesAreBeyondItsRange) {
  for (const auto& [form, bound_db] : exact_and_default) {
    const Netlist deck = netlist(parse_case(wall(copper_plate, "1e10, 1e9, 2e10")), {.form = form});
    EXPECT_THAT(printed_by_ngspice(deck.text), ElementsAre(infinity, DoubleNear(4234.452470445, bound_db), infinity));
    EXPECT_THAT(deck.remarks.warnings, Contains(HasSubstr("beyond SPICE's range")));
  }
}

TEST(Deck, OnMetalItPrintsTheReflection) {
  const std::string toml = wall("{eps_r = 4, sigma = 0.5, thickness = '1 cm'}", "1e9, 4e9", "", "backing = 'metal'");
  for (const auto& [form, bound_db] : exact_and_default) {
    EXPECT_THAT(printed_by_ngspice(exported(toml, {.form = form}), "s11_db"),
                near(se_of(toml, Engine::analytic)["s11_db"], bound_db));
  }
}

// Each of these once came out wrong by up to 1700 dB in ngspice, with no message.
TEST(Deck, WallsThatUpsetNgspicesPivotingComeOutRight) {
  for (const std::string& toml :
       {wall("{eps_r = 5.8, tan_delta = 0.005, thickness = '1 mm'}, {sigma = 1.07e7, thickness = '0.616 mm'}",
             "3e6, 1.36e10", "angle = 62, polarization = 'TM'"),
        wall("{eps_r = 0.308, sigma = 6.4e-6, thickness = '0.107 m'}", "2e7, 4e10",
             "angle = 89.9, polarization = 'TE'"),
        wall("{eps_r = 0.346, sigma = 1.67e-10, thickness = '0.122 m'}", "3e5, 6.4e9, 4e10",
             "angle = 4.3, polarization = 'TM'")}) {
    EXPECT_THAT(printed_by_ngspice(exported(toml)), near(theory_db(toml), 0.01)) << toml;
  }
}

TEST(Deck, ATitleCannotStartACommand) {
  const Sandbox sandbox;
  sandbox.write("deck.cir", exported(wall(copper_foil, "1e6", "",
                                          R"(title = "a\n.control\nshell touch x\n.endc\r*# shell touch x \\\\")")));
  EXPECT_THAT(sandbox.shell("ngspice -n -b deck.cir").out, HasSubstr("se_db = 1.11665"));
  EXPECT_FALSE(sandbox.has("x"));
}

TEST(Subcircuit, ItDropsIntoTwoSimulators) {
  for (const Form form : {Form::pade, Form::ladder}) {
    const std::string subcircuit =
        exported(panel_case(), {.dialect = Dialect::generic, .form = form, .subcircuit = true});
    EXPECT_THAT(on_the_bench("ngspice", subcircuit, panel_hz), near(theory_db(panel_case()), 0.01));
    EXPECT_THAT(on_the_bench("gnucap", subcircuit, panel_hz), near(theory_db(panel_case()), 0.01));
    for (const std::string_view line : split(trim(subcircuit), '\n')) {
      EXPECT_THAT(std::string(line), testing::MatchesRegex("(|[*RLCX].*|\\.subckt .*|\\.ends .*)"));
    }
  }
}

TEST(Subcircuit, AnObliqueOneHoldsBetweenItsOwnPorts) {
  const std::string toml = panel_case("angle = 60, polarization = 'TM'");
  EXPECT_THAT(on_the_bench("ngspice", exported(toml, {.subcircuit = true}), panel_hz, eta0_ohm / 2),
              near(theory_db(toml), 0.01));
}

// LTspice, PSpice and Xyce are not run. Their decks are, in ngspice, with what is peculiar to them taken out.
TEST(Dialects, EachHasWhatItsSimulatorNeeds) {
  const std::string ltspice = exported(panel_case(), {.dialect = Dialect::ltspice, .subcircuit = true});
  for (const std::string_view line : split(ltspice, '\n')) {
    EXPECT_TRUE(!line.starts_with('L') || line.ends_with(" Rser=0 Rpar=0")) << line;
    EXPECT_TRUE(!line.starts_with('C') || line.ends_with(" Rpar=0")) << line;
  }
  EXPECT_THAT(on_the_bench("ngspice", replace_all(replace_all(ltspice, " Rser=0", ""), " Rpar=0", ""), panel_hz),
              near(theory_db(panel_case()), 0.01));
  EXPECT_THAT(exported(panel_case(), {.dialect = Dialect::ltspice}),
              testing::AllOf(HasSubstr("\n.save "), Not(HasSubstr("\n.print"))));

  for (const Dialect dialect : {Dialect::pspice, Dialect::xyce}) {
    EXPECT_THAT(on_the_bench("ngspice", exported(panel_case(), {.dialect = dialect, .subcircuit = true}), panel_hz),
                near(theory_db(panel_case()), 0.01));
  }
  EXPECT_THAT(exported(panel_case(), {.dialect = Dialect::pspice, .form = Form::line}),
              HasSubstr("T1 front ref n1 ref LEN=3.5e-5 R=0 L=1.25663706212e-6 G=5.8e7 C=8.8541878128e-12"));
  // Xyce has no line that works in AC, and takes a list of frequencies as a table.
  EXPECT_THAT(lower(exported(panel_case(), {.dialect = Dialect::xyce})),
              testing::AllOf(HasSubstr("\n.ac data="), Not(testing::ContainsRegex("\n[to][a-z0-9]* "))));

  const Sandbox sandbox;
  sandbox.write("deck.cir", exported(wall(copper_foil, "1e6"), {.dialect = Dialect::generic}));
  EXPECT_THAT(sandbox.shell("ngspice -n -b deck.cir").out, HasSubstr("-1.1166"));
  EXPECT_THAT(sandbox.shell("gnucap -b deck.cir").out, HasSubstr("-111.6"));
}

TEST(Dialects, WhatCannotBeWrittenIsRefusedWithTheReason) {
  EXPECT_THAT(refusal([] { exported(panel_case(), {.dialect = Dialect::xyce, .form = Form::line}); }),
              HasSubstr("no lossy line"));
  EXPECT_THAT(refusal([] { exported(panel_case("angle = 30, polarization = 'TM'"), {.form = Form::line}); }),
              HasSubstr("loss in one arm only"));
  EXPECT_THAT(refusal([] { exported(panel_case("angle = 30")); }), HasSubstr("--pol TE"));
  EXPECT_THAT(refusal([] { exported(panel_case(), {.name = "temper"}); }), HasSubstr("cannot name a subcircuit"));
}

TEST(Dialects, AMissedToleranceIsStatedInTheHeader) {
  const Netlist deck =
      netlist(parse_case(wall(copper_plate, "1e9")), {.form = Form::ladder, .tolerance_db = 0.001, .subcircuit = true});
  EXPECT_THAT(deck.remarks.warnings, Contains(HasSubstr("more than the tolerance")));
  // 0.724 (d / delta)^3 / N^2, with d / delta = 478.5 and all the 65,536 cells that a layer may have.
  EXPECT_THAT(deck.text, HasSubstr("Warning: the circuit errs by up to 0.018"));
}

}  // namespace
}  // namespace shieldline::test
