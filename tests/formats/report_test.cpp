#include "app/commands/commands.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Report, HoldsTheInputsTheWallThePlotTheTableTheWarningsAndTheVersion) {
  const Sandbox sandbox;
  ASSERT_EQ(
      sandbox
          .shell(
              "shieldline se --layer copper:35um --layer 'concrete:0 m' --layer brick:1um --freq 1MHz,2MHz -o a.html")
          .status,
      0);
  const std::string page = sandbox.read("a.html");
  for (const char* part : {"--layer copper:35um --layer &#39;concrete:0 m&#39;", "[[layer]]",
                           ">1: copper, 35 um</text>", "Shielding effectiveness (dB)", "<td>1 MHz</td><td>111.665</td>",
                           "Warning:</b> brick holds from 1 GHz", "Made by Shieldline 0."}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
  EXPECT_THAT(page, Not(testing::ContainsRegex("<script|<link|src=|href=.http")));
}

TEST(Report, EveryCommandWritesOne) {
  const Sandbox sandbox;
  std::filesystem::copy(in_project("examples"), sandbox.file("examples"), std::filesystem::copy_options::recursive);
  for (const Command& command : commands()) {
    for (const std::string_view example : command.examples) {
      // Those give a document, and no answer to report.
      if (example.starts_with("keys --schema") || example.ends_with("--dry-run")) continue;
      const Outcome outcome = sandbox.shell(fmt::format("rm -f a.html; shieldline {} -o a.html", example));
      EXPECT_THAT(sandbox.read("a.html"), testing::ContainsRegex("<h2>(Table|Netlist)</h2>")) << example << outcome.err;
    }
  }
}

TEST(Report, HostileNamesStayText) {
  const Sandbox sandbox;
  sandbox.write("case.toml", R"(title = "</title><script>a</script>"
sweep = {at = [1e6]}
material."<script>b".sigma = 1e6
layer = [{material = ["<script>b", "copper"], thickness = "1 um"}, {name = "</text><script>c", thickness = "1 m"}])");
  for (const char* command : {"se --freq 1MHz:1GHz", "se --lines", "fields", "netlist --layer name='<script>d':1m"}) {
    const Outcome outcome = sandbox.shell(fmt::format("shieldline {} case.toml -o a.html", command));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(sandbox.read("a.html"), testing::AllOf(HasSubstr("script"), Not(HasSubstr("<script")))) << command;
  }
}

TEST(Lines, AreMuSigmaAndEpsBetweenTheWaveImpedances) {
  const Outcome outcome = Sandbox().shell(
      "shieldline se --layer eps_r=4,sigma=2:1mm --layer sheet_resistance=7 --backing metal --angle 30 --pol TE --freq "
      "1GHz --lines --format csv");
  EXPECT_NEAR(csv_column(outcome.out, "l_h_per_m")[1] / mu0_h_per_m, 1, 1e-12);
  EXPECT_NEAR(csv_column(outcome.out, "g_s_per_m")[1], 2, 1e-12);
  EXPECT_NEAR(csv_column(outcome.out, "c_f_per_m")[1] / eps0_f_per_m, 4 - 0.25, 1e-12);
  EXPECT_THAT(csv_column(outcome.out, "resistance_ohm"),
              ElementsAre(DoubleNear(eta0_ohm / std::sqrt(0.75), 1e-9), testing::_, DoubleNear(7, 1e-12), 0));
}

}  // namespace
}  // namespace shieldline::test
