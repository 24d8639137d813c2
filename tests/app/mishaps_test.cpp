// What the program does when the input is too large, or the system turns against it.

#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view long_job = "shieldline se --layer copper:1um --freq 1Hz:1GHz:100000000";

/// The limit on processor time fails a refusal that first does the work, however busy the machine is.
Outcome capped(const Sandbox& sandbox, const std::string& command) {
  return sandbox.shell("ulimit -v 2000000 -t 5; " + command);
}

TEST(Limits, EachIsRefusedUnderAMemoryCap) {
  const Sandbox sandbox;
  ASSERT_EQ(sandbox
                .shell(R"(for i in {0..10000}; do printf '[[layer]]\nthickness = "1 m"\n'; done >layers.toml
truncate -s 257M big.csv; truncate -s 1100K big.toml)")
                .status,
            0);
  const std::vector<std::pair<std::string, std::string>> faults{
      {"se layers.toml", "10000 layers"},
      {"se big.toml", "1 MB"},
      {"se /dev/zero", "1 MB"},
      {"se --layer copper:1um --library big.toml", "1 MB"},
      {"measure big.csv", "256 MB"},
      {"se --layer table=big.csv:1mm", "256 MB"},
      {"pulse --layer copper:1um --waveform big.csv", "256 MB"},
      {"se --layer copper:1um --freq 1Hz:1GHz:100000001", "at most 100000000"},
      {"se --layer copper:1um:2um:100000 --freq 1Hz:1GHz:1001", "rows"},
      {"se --layer copper:1um:2um:100000000 --angle 0:80:100000000", "rows"},
      {"fields --layer copper:1um --freq 1Hz:1GHz:1000000", "rows"},
      {"check --layer copper:1um --freq 1Hz:1GHz:100001", "100000"},
  };
  for (const auto& [words, message] : faults) {
    const Outcome outcome = capped(sandbox, "shieldline " + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Limits, ALongResultStreamsInLittleMemory) {
  const Outcome outcome = Sandbox().shell(
      "ulimit -d 100000; shieldline se --layer copper:1um --freq 1Hz:1GHz:1000000 --threads 2 --format csv | wc -l");
  EXPECT_EQ(outcome.out, "1000001\n") << outcome.err;
}

TEST(Mishaps, AFullDiskLeavesTheOldFiles) {
  const Sandbox sandbox;
  sandbox.write("old.csv", "old");
  for (const char* command : {"ulimit -f 4; shieldline se --layer copper:1um -o old.csv",
                              "shieldline se --layer copper:1um -o old.csv >/dev/full",
                              "ulimit -f 1; shieldline check --layer copper:1um -o old.csv"}) {
    const Outcome outcome = sandbox.shell(command);
    EXPECT_EQ(outcome.status, 3) << command;
    EXPECT_THAT(outcome.err, testing::ContainsRegex("too large|No space"));
    EXPECT_EQ(sandbox.shell("ls -A; cat old.csv").out, "old.csv\nold");
  }
}

TEST(Mishaps, AClosedPipeEndsALongJobQuietly) {
  const Sandbox sandbox;
  sandbox.write("old.csv", "old");
  const Outcome outcome = sandbox.shell(
      fmt::format("{} --format csv -o old.csv | head -c 12; echo \" $PIPESTATUS\"; ls -A; cat old.csv", long_job));
  EXPECT_EQ(outcome.out + outcome.err, "frequency_hz 141\nold.csv\nold");
}

TEST(Mishaps, CtrlCLeavesTheOldFilesAndNoWorker) {
  const Sandbox sandbox;
  sandbox.write("old.csv", "old");
  // Under job control a background job hears SIGINT. It is sent once the output has been opened.
  const Outcome sweep = sandbox.shell(fmt::format(
      "set -m; {} -o old.csv & until ls .*.part; do sleep 0.01; done >/dev/null 2>&1; kill -INT $!; wait $!",
      long_job));
  EXPECT_EQ(sweep.status, 130);
  EXPECT_THAT(sweep.err, HasSubstr("no file was changed"));

  const Outcome hung = sandbox.shell(R"(set -m; printf 'hang\nR1 a 0 1\n.control\nwhile 1\nend\n.endc\n.end\n' >hang.cir
TMPDIR=$PWD shieldline check --layer copper:1um --deck hang.cir -o old.csv &
until worker=$(grep -l "^PPid:.$!$" /proc/[0-9]*/status 2>/dev/null); [[ $worker ]]; do sleep 0.01; done
kill -INT $!; wait $!; echo $?; rm hang.cir; [[ ! -e $worker ]] && ls -A && cat old.csv)");
  EXPECT_EQ(hung.out, "130\nold.csv\nold");
}

}  // namespace
}  // namespace shieldline::test
