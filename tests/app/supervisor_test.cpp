// A job that waits for a pipe which nobody writes to is as long as one likes, and heeds nothing.

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <future>

#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Supervisor, AJobThatDoesNotStopIsEndedWithoutItsDrafts) {
  const Sandbox sandbox;
  sandbox.write("old.csv", "old");
  // Opening the pipe waits for the job to open it too. A second signal must not cut the tidying short.
  const Outcome outcome = sandbox.shell(R"(set -m; mkfifo pipe.csv; shieldline measure pipe.csv -o old.csv &
exec 3>pipe.csv; kill -TERM $!; sleep 0.1; kill -TERM $!; wait $!; echo $?; ls -A; cat old.csv)");
  EXPECT_EQ(outcome.out, "143\nold.csv\npipe.csv\nold");
  EXPECT_THAT(outcome.err, HasSubstr("interrupted; no file was changed"));
}

/// What the job shows on a terminal, up to `wanted`. It is then interrupted.
std::string shown_by(const std::string& job, std::string_view wanted) {
  const Sandbox sandbox;
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  std::array<char, 256> buffer{};
  if (grantpt(terminal) != 0 || unlockpt(terminal) != 0 || ptsname_r(terminal, buffer.data(), buffer.size()) != 0)
    return "(there is no terminal)";
  const std::string command = fmt::format(
      "mkfifo pipe.csv; exec 3<>pipe.csv; {} 2>{} & until [[ -e seen ]]; do sleep 0.02; done; kill $!; wait $!", job,
      buffer.data());
  const std::future<Outcome> running = std::async(std::launch::async, [&] { return sandbox.shell(command); });
  std::string shown;
  for (pollfd ready{terminal, POLLIN, 0}; shown.find(wanted) == std::string::npos && poll(&ready, 1, 60'000) > 0;) {
    const ssize_t count = read(terminal, buffer.data(), buffer.size());
    if (count <= 0) break;
    shown.append(buffer.data(), count);
  }
  sandbox.write("seen", "");
  running.wait();
  close(terminal);
  return shown;
}

TEST(Supervisor, ATerminalShowsTheShareDoneOrElseTheTime) {
  EXPECT_THAT(shown_by("shieldline se --layer copper:1um --freq 1Hz:1GHz:100000000", " %"), HasSubstr(" %"));
  EXPECT_THAT(shown_by("shieldline measure pipe.csv", "1 s"), HasSubstr("] working, 1 s"));
}

}  // namespace
}  // namespace shieldline::test
