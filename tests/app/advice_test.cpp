// The help and the refusals speak of what the user gave, and advise what works.

#include "app/commands/commands.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

class Advice : public testing::Test {
 protected:
  Advice() { std::filesystem::create_directory_symlink(in_project("examples"), sandbox_.file("examples")); }

  [[nodiscard]] Outcome run(const std::string& words) const { return sandbox_.shell("shieldline " + words); }
  void write(const std::string& name, const std::string& text) const { sandbox_.write(name, text); }

 private:
  Sandbox sandbox_;
};

TEST_F(Advice, TheColonOfADriveIsPartOfAFilesName) {
  EXPECT_THAT(run("se --layer table=C:/data/a.csv:3mm").err, HasSubstr("there is no file 'C:/data/a.csv'"));
}

TEST_F(Advice, ARefusalEndsWithWhatMendsIt) {
  const std::string pulse = "pulse --layer copper:1mm ";
  const std::vector<std::pair<std::string, std::string>> faults{
      {"extract --guide WR-90", "did you mean --fixture?"},
      {"se --fixture WR-90", "did you mean --guide or --source?"},
      {"se --polarization TE", "did you mean --pol?"},
      {"keys braid", "use `keys layer braid`"},
      {"se --layer copper:1mm --source loops --distance 30cm", "add --diameter 30cm, or the like"},
      {pulse + "--shape gaussian", "add --fwhm 1ns, or the like"},
      {pulse + "--shape gaussian --width 1ns", "with --fwhm"},
      {pulse + "--shape double-exponential --rise 1ns", "add --decay 50ns, or the like"},
      {pulse + "--shape lightning-first --amplitude 10kA", "current = \"10 kA\", or the like"},
      {"pulse examples/coax-surge.toml --shape hemp-e1", "the flag --amplitude"},
      {"design examples/longest-slot.toml --angle 30", "any flag that sets them"},
      {"netlist examples/pigtail.toml --subckt", "takes no swept values; give one value here"},
      {"netlist examples/coax.toml --freq 1MHz --dialect generic",
       "ideal transformers, which this circuit needs; use ngspice, ltspice, pspice or xyce"},
      {"cable examples/coax.toml -o x.s2p", "with phases; write a .csv file"},
      {"se --layer copper:1mm --angle 30 -o x.s2p", "(--pol TE) and no swept values, or write a .csv file"},
  };
  for (const auto& fault : faults) {
    const Outcome outcome = run(fault.first);
    EXPECT_EQ(outcome.status, 2) << fault.first;
    EXPECT_THAT(outcome.err, testing::EndsWith(fault.second + "\n"));
  }
}

TEST_F(Advice, AGuideImpliesItsSourceWhereNoneIsGiven) {
  const std::string words = "se --layer copper:1mm --format csv --guide WR-90";
  EXPECT_EQ(run(words).status, 0);
  EXPECT_EQ(run(words).out, run(words + " --source waveguide").out);
  EXPECT_EQ(run(words + " --source plane").status, 2);
}

TEST_F(Advice, TheDefaultSweepIsThatOfTheHelp) {
  const std::string layer = "layer = [{material = 'copper', thickness = '0.1 mm'}]\n";
  write("se.toml", layer);
  write("enclosure.toml", layer + "enclosure = {shape = 'sphere', radius = '1 m'}");
  write("cable.toml", layer + "cable = {radius = '2 mm'}");
  for (const std::string command : {"se", "enclosure", "cable"}) {
    const std::string help = run(command + " --help").out;
    const std::size_t from = help.find("(default ", help.find("--freq")) + std::string_view("(default ").size();
    const std::string sweep = help.substr(from, help.find_first_of(",;)", from) - from);
    const std::string words = fmt::format("{0} {0}.toml --format csv", command);
    EXPECT_EQ(run(words).status, 0);
    EXPECT_EQ(run(words).out, run(fmt::format("{} --freq {}", words, sweep)).out) << command;
  }
}

TEST_F(Advice, TheHelpOffersTheEndingsThatAreWritten) {
  for (const std::string words : {"se --layer copper:1mm --freq 1MHz,2MHz", "cable examples/coax.toml --freq 1kHz,1MHz",
                                  "measure examples/sample.s2p", "materials copper", "keys sweep"}) {
    const std::string help = run(words + " --help").out;
    for (const std::string ending : {".txt", ".html", ".svg", ".s2p", ".cir"}) {
      const std::size_t from = help.find("by its ending");
      const bool is_offered = mentions(help.substr(from, help.find("--threads") - from), {ending});
      EXPECT_EQ(run(fmt::format("{} -o out{}", words, ending)).status, is_offered ? 0 : 2) << words << ending;
    }
  }
}

TEST_F(Advice, MaterialsTakeATitle) {
  for (const std::string words : {"materials", "materials copper"})
    EXPECT_THAT(run(words + " --title Metals").out, testing::StartsWith("Metals\n"));
}

TEST_F(Advice, OnlyThePlanWithATiltedLoopGivesItsHeights) {
  const std::string words = "measure --size 5m,4m,2.5m";
  EXPECT_THAT(run(words).err, HasSubstr("tilted loop"));
  for (const char* standard : {"ieee-299", "mil-std-285"}) {
    EXPECT_THAT(run(words + " --standard " + standard).err,
                testing::AllOf(HasSubstr("resonance"), Not(HasSubstr("tilted loop"))));
  }
}

TEST_F(Advice, AWaveformOnACableIsAVoltage) {
  const auto remarks = [&](const std::string& heading, const std::string& flags = "") {
    write("w.csv", "time_us," + heading + "\n0,0\n1,1\n5,0.5\n20,0\n");
    return run("pulse examples/coax-surge.toml --summary --waveform w.csv" + flags).err;
  };
  EXPECT_EQ(remarks("ch1_v"), "");
  EXPECT_THAT(remarks("e_v_per_m"), HasSubstr("1 V/m is taken as 1 V;"));
  EXPECT_THAT(remarks("current_a"), HasSubstr("a cable's source is a voltage"));
  EXPECT_EQ(remarks("current_a", " --columns time_us,source_v"), "");
}

TEST_F(Advice, ACableThatIsMadeForItsPulseSaysSo) {
  const std::string words = "netlist examples/coax-surge.toml --subckt";
  EXPECT_THAT(run(words).out, HasSubstr("made for the case's pulse"));
  EXPECT_THAT(run(words + " --ac --freq 1MHz").out, testing::AllOf(HasSubstr(".subckt"), Not(HasSubstr("pulse"))));
}

}  // namespace
}  // namespace shieldline::test
