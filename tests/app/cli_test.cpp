#include "app/commands/commands.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Cli, FlagsOverrideTheFile) {
  const Sandbox sandbox;
  sandbox.write("case.toml", wall(copper_plate, "1e9", "kind = 'magnetic', distance = '1 m'"));
  const Outcome outcome =
      sandbox.shell("shieldline se case.toml --layer copper:35um --freq 1MHz --source plane --format csv");
  EXPECT_THAT(csv_column(outcome.out, "se_db"), near({foil_at_1_mhz_db}, 1e-9));
  EXPECT_EQ(outcome.err, "");
}

TEST(Cli, BadInputExitsWithTwoAndTouchesNothing) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"se --layer coper:1mm", "did you mean copper?"},
      {"se --layer copper", "MATERIAL:THICKNESS"},
      {"se --layer copper:1mm --angel 30", "did you mean --angle?"},
      {"se --layer copper:1mm --engine spice", "did you mean ngspice?"},
      {"se --layer copper:1mm --tolerance 0.1", "applies only with"},
      {"se --layer copper:1mm --angle 30 -o new.s2p", "Touchstone"},
      {"se --layer copper:1mm --freq 2MHz,1MHz -o new.s2p", "rising"},
      {"se --layer copper:1mm -o new.xls", "ending"},
      {"se --layer copper:1mm -o nowhere/new.csv", "cannot be written"},
      {"se missing.toml", "missing.toml"},
      {"chek", "did you mean check?"},
  };
  const Sandbox sandbox;
  sandbox.write("old.csv", "old");
  for (const auto& [words, message] : faults) {
    const Outcome outcome = sandbox.shell("shieldline " + words + " -o old.csv");
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(sandbox.shell("ls -A; cat old.csv").out, "old.csv\nold");
}

TEST(Cli, AFailedCheckExitsWithOneAndStillGivesItsTable) {
  const Outcome outcome = Sandbox().shell(
      "shieldline netlist --layer copper:36um -o wall.cir && shieldline check --layer copper:35um --deck wall.cir "
      "--format csv");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(csv_column(outcome.out, "ngspice_db").size(), 201);
}

TEST(Cli, AMissingHelperExitsWithThreeAndNamesItsPackage) {
  const Sandbox sandbox;
  const Outcome library =
      sandbox.shell("SHIELDLINE_NGSPICE_LIBRARY=./none.so shieldline check --layer copper:1um -o a.csv");
  const Outcome plotter = sandbox.shell("PATH=${PATH%%:*} shieldline se --layer copper:1um -o a.csv -o a.svg");
  EXPECT_THAT(library.err, HasSubstr("libngspice0"));
  EXPECT_THAT(plotter.err, HasSubstr("gnuplot-nox"));
  for (const Outcome& outcome : {library, plotter})
    EXPECT_EQ(std::pair(outcome.status, outcome.out), std::pair(3, std::string()));
  EXPECT_EQ(sandbox.shell("ls -A").out, "");
}

TEST(Cli, ASectionThatACommandDoesNotUseIsNamed) {
  const Outcome outcome = Sandbox().shell("shieldline se " + in_project("examples/slotted-box.toml").string());
  EXPECT_THAT(outcome.err, HasSubstr("does not use the case's [enclosure]; `shieldline enclosure` does"));
}

TEST(Cli, AFlagThatWouldChangeNothingIsRefused) {
  for (const auto& [command, example, flag] : {std::array{"netlist", "hemp.toml", "--freq 1MHz"},
                                               {"pulse", "hemp.toml", "--time-limit 1s"},
                                               {"building", "offices.toml", "--measured"},
                                               {"measure", "sample.s2p", "--columns frequency_hz"},
                                               {"measure", "room-test.toml", "--frequency 1GHz"},
                                               {"measure", "room-test.toml", "--standard ieee-299"}}) {
    const Outcome outcome =
        Sandbox().shell(fmt::format("shieldline {} {} {}", command, (in_project("examples") / example).string(), flag));
    EXPECT_EQ(outcome.status, 2) << flag;
    EXPECT_THAT(outcome.err, HasSubstr("leave ")) << flag;
  }
}

TEST(Cli, OneRunWritesSeveralFiles) {
  const Sandbox sandbox;
  EXPECT_EQ(sandbox.shell("shieldline se --layer copper:35um --freq 1MHz -o a.csv -o a.S2P -o a.cir").status, 0);
  EXPECT_THAT(csv_column(sandbox.read("a.csv"), "se_db"), near({foil_at_1_mhz_db}, 1e-9));
  EXPECT_THAT(sandbox.read("a.S2P"), HasSubstr(" -111.6651185"));
  EXPECT_THAT(printed_by_ngspice(sandbox.read("a.cir")), near({foil_at_1_mhz_db}, 1e-8));
}

TEST(Cli, EveryExampleInTheHelpRuns) {
  const Sandbox sandbox;
  std::filesystem::copy(in_project("examples"), sandbox.file("examples"), std::filesystem::copy_options::recursive);
  Names names{"lab"};
  for (const Command& command : commands()) {
    names.push_back(command.name);
    EXPECT_THAT(sandbox.shell(fmt::format("shieldline {} --help", command.name)).out,
                HasSubstr(std::string(command.summary)));
  }
  for (const std::string_view name : names) {
    const std::string help = sandbox.shell(fmt::format("shieldline {} --help", name)).out;
    const std::string examples = help.substr(help.find("Examples:"));
    EXPECT_THAT(examples, HasSubstr("  shieldline "));
    for (const std::string_view example : split(examples, '\n')) {
      if (!example.starts_with("  shieldline ")) continue;
      const Outcome outcome = sandbox.shell(until_it_serves(std::string(trim(example))));
      EXPECT_EQ(outcome.status, 0) << example << "\n" << outcome.err;
    }
  }
}

TEST(Cli, TheLibraryListsEachEntryWithItsSource) {
  const Outcome outcome = Sandbox().shell("shieldline materials --format csv | grep '^copper,'");
  EXPECT_THAT(outcome.out, testing::AllOf(testing::StartsWith("copper,1,1,58000000,"), HasSubstr("Karacagil")));
}

}  // namespace
}  // namespace shieldline::test
