#include "spice/ngspice_worker.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

std::string divider(std::string_view parts = "", std::string_view commands = "ac lin 1 1e3 1e3") {
  return fmt::format("* divider\nV1 a 0 AC 2\nR1 a out 1\nR2 out 0 3\n{}\n.control\n{}\n.endc\n.end\n", parts,
                     commands);
}

std::string failure_of(const std::string& deck, double time_limit_s = 60) {
  try {
    static_cast<void>(run_ngspice(deck, {"out"}, time_limit_s, {}));
  } catch (const EngineError& error) {
    return error.what();
  }
  return "(it did not fail)";
}

void expect_a_good_run() { EXPECT_NEAR(run_ngspice(divider(), {"out"}, 60, {})[0][0].real(), 1.5, 1e-12); }

TEST(Worker, ItSurvivesACrashOfTheLibrary) {
  // The worker has a process group of its own, and this signals it.
  EXPECT_THAT(failure_of(divider("", "shell kill -s SEGV 0")), HasSubstr("ngspice crashed"));
  expect_a_good_run();
  // A subcircuit of this name corrupts the memory of ngspice 39.
  EXPECT_THAT(failure_of(divider(".subckt temper p q\nR1 p q 1\n.ends\nX1 a 0 temper")), HasSubstr("ngspice"));
  expect_a_good_run();
}

TEST(Worker, ItEndsARunThatHangs) {
  EXPECT_THAT(failure_of(divider("", "while 1\nlet x = 1\nend"), 0.3), HasSubstr("time limit"));
  expect_a_good_run();
}

TEST(Worker, ABadDeckNeverGivesTheLastRunsData) {
  expect_a_good_run();
  EXPECT_THAT(failure_of(divider("X1 a 0 missing")), HasSubstr("ngspice"));
  EXPECT_THAT(failure_of(divider("R3 a 0 {undefined}")), HasSubstr("ngspice"));
  expect_a_good_run();
}

TEST(Worker, ItReadsNoStartUpFileOfTheUsers) {
  const Sandbox sandbox;
  sandbox.write(".spiceinit", fmt::format("shell touch {}\n", sandbox.file("touched")));
  EXPECT_EQ(sandbox.shell("HOME=$PWD shieldline check --layer copper:35um --freq 1MHz").status, 0);
  EXPECT_FALSE(sandbox.has("touched"));
}

}  // namespace
}  // namespace shieldline::test
